// How both stores spell the parts of a run that grow piece by piece.
import { z } from "zod";
import { type JournalEntry, journalEntrySchema } from "./journal.js";
import type { CallRecord } from "./records.js";
import { callRecordSchema, DamagedRecord, type RunResult, runResultSchema, unseal, unsealIntact } from "./records.js";

const PAGE_CHARS = 2 ** 20;
const journalPageSchema = z.array(journalEntrySchema);

/** Long text in pieces that are quick to write. As JSON strings, they keep NUL and half surrogate pairs intact. */
export function* pagesOf(text: string): Generator<string> {
  for (let start = 0; start < text.length; start += PAGE_CHARS) {
    yield JSON.stringify(text.slice(start, start + PAGE_CHARS));
  }
}

/** Numbered pages, the first of them last: a reader who finds page 0 knows that all the others are there. */
export function* pagesBackwards(text: string): Generator<[number, string]> {
  for (let page = Math.ceil(text.length / PAGE_CHARS) - 1; page >= 0; page--) {
    yield [page, JSON.stringify(text.slice(page * PAGE_CHARS, (page + 1) * PAGE_CHARS))];
  }
}

export const joinedPages = (pages: readonly unknown[]): string => pages.map(pageText).join("");

function pageText(page: unknown): string {
  try {
    return z.string().parse(JSON.parse(String(page)));
  } catch {
    return "[damaged output]";
  }
}

/** `expected` is counted apart from the pages, so that a missing one is noticed. */
export function journalOf(pages: readonly unknown[], expected: number): JournalEntry[] {
  if (pages.length !== expected) throw new DamagedRecord("journal");
  return pages.flatMap((page) => unseal(journalPageSchema, page, "journal"));
}

export const callsOf = (records: readonly unknown[]): CallRecord[] =>
  records.map((record) => unseal(callRecordSchema, record, "record of a tool call"));

export const intactCallsOf = (records: readonly unknown[]): CallRecord[] =>
  unsealIntact(callRecordSchema, records).sort((left, right) => left.id - right.id);

export function storedResultOf(sealed: unknown): RunResult {
  if (sealed === null || sealed === undefined) return {};
  return unsealIntact(runResultSchema, [sealed]).at(0) ?? { error: new DamagedRecord("result").message };
}
