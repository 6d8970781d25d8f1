import type { Catalog } from "../../src/skills/types.js";
import { seededNumbers } from "./catalog.js";
import type { Query } from "./sets.js";

export function sampleOf(queries: readonly Query[], size: number): readonly Query[] {
  if (queries.length <= size) return queries;
  const next = seededNumbers();
  const shuffled = queries.map((query) => ({ query, place: next() })).sort((a, b) => a.place - b.place);
  return shuffled.slice(0, size).map(({ query }) => query);
}

/** Prints, for each kind of query, how often a right tool comes first or among the first five. */
export async function reportQuality(catalog: Catalog, queries: readonly Query[]): Promise<void> {
  const outcomes: Array<{ kind: string; place: number; isWeak: boolean }> = [];
  for (const { query, tools: right, kind = "all" } of queries) {
    const { tools, isWeak } = await catalog.search(query);
    outcomes.push({
      kind,
      isWeak,
      place: tools.findIndex(({ skill, name }) => right.includes(`${skill}/${name}`)) + 1,
    });
  }
  for (const kind of new Set(outcomes.map((outcome) => outcome.kind))) {
    const all = outcomes.filter((outcome) => outcome.kind === kind);
    const share = ({ length }: typeof all): string => `${length} (${((100 * length) / all.length).toFixed(0)}%)`;
    const within = (last: number): string => share(all.filter(({ place }) => place > 0 && place <= last));
    const weak = share(all.filter(({ isWeak }) => isWeak));
    console.log(`  ${kind}, ${all.length} queries: first ${within(1)}, top five ${within(5)}, no good match ${weak}`);
  }
}
