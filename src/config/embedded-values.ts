// Finds the named values inside a text: a connection string, a command line or JSON.

export interface EmbeddedValue {
  readonly name: string;
  readonly value: string;
  /** The name and the value together, as they are written. */
  readonly phrase: string;
}

/** `name=`, `name: `, `"name":` or `--name `. */
const NAME = /(?<![\w.-])(?:([\w.-]+)(?:\s*=|\\?["']\s*:|: )|(--[\w-]+) (?!-))\s*/g;
/** ADO.NET doubles a quote inside a value, libpq and JSON escape it, and ODBC has braces. */
const QUOTED = /^(?:"((?:""|\\.|[^"])*)"|'((?:''|\\.|[^'])*)'|\{((?:\}\}|[^}])*)\})/s;
const HAS_SEMICOLONS = /;\s*([\w ]+=|$)/;
/** Longer than any password, and short enough that a text with many names is read in linear time. */
const LONGEST_VALUE = 8192;

/** At any depth. Undefined if the text is not a JSON object or list. */
export function membersOfJson(text: string): EmbeddedValue[] | undefined {
  if (!/^\s*[[{]/.test(text)) return undefined;
  try {
    return membersOf("", JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** The items of a list go by the list's name. */
function membersOf(name: string, value: unknown): EmbeddedValue[] {
  if (Array.isArray(value)) return value.flatMap((item) => membersOf(name, item));
  if (typeof value === "object") return Object.entries(value ?? {}).flatMap((member) => membersOf(...member));
  return [{ name, value: String(value), phrase: JSON.stringify({ [name]: value }).slice(1, -1) }];
}

export function pairsIn(text: string): EmbeddedValue[] {
  const hasSemicolons = HAS_SEMICOLONS.test(text);
  return Array.from(text.matchAll(NAME)).flatMap(({ 0: start, 1: key, 2: flag, index }) => {
    const rest = text.slice(index + start.length, index + start.length + LONGEST_VALUE);
    const values = quotedReadings(rest) ?? [bareValue(rest, text[index - 1], hasSemicolons)];
    return values.map((value) => ({
      name: key ?? flag,
      value,
      phrase: start + (QUOTED.exec(rest)?.[0] ?? value),
    }));
  });
}

/** As written and as meant, since a server may echo either. */
function quotedReadings(rest: string): string[] | undefined {
  const [whole, double, single, braced] = QUOTED.exec(rest) ?? [];
  if (whole === undefined) return undefined;
  const written = double ?? single ?? braced;
  const closer = whole.slice(-1);
  const undoubled = written.replaceAll(closer + closer, closer);
  return [...new Set([written, undoubled, undoubled.replace(/\\(["'\\/])/g, "$1")])];
}

/** What ends a value depends on the style, which shows in what comes before its name. */
function bareValue(rest: string, before: string | undefined, hasSemicolons: boolean): string {
  if (before === "?" || before === "&") return rest.split(/[&\s]/, 1)[0];
  if (before === ",") return rest.split(",", 1)[0].trim();
  if (before === ";" || hasSemicolons) return rest.split(";", 1)[0].trim();
  return /^(?:(?:Bearer|Basic|Token) +)?\S*?(?=["']?(?:\s|$)|[,&][\w.-]+=)/i.exec(rest)?.[0] ?? "";
}
