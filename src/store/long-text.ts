// Reading text that is stored in pages, with only a few of them in memory at a time. Release 0.1.0 put no bound on a
// run's output, and stored no lengths, so an offset is found by reading up to it.
import { countCodePoints, endWhole, indexOfCodePoint, type TextRange } from "../text/code-points.js";
import type { PrintedOutput, TextPage } from "./store.js";
import { joinedPages } from "./stored-parts.js";

/** A store gives this many pages at once, or fewer if they have reached this many bytes. */
export const BATCH = { pages: 1000, bytes: 2 ** 20 } as const;

/** The most of a run's output that one answer holds. */
export const MOST_OUTPUT_CHARS = 2 ** 20;
const HEAD_CHARS = MOST_OUTPUT_CHARS / 2;
const TAIL_CHARS = MOST_OUTPUT_CHARS / 4;

/** Stored pages, batch by batch. Going backwards, both the batches and the pages in each come last first. */
export type Batches = AsyncIterable<readonly unknown[]>;

/** The text in pieces that do not part a surrogate pair, as pages may. */
export async function* piecesOf(batches: Batches): AsyncGenerator<string> {
  let half = "";
  for await (const batch of batches) {
    const text = half + joinedPages(batch);
    half = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
    yield text.slice(0, text.length - half.length);
  }
  if (half) yield half;
}

/** Reads no further than the end of the range. Past the end of the text, it is empty. */
export async function textIn(pieces: AsyncIterable<string>, range: TextRange): Promise<string> {
  return (await scan(pieces, range, range.offset + range.length)).text;
}

/** Reads on to the end, to learn the length. */
export const pageIn = (pieces: AsyncIterable<string>, range: TextRange): Promise<TextPage> =>
  scan(pieces, range, Number.POSITIVE_INFINITY);

export async function printedOutput(forwards: Batches, backwards: Batches): Promise<PrintedOutput> {
  const start = await scan(piecesOf(forwards), { offset: 0, length: MOST_OUTPUT_CHARS }, MOST_OUTPUT_CHARS + 1);
  if (start.total <= MOST_OUTPUT_CHARS) return { output: start.text };
  let end = "";
  for await (const batch of backwards) {
    end = joinedPages(batch.toReversed()) + end;
    if (end.length > TAIL_CHARS) break;
  }
  return {
    output: start.text.slice(0, indexOfCodePoint(start.text, HEAD_CHARS)),
    outputTail: endWhole(end, TAIL_CHARS),
  };
}

async function scan(pieces: AsyncIterable<string>, { offset, length }: TextRange, until: number): Promise<TextPage> {
  let text = "";
  let total = 0;
  for await (const piece of pieces) {
    const [from, to] = [offset - total, offset + length - total];
    total += countCodePoints(piece);
    if (total > offset && to > 0)
      text += piece.slice(indexOfCodePoint(piece, Math.max(from, 0)), indexOfCodePoint(piece, to));
    if (total >= until) break;
  }
  return { text, total };
}
