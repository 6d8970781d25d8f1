import type { ToolDefinition } from "../../src/downstream/offer.js";
import type { Catalog } from "../../src/skills/types.js";
import { millisecondsOf, seededNumbers } from "./catalog.js";
import type { LabelledSet } from "./sets.js";

const TOOLS_PER_SKILL = 100;
const QUERIES = 300;

// A small vocabulary is the hard case: each word of a query matches hundreds of tools.
const VERBS = "list get create update delete search send export archive approve assign merge upload move".split(" ");
const NOUNS = `issue comment invoice customer message channel file folder event calendar order payment user team page
  table record branch commit release alert metric ticket contact label report task project document image`.split(/\s+/);
const PHRASES = [
  "Results are paginated and sorted by the time of creation.",
  "Requires write permission on the workspace.",
  "Returns the full object, including its identifiers and timestamps.",
  "Use filters to narrow down large collections.",
  "Archived entries are left out unless requested.",
];

const next = seededNumbers();
const pick = (words: readonly string[]): string => words[next() % words.length];

function madeUpTool(_: unknown, number: number): ToolDefinition {
  const [verb, owner, noun] = [pick(VERBS), pick(NOUNS), pick(NOUNS)];
  const field = (): [string, object] => [
    `${pick(NOUNS)}Id`,
    { type: "string", description: `The ${pick(NOUNS)} to use.` },
  ];
  return {
    name: `${verb}_${owner}_${noun}_${number}`,
    description: `${verb}s the ${noun}s of a ${owner}. ${pick(PHRASES)} ${pick(PHRASES)}`,
    inputSchema: { properties: Object.fromEntries(Array.from({ length: 4 }, field)) },
  };
}

export function madeUpTools(count: number): LabelledSet["tools"] {
  const skills = Array.from({ length: Math.ceil(count / TOOLS_PER_SKILL) }, (_, number) => `skill${number}`);
  return Object.fromEntries(skills.map((skill) => [skill, Array.from({ length: TOOLS_PER_SKILL }, madeUpTool)]));
}

export async function reportSpeed(catalog: Catalog): Promise<void> {
  const times: number[] = [];
  for (let count = 0; count < QUERIES; count++) {
    const query = `${pick(VERBS)} the ${pick(NOUNS)}s of a ${pick(NOUNS)}${count % 2 ? " sorted by creation time" : ""}`;
    times.push(
      await millisecondsOf(async () => {
        if ((await catalog.search(query)).tools.length === 0) throw new Error(`Nothing was found for "${query}".`);
      }),
    );
  }
  const sorted = times.toSorted((a, b) => a - b);
  const percentile = (share: number): string => sorted[Math.floor(share * (QUERIES - 1))].toFixed(1);
  console.log(`  first query: ${times[0].toFixed(0)} ms`);
  console.log(
    `  queries: median ${percentile(0.5)} ms, 99th percentile ${percentile(0.99)} ms, worst ${percentile(1)} ms`,
  );
}
