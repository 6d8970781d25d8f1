export const EVENT_STREAM = "text/event-stream";

/** As RFC 9110 has it: no header accepts anything, and the most specific range that covers the type decides. */
export function accepts(header: string | null | undefined, type: string): boolean {
  if (!header?.trim()) return true;
  const ranges = header
    .toLowerCase()
    .split(",")
    .map((range) => range.split(";").map((part) => part.trim()));
  const [deciding] = [type, type.replace(/\/.*/, "/*"), "*/*"].flatMap((name) =>
    ranges.filter(([range]) => range === name),
  );
  return deciding !== undefined && !deciding.some((parameter) => /^q=0(\.0*)?$/.test(parameter));
}
