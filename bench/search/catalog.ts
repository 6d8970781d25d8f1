import { EMPTY_LISTING } from "../../src/downstream/offer.js";
import { SkillCatalog } from "../../src/skills/catalog/catalog.js";
import { Toolset } from "../../src/skills/catalog/toolset.js";
import { Meanings } from "../../src/skills/meaning/meanings.js";
import type { Provider } from "../../src/skills/provider.js";
import type { Catalog } from "../../src/skills/types.js";
import type { LabelledSet } from "./sets.js";

export interface Preparation {
  readonly indexingMs: number;
  readonly embeddingMs: number;
}

export async function millisecondsOf(work: () => unknown): Promise<number> {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

/** Gives `measure` the catalog that a server would have, once its work in the background is done. */
export async function withCatalog(
  tools: LabelledSet["tools"],
  model: string | undefined,
  measure: (catalog: Catalog, preparation: Preparation) => Promise<void>,
): Promise<void> {
  const providers = Object.entries(tools).map(([name, definitions]): Provider => {
    const filledIn = definitions.map((tool) => ({ inputSchema: {}, ...tool, description: tool.description ?? "" }));
    const listing = { ...EMPTY_LISTING, tools: filledIn };
    return { name, kind: "server", state: "ready", description: "", listing };
  });
  const toolset = new Toolset(providers);
  const indexingMs = await millisecondsOf(() => toolset.indexed());
  const meanings = model === undefined ? undefined : await Meanings.open({ model });
  try {
    const indexed = (await toolset.indexed()).tools;
    const embeddingMs = await millisecondsOf(() => meanings?.prepare(indexed));
    // Otherwise the words' figures would pass for the model's.
    if (meanings && !(await meanings.similarities("Is it ready?", indexed)))
      throw new Error("The model did not answer.");
    const catalog = new SkillCatalog(providers, toolset, {}, meanings && Promise.resolve(meanings));
    await measure(catalog, { indexingMs, embeddingMs });
  } finally {
    meanings?.close();
  }
}

/** The same numbers from 1 to 2³¹ − 2 on every run. */
export function seededNumbers(): () => number {
  let seed = 1;
  return () => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed;
  };
}
