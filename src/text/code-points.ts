// Offsets that scripts and agents see count code points, as Python does, and JavaScript counts UTF-16 units.

/** In code points. */
export interface TextRange {
  readonly offset: number;
  readonly length: number;
}

const isPairAt = (text: string, index: number): boolean => (text.codePointAt(index) ?? 0) > 0xffff;

const hasPairs = (text: string): boolean => /[\ud800-\udbff]/.test(text);

export function countCodePoints(text: string): number {
  if (!hasPairs(text)) return text.length;
  let count = 0;
  for (let index = 0; index < text.length; index += isPairAt(text, index) ? 2 : 1) count++;
  return count;
}

export function indexOfCodePoint(text: string, position: number): number {
  if (!hasPairs(text)) return position;
  let index = 0;
  for (let count = 0; count < position && index < text.length; count++) index += isPairAt(text, index) ? 2 : 1;
  return index;
}

/** At most `length` UTF-16 units, never ending in half a character. */
export const sliceWhole = (text: string, start: number, length: number): string =>
  text.slice(start, start + length - (isPairAt(text, start + length - 1) ? 1 : 0));

/** At most the last `length` UTF-16 units, never starting with half a character. */
export function endWhole(text: string, length: number): string {
  const start = Math.max(text.length - length, 0);
  return text.slice(isPairAt(text, start - 1) ? start + 1 : start);
}
