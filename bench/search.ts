// How long list_skills(query) takes to rank a large catalog.
//   npx tsx bench/search.ts [TOOLS]

import type { ToolDefinition } from "../src/downstream/offer.js";
import { EMPTY_LISTING } from "../src/downstream/offer.js";
import { Toolset } from "../src/skills/catalog/toolset.js";
import type { Provider } from "../src/skills/provider.js";

const TOOLS = Number(process.argv[2] ?? 5000);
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

let seed = 1;
function pick(words: readonly string[]): string {
  seed = (seed * 48_271) % 2_147_483_647;
  return words[seed % words.length];
}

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

async function millisecondsOf(work: () => unknown): Promise<number> {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

const sources = Array.from({ length: Math.ceil(TOOLS / TOOLS_PER_SKILL) }, (_, number): Provider => {
  const listing = { ...EMPTY_LISTING, tools: Array.from({ length: TOOLS_PER_SKILL }, madeUpTool) };
  return { name: `skill${number}`, kind: "server", state: "ready", description: "", listing };
});

const began = performance.now();
const toolset = new Toolset(sources);
const naming = performance.now() - began;
// The server does this in the background, once the catalog has settled.
const indexing = await millisecondsOf(() => toolset.indexed());
const first = await millisecondsOf(() => toolset.search("list invoices", 10));
const times: number[] = [];
for (let count = 0; count < QUERIES; count++) {
  const query = `${pick(VERBS)} the ${pick(NOUNS)}s of a ${pick(NOUNS)}${count % 2 ? " sorted by creation time" : ""}`;
  times.push(
    await millisecondsOf(async () => {
      if ((await toolset.search(query, 10)).length === 0) throw new Error(`Nothing was found for "${query}".`);
    }),
  );
}
times.sort((a, b) => a - b);
const percentile = (share: number): string => times[Math.floor(share * (QUERIES - 1))].toFixed(1);

console.log(`${sources.length * TOOLS_PER_SKILL} tools, named in ${naming.toFixed(0)} ms`);
console.log(`index built in ${indexing.toFixed(0)} ms; a query that comes sooner waits for it`);
console.log(`first query after that: ${first.toFixed(0)} ms`);
console.log(
  `later queries: median ${percentile(0.5)} ms, 99th percentile ${percentile(0.99)} ms, worst ${percentile(1)} ms`,
);
