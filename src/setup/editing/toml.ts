import { parse, stringify } from "smol-toml";
import { valueAt } from "../../config/dialects.js";
import { isTable, type KeyPath } from "../../config/document.js";
import { type Syntax, spliced, unindented, withLines } from "./syntax.js";

/** A table's header, or an assignment, with the comment at the end of its line. */
interface Statement {
  readonly start: number;
  readonly end: number;
  readonly isHeader: boolean;
  /** The part of the whole file's value that it gives. */
  readonly value: unknown;
}

const nested = (path: KeyPath, value: unknown): unknown => path.reduceRight((inner, key) => ({ [key]: inner }), value);

function keysOf(header: unknown): string[] {
  const [key] = isTable(header) ? Object.keys(header) : [];
  return key === undefined ? [] : [key, ...keysOf(valueAt(header, [key]))];
}

/** The parser gives no places, so a statement is taken to end with the first line at which it parses. */
function statementsOf(text: string): Statement[] {
  const statements: Statement[] = [];
  let table: KeyPath = [];
  let [start, end] = [0, 0];
  for (const line of text.split(/(?<=\n)/)) {
    end += line.length;
    const source = text.slice(start, end);
    let value: object;
    try {
      value = parse(source, { integersAsBigInt: "asNeeded" });
    } catch {
      continue;
    }
    const isHeader = source.trimStart().startsWith("[");
    if (isHeader) table = keysOf(value);
    const isComment = Object.keys(value).length === 0;
    if (!isComment) statements.push({ start, end, isHeader, value: isHeader ? value : nested(table, value) });
    start = end;
  }
  return statements;
}

export const tomlSyntax: Syntax = {
  spell: ({ section, name, entry }) => stringify(nested([...section, name], entry)).trim(),

  cut(text, path) {
    // An entry's tables need not be next to each other.
    const runs: Array<{ start: number; end: number }> = [];
    let isInRun = false;
    for (const { value, start, end } of statementsOf(text)) {
      const belongs = valueAt(value, path) !== undefined;
      if (belongs && isInRun) runs[runs.length - 1].end = end;
      else if (belongs) runs.push({ start, end });
      isInRun = belongs;
    }
    if (runs.length === 0) return undefined;
    const piece = runs.map(({ start, end }) => unindented(text.slice(start, end).trimEnd(), "")).join("\n\n");
    let rest = text;
    let at = 0;
    for (const { start, end } of runs.toReversed()) {
      const isBeforeGap = /^(\r?\n|$)/.test(rest.slice(end));
      at = isBeforeGap ? rest.slice(0, start).replace(/(?<=\n)\r?\n$/, "").length : start;
      rest = spliced(rest, at, end);
    }
    return { rest, at, piece };
  },

  insert(text, section, piece, at) {
    if (at !== undefined) return withLines(text, at, piece);
    if (piece.trimStart().startsWith("[")) return withLines(text, text.length, text === "" ? piece : `\n${piece}`);
    // An entry that was written as assignments belongs under the section's own header.
    const header = statementsOf(text).find(
      ({ isHeader, value }) => isHeader && keysOf(value).join() === section.join(),
    );
    return withLines(text, header?.end ?? 0, piece);
  },
};
