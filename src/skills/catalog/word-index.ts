import { setImmediate as nextTurn } from "node:timers/promises";
import MiniSearch from "minisearch";
import { stemmer } from "stemmer";

interface Fields {
  readonly name: string;
  readonly description: string | undefined;
  readonly skill?: string;
  readonly parameters?: string;
}

export interface WordMatch {
  readonly score: number;
  /** The share of the query's words that the entry has. */
  readonly coverage: number;
  /** It has two of them, or half, spelt exactly and not just in its parameters. */
  isFirm(): boolean;
  /** The share of its name's words that the query has. */
  readonly nameCoverage: number;
  readonly namesSkill: boolean;
}

/** The entries that have any of a query's words, by their position and best first. */
export type WordIndex = (query: string) => Map<number, WordMatch>;

/** A description's opening says what the tool does; pages of examples after it would only match everything. */
const MAX_INDEXED_CHARACTERS = 1000;
const MAX_QUERY_WORDS = 24;
const ENTRIES_PER_TURN = 50;
const BOOSTS = { name: 2, skill: 2, description: 1, parameters: 0.4 };
const FILLER = new Set(
  `a about also am an and any are as at be been but by can could did do does for from had has have how i if in into is it
  its just like m me my need of on or our please s should so some t than that the their them there these they this those
  to us ve want was we were what when where which who why will with would you your`.split(/\s+/),
);
/** These say nothing of which server is meant. */
const SERVER_WORDS = /\b(mcp|server)\b/gi;

/** Chinese and Japanese are written without spaces, so each of their characters counts as a word. */
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{M}])+|\p{N}+/gu;
const CAMEL_CASE_JOINT = /(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/u;

/** A camelCase word counts whole as well as in parts, so that "github" finds "GitHub". */
function wordsOf(text: string): string[] {
  const isAscii = !/[^\0-\x7f]/.test(text);
  const words = isAscii
    ? text.match(/[A-Za-z]+|\d+/g)
    : text
        .normalize("NFKD")
        .replace(/[\u0300-\u036f]/g, "")
        .match(WORD);
  return (words ?? []).flatMap((word) => {
    const parts = word === word.toLowerCase() ? [word] : word.split(CAMEL_CASE_JOINT);
    return parts.length > 1 ? [word, ...parts] : parts;
  });
}

const opening = (text: string): string => text.slice(0, MAX_INDEXED_CHARACTERS);
const stemOf = (word: string): string | null => (FILLER.has(word.toLowerCase()) ? null : stemmer(word));

/** Builds a BM25 index, a few entries at a time so that other requests are served meanwhile. */
export async function indexWords<Entry>(
  entries: readonly Entry[],
  fieldsOf: (entry: Entry) => Fields,
): Promise<WordIndex> {
  const stems = new Map<string, string | null>();
  const rememberedStemOf = (word: string): string | null => {
    if (!stems.has(word)) stems.set(word, stemOf(word));
    return stems.get(word) ?? null;
  };
  const partsOf = (name: string): string[] =>
    wordsOf(name).flatMap((word) => (CAMEL_CASE_JOINT.test(word) ? [] : (rememberedStemOf(word) ?? [])));
  const index = new MiniSearch({ fields: Object.keys(BOOSTS), tokenize: wordsOf, processTerm: rememberedStemOf });
  const names: Array<{ own: string[]; skill: string[] }> = [];
  for (const [id, entry] of entries.entries()) {
    const { name, skill = "", description = "", parameters = "" } = fieldsOf(entry);
    index.add({ id, name, skill, description: opening(description), parameters: opening(parameters) });
    const skillWords = partsOf(skill.toLowerCase().replaceAll("_", " ").replace(SERVER_WORDS, ""));
    names.push({ own: partsOf(name).filter((word) => !skillWords.includes(word)), skill: skillWords });
    if (id % ENTRIES_PER_TURN === ENTRIES_PER_TURN - 1) await nextTurn();
  }

  return (query) => {
    const all = wordsOf(opening(query)).flatMap((word) => stemOf(word) ?? []);
    const asked = [...new Set(all)].slice(0, MAX_QUERY_WORDS);
    const results = index.search(asked.join(" "), {
      tokenize: () => asked,
      processTerm: (stem) => stem,
      boost: BOOSTS,
      prefix: (stem) => stem.length >= (asked.length > 2 ? 4 : 3),
      fuzzy: (stem) => (stem.length >= 5 && stem.length <= 30 ? 1 : false),
      weights: { prefix: 0.5, fuzzy: 0.2 },
    });
    const shareAsked = (words: readonly string[]): number =>
      words.reduce((count, word) => count + Number(asked.includes(word)), 0) / (words.length || 1);
    return new Map(
      results.map(({ id, score, match, queryTerms }) => {
        const isSpeltOut = (stem: string): boolean =>
          Object.hasOwn(match, stem) && match[stem].some((field) => field !== "parameters");
        const found: WordMatch = {
          score,
          coverage: queryTerms.length / asked.length,
          isFirm: () => asked.filter(isSpeltOut).length >= Math.min(2, asked.length / 2),
          nameCoverage: shareAsked(names[id].own),
          namesSkill: shareAsked(names[id].skill) === 1,
        };
        return [id, found];
      }),
    );
  };
}
