/** Repeating and aligning text, for `str`, `bytes` and every format. */

import { codePointLength } from "../../objects/code-points.js";
import { replaceEach } from "../../objects/long-text.js";
import { charge, spend } from "../../objects/vm.js";
import { chargeGrowth } from "./growth.js";

export type Alignment = "<" | ">" | "^";

const SPACES = Array.from({ length: 64 }, (_, count) => " ".repeat(count));
const ZEROS = Array.from({ length: 16 }, (_, count) => "0".repeat(count));

export function repeat(text: string, count: number): string {
  if (count <= 0 || text === "") return "";
  if (count === 1) return text;
  if (count < ZEROS.length && text === "0") return ZEROS[count];
  if (count < SPACES.length && text === " ") return SPACES[count];
  charge(text.length * count);
  return text.repeat(count);
}

export function align(text: string, width: number, alignment: Alignment, fill: string): string {
  const missing = width > 0 ? width - codePointLength(text) : 0;
  if (missing <= 0) return text;
  if (alignment === "<") return text + repeat(fill, missing);
  if (alignment === ">") return repeat(fill, missing) + text;
  const left = Math.floor(missing / 2);
  return repeat(fill, left) + text + repeat(fill, missing - left);
}

/** Unlike the `^` of a format, `center` puts the odd character on the left when the width is odd. */
export function center(text: string, width: number, fill: string): string {
  const missing = width - codePointLength(text);
  const left = width % 2 === 1 ? Math.ceil(missing / 2) : Math.floor(missing / 2);
  return repeat(fill, left) + text + repeat(fill, missing - left);
}

export function zeroFill(text: string, width: number): string {
  const signLength = text[0] === "+" || text[0] === "-" ? 1 : 0;
  return text.slice(0, signLength) + repeat("0", width - codePointLength(text)) + text.slice(signLength);
}

export function expandTabs(text: string, tabSize: number): string {
  spend(text.length >> 4);
  if (!text.includes("\t")) return text;
  let column = 0;
  let added = 0;
  return replaceEach(text, /[\t\n\r]|[^\t\n\r]+/g, (run) => {
    if (run === "\t") {
      const spaces = tabSize > 0 ? tabSize - (column % tabSize) : 0;
      column += spaces;
      added += spaces;
      chargeGrowth(spaces, added);
      return " ".repeat(spaces);
    }
    column = run === "\n" || run === "\r" ? 0 : column + codePointLength(run);
    return run;
  });
}
