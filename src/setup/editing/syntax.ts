import type { KeyPath, Table } from "../../config/document.js";

/** An entry, and where it belongs. */
export interface Placed {
  readonly section: KeyPath;
  readonly name: string;
  readonly entry: Table;
  /** The section is a list of entries that hold their own names. */
  readonly inList: boolean;
}

export interface Cut {
  readonly rest: string;
  /** The entry as it was written, without its indentation. */
  readonly piece: string;
  /** Where in `rest` it was. */
  readonly at: number;
}

/**
 * Edits the text of one kind of file, and leaves all other text alone. An edit may be wrong for an unusual file, so the
 * caller parses each result. Lines of a piece end in "\n".
 */
export interface Syntax {
  /** An entry in the style of `text`. */
  spell(placed: Placed, text: string): string;
  cut(text: string, path: KeyPath): Cut | undefined;
  /** Without `at`, the piece goes wherever it disturbs least. */
  insert(text: string, section: KeyPath, piece: string, at?: number): string | undefined;
}

export const lineEndOf = (text: string): string => (text.includes("\r\n") ? "\r\n" : "\n");
export const lineStart = (text: string, offset: number): number => text.slice(0, offset).lastIndexOf("\n") + 1;
export const nextLineStart = (text: string, offset: number): number => text.indexOf("\n", offset) + 1 || text.length;
export const indentAt = (text: string, offset: number): string =>
  /^[ \t]*/.exec(text.slice(lineStart(text, offset), nextLineStart(text, offset)))?.[0] ?? "";

export const spliced = (text: string, start: number, end: number, insertion = ""): string =>
  text.slice(0, start) + insertion.replaceAll("\n", lineEndOf(text)) + text.slice(end);

export const indented = (piece: string, indent: string): string => piece.replace(/^(?=.)/gm, indent);

export const unindented = (written: string, indent: string): string =>
  written
    .split(/\r?\n/)
    .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line))
    .join("\n");

/** Adds whole lines at the start of a line, or after a last line that has no end. */
export function withLines(text: string, at: number, lines: string): string {
  return spliced(text, at, at, `${at === 0 || text[at - 1] === "\n" ? "" : "\n"}${lines}\n`);
}
