import { setImmediate as nextTurn } from "node:timers/promises";
import MiniSearch from "minisearch";
import { stemmer } from "stemmer";
import { objectOf, textOf } from "../../json/value.js";
import type { Skill, Tool } from "../types.js";

export type ToolSearch = (query: string, limit: number) => Tool[];

interface Fields {
  readonly name: string;
  readonly description: string | undefined;
  readonly skill?: string;
  readonly parameters?: string;
}

/** A description's opening says what the tool does; pages of examples after it would only match everything. */
const MAX_INDEXED_CHARACTERS = 1000;
const MAX_QUERY_WORDS = 24;
const ENTRIES_PER_TURN = 50;
const BOOSTS = { name: 3, skill: 2, description: 1, parameters: 0.4 };
const FILLER = new Set(
  "a an and are as at be by can do for from how i in into is it me my of on or that the this to want what with".split(
    " ",
  ),
);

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

function parameterText({ definition }: Tool): string {
  const fields = Object.entries(objectOf(definition.inputSchema.properties));
  const descriptions = fields.map(([, schema]) => textOf(objectOf(schema).description) ?? "");
  return `${fields.map(([name]) => name).join(" ")} ${descriptions.join(" ").slice(0, MAX_INDEXED_CHARACTERS)}`;
}

export async function indexTools(tools: readonly Tool[]): Promise<ToolSearch> {
  const rank = await indexEntries(tools, (tool) => ({
    name: tool.name,
    skill: tool.skill,
    description: tool.definition.description,
    parameters: parameterText(tool),
  }));
  return (query, limit) => {
    const wanted = query.trim();
    const named = tools.filter((tool) => tool.name === wanted || tool.scriptName === wanted);
    return [...new Set([...named, ...rank(wanted, limit)])].slice(0, limit);
  };
}

/** Skills are few, so their index is not worth keeping. */
export async function rankSkills(skills: readonly Skill[], query: string, limit: number): Promise<Skill[]> {
  const rank = await indexEntries(skills, ({ name, description }) => ({ name, description }));
  return rank(query, limit);
}

/** Builds a BM25 index, a few entries at a time so that other requests are served meanwhile. */
async function indexEntries<Entry>(
  entries: readonly Entry[],
  fieldsOf: (entry: Entry) => Fields,
): Promise<(query: string, limit: number) => Entry[]> {
  const stems = new Map<string, string | null>();
  const stemOf = (word: string): string | null => (FILLER.has(word.toLowerCase()) ? null : stemmer(word));
  const rememberedStemOf = (word: string): string | null => {
    if (!stems.has(word)) stems.set(word, stemOf(word));
    return stems.get(word) ?? null;
  };
  const index = new MiniSearch({
    fields: Object.keys(BOOSTS),
    tokenize: wordsOf,
    processTerm: rememberedStemOf,
    searchOptions: {
      boost: BOOSTS,
      tokenize: (query) => [...new Set(wordsOf(query))].slice(0, MAX_QUERY_WORDS),
      processTerm: stemOf,
      prefix: (term) => term.length >= 3,
      fuzzy: (term) => (term.length >= 5 && term.length <= 30 ? 1 : false),
      weights: { prefix: 0.4, fuzzy: 0.2 },
    },
  });
  for (const [id, entry] of entries.entries()) {
    const fields = fieldsOf(entry);
    index.add({ ...fields, id, description: fields.description?.slice(0, MAX_INDEXED_CHARACTERS) });
    if (id % ENTRIES_PER_TURN === ENTRIES_PER_TURN - 1) await nextTurn();
  }
  return (query, limit) =>
    index
      .search(query.slice(0, MAX_INDEXED_CHARACTERS))
      .slice(0, limit)
      .map(({ id }) => entries[id]);
}
