import { createRequire } from "node:module";
import type * as Dotenv from "dotenv";
import { readTextFile } from "../files/text-file.js";

const NAME = String.raw`(?:export[ \t]+)?(?<name>[\p{L}\p{N}_.][^\s=#]*?)(?:[ \t]*=|:[ \t])[ \t]*`;
const QUOTED = String.raw`(?<quoted>(?<quote>["'\x60])(?:\\\k<quote>|(?!\k<quote>)[^])*?\k<quote>)[ \t]*;?[ \t]*(?:#.*)?`;
/** A line, or several where a quoted value spans them. */
const STATEMENT = new RegExp(
  String.raw`[^\S\n]*(?:${NAME}(?:${QUOTED}|(?<bare>[^\n]*))|(?<other>[^\n]*))(?:\n|$)`,
  "gu",
);

/**
 * The variables of a file of `NAME=value` lines. dotenv skips what it cannot read without a word, and that includes
 * names such as `Logging:Level`. So it is given one value at a time, and every other line is accounted for here.
 */
export function readEnvFile(path: string, warn: (message: string) => void): Record<string, string> {
  const text = readTextFile(path).text.replace(/\r\n?/g, "\n");
  const variables = new Map<string, string>();
  let line = 1;
  for (const { 0: statement, groups = {} } of text.matchAll(STATEMENT)) {
    const { name, quoted, bare, other } = groups;
    // The warnings do not quote the line, which may hold a secret.
    if (name !== undefined) {
      const value = valueIn(quoted ?? bare);
      variables.set(name, value);
      if (quoted === undefined && /^["'`]/.test(value))
        warn(`${path}:${line}: the quotes of ${name} do not enclose its value, so they are kept as a part of it.`);
    } else if (!/^(#|$)/.test(other)) warn(`${path}:${line}: this line is not NAME=value, and is ignored.`);
    line += statement.split("\n").length - 1;
  }
  return Object.fromEntries(variables);
}

function valueIn(written: string): string {
  // Required rather than imported, because an entry is read synchronously.
  const dotenv: typeof Dotenv = createRequire(import.meta.url)("dotenv");
  // dotenv would find a carriage return in "C:\repo". No variable can hold a NUL, so that stands in for it.
  return dotenv.parse(`VALUE=${written.replaceAll("\\r", "\0")}`).VALUE.replaceAll("\0", "\\r");
}
