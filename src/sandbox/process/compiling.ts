import { Program, PythonError } from "skillful-mcp/interpreter";
import type { Source } from "../protocol.js";

const OPENING = /^([ \t]*)(`{3,}|~{3,})[ \t]*(?:python3?|py|tool_code)?[ \t]*$/i;
const FENCE = /^[ \t]*(```|~~~)/;
/** If the text around a fence is code, the fence is inside a string of a script that has some other mistake. */
const CODE = /"""|'''|^\s*(import \w+\s*$|from \S+ import |[\w.]+\s*=\s*\S|(await |return )?[\w.]+\()/;

/** Compiles a script, or if it is not valid as it stands, the one fenced block in it. Throws `PythonError`. */
export function compiled({ code, scriptName, isLenient }: Source): { code: string; program: Program } {
  const compile = (text: string) => ({
    code: text,
    program: Program.compile(text, { scriptName, lenient: isLenient }),
  });
  try {
    return compile(code);
  } catch (error) {
    const block = isLenient && error instanceof PythonError ? fencedBlock(code) : undefined;
    if (block === undefined) throw error;
    // Two blocks fail here, at the fence between them.
    return compile(block);
  }
}

/** From the first fence to the last. Blank lines take the place of what comes before, so that line numbers stay true. */
function fencedBlock(text: string): string | undefined {
  const lines = text.split(/\r\n?|\n/);
  const first = lines.findIndex((line) => FENCE.test(line));
  const [, indent, fence] = OPENING.exec(lines[first] ?? "") ?? [];
  const last = lines.findLastIndex((line) => line.trim() === fence);
  if (last <= first) return undefined;
  const prose = [...lines.slice(0, first), ...lines.slice(last + 1)];
  if (prose.some((line) => CODE.test(line) || FENCE.test(line))) return undefined;
  const inside = lines
    .slice(first + 1, last)
    .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));
  return "\n".repeat(first + 1) + inside.join("\n");
}
