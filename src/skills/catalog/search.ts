// Ranks tools for a query, by its words and, where a model has compared them, by its meaning.
import { objectOf, textOf } from "../../json/value.js";
import type { Matches, Skill, Tool } from "../types.js";
import { indexWords, type WordMatch } from "./word-index.js";

export interface ToolIndex {
  readonly tools: readonly Tool[];
  /** `similarities` holds the query's cosine with each of `tools`. */
  search(query: string, limit: number, similarities?: readonly number[]): Matches;
}

interface Candidate {
  readonly tool: Tool;
  readonly words: WordMatch | undefined;
  readonly similarity: number;
}

const WHOLE_NAME_BONUS = 0.3;
const NAMED_SKILL_FACTOR = 1.3;
const AUXILIARY_FACTOR = 0.5;
const MOST_AUXILIARY_TOOLS = 2;
const MOST_WEAK_MATCHES = 3;
/** How much the words count beside the meaning, when some tool has all of them. */
const WORDS_WEIGHT = 0.45;
/** Cosines, as the default model gives them. */
const SIMILARITY = { unrelated: 0.1, faint: 0.2, convincing: 0.25 };

/** A tool that says this of itself, unlike one that "lists deprecated packages". */
const DEPRECATED =
  /(^|[.!\n[(])[^\p{L}\p{N}]{0,8}((this( \w+)? (is|has been)( now)?|warning\W?|note\W?) )?deprecated(\s*($|[^\w\s])|\s+(use|in favou?r|since|as of|and|please|alias)\b)/iu;

export async function indexTools(tools: readonly Tool[]): Promise<ToolIndex> {
  const matchWords = await indexWords(tools, (tool) => ({
    name: tool.name,
    skill: tool.skill,
    description: tool.definition.description,
    parameters: parameterText(tool),
  }));

  const search: ToolIndex["search"] = (query, limit, similarities) => {
    const wanted = query.trim();
    const matches = matchWords(wanted);
    // The index outlasts a change of settings, so it holds the disabled tools too.
    const all = tools
      .map((tool, index) => ({ tool, words: matches.get(index), similarity: similarities?.[index] ?? 0 }))
      .filter(({ tool }) => !tool.isDisabled);
    const named = tools.filter((tool) => (tool.name === wanted || tool.scriptName === wanted) && !tool.isDisabled);
    const isWeak = named.length === 0 && !all.some(isConvincing);
    const least = isWeak ? SIMILARITY.faint : SIMILARITY.unrelated;
    const ranked = bestFirst(all, ({ words, similarity }) => words !== undefined || similarity >= least);
    const best = withFewAuxiliary(ranked).slice(0, isWeak ? Math.min(limit, MOST_WEAK_MATCHES) : limit);
    const deprecatedLast = best.toSorted((a, b) => Number(isDeprecated(a)) - Number(isDeprecated(b)));
    return { tools: [...new Set([...named, ...deprecatedLast])].slice(0, limit), isWeak };
  };
  return { tools, search };
}

/** Skills are few, so their index is not worth keeping. */
export async function rankSkills(skills: readonly Skill[], query: string, limit: number): Promise<Skill[]> {
  const matchWords = await indexWords(skills, ({ name, description }) => ({ name, description }));
  return [...matchWords(query).keys()].slice(0, limit).map((index) => skills[index]);
}

function parameterText({ definition }: Tool): string {
  const fields = Object.entries(objectOf(definition.inputSchema.properties));
  const descriptions = fields.map(([, schema]) => textOf(objectOf(schema).description) ?? "");
  return [...fields.map(([name]) => name), ...descriptions].join(" ");
}

const isDeprecated = ({ definition: { description = "" } }: Tool): boolean =>
  description.includes("DEPRECATED") || DEPRECATED.test(description);

/** In a large catalog, nearly any query shares one word with some description. */
function isConvincing({ words, similarity }: Candidate): boolean {
  if (similarity >= SIMILARITY.convincing) return true;
  return words !== undefined && (words.coverage > 0.5 || words.nameCoverage > 0 || words.isFirm());
}

function wordScoreOf({ words }: Candidate): number {
  if (!words) return 0;
  return words.score * (1 + WHOLE_NAME_BONUS * words.nameCoverage ** 2);
}

function factorOf({ tool, words }: Candidate): number {
  if (tool.isAuxiliary) return words?.nameCoverage === 1 && words.coverage === 1 ? 1 : AUXILIARY_FACTOR;
  return words?.namesSkill ? NAMED_SKILL_FACTOR : 1;
}

/** Each kind of score is scaled so that its best is 1, because models differ in the range of their cosines. */
function bestFirst(candidates: readonly Candidate[], isNear: (candidate: Candidate) => boolean): Tool[] {
  const most = (measure: (candidate: Candidate) => number): number =>
    candidates.reduce((best, candidate) => Math.max(best, measure(candidate)), 0);
  const bestWords = most(wordScoreOf) || 1;
  // Words that no tool has are a sign of a paraphrase, in which the few that do match are mostly chance.
  const weight = WORDS_WEIGHT * most(({ words }) => words?.coverage ?? 0);
  const usual = candidates.reduce((sum, { similarity }) => sum + similarity, 0) / candidates.length;
  const spread = most(({ similarity }) => similarity - usual) || 1;
  return candidates
    .filter(isNear)
    .map((candidate) => {
      const meaning = (candidate.similarity - usual) / spread;
      const score = (weight * wordScoreOf(candidate)) / bestWords + (1 - weight) * meaning;
      return { tool: candidate.tool, score: score > 0 ? score * factorOf(candidate) : score };
    })
    .sort((a, b) => b.score - a.score)
    .map(({ tool }) => tool);
}

/** Their names are made of the commonest words, such as "list", "get" and "run". */
function withFewAuxiliary(ranked: readonly Tool[]): readonly Tool[] {
  if (ranked[0]?.isAuxiliary) return ranked;
  let seen = 0;
  return ranked.filter((tool) => !tool.isAuxiliary || ++seen <= MOST_AUXILIARY_TOOLS);
}
