// A name that no catalog has may be a tool that a server has gained since it was listed.

import { atMost, unlessAborted } from "../waiting/patience.js";
import { spellParameter } from "./catalog/python-names.js";
import type { Provider } from "./provider.js";

/** More often the name is a slip, so servers are started a few at a time, and not for long. */
const STARTS_AT_ONCE = 3;
const MOST_STARTS = 9;
const PATIENCE_MS = 10_000;

/** A tool as a script names it, with its skill if the script says which. */
export interface SoughtTool {
  readonly skill?: string | undefined;
  readonly name: string;
}

export interface SearchOptions {
  readonly isFound: () => boolean;
  /** When the request that met the names began. A listing from after that is fresh enough. */
  readonly since: number;
  readonly signal?: AbortSignal | undefined;
}

export function askAfresh(providers: readonly Provider[], names: readonly string[], since: number): Promise<void> {
  const listed = Promise.all(providers.map((provider) => provider.lookFor?.(names, since)));
  return atMost(since + PATIENCE_MS - Date.now(), listed);
}

/** Asks the running servers, and then those known only from the cache, the likeliest first. */
export async function searchServers(
  all: readonly Provider[],
  sought: readonly SoughtTool[],
  { isFound, since, signal }: SearchOptions,
): Promise<void> {
  const names = sought.map(({ name }) => name);
  const providers = all.filter(({ name }) =>
    sought.some(({ skill }) => skill === undefined || skill === name || skill === spellParameter(name)),
  );
  const running = providers.filter(({ state }) => state === "ready");
  await unlessAborted(askAfresh(running, names, since), signal);
  const waiting = byLikelihood(
    providers.filter(({ isUnconfirmed }) => isUnconfirmed),
    names,
  ).slice(0, MOST_STARTS);
  while (waiting.length > 0 && !isFound() && Date.now() < since + PATIENCE_MS) {
    await unlessAborted(askAfresh(waiting.splice(0, STARTS_AT_ONCE), names, since), signal);
  }
}

/** A new tool tends to share words with its skill's name and with the tools beside it. */
function byLikelihood(providers: readonly Provider[], names: readonly string[]): Provider[] {
  const words = names.flatMap((name) => name.split(/_|(?=[A-Z][a-z])/)).filter(Boolean);
  const scored = providers.map((provider) => {
    const known = [provider.name, ...provider.listing.tools.map(({ name }) => name)].join(" ").toLowerCase();
    return { provider, score: words.filter((word) => known.includes(word.toLowerCase())).length };
  });
  return scored.sort((one, other) => other.score - one.score).map(({ provider }) => provider);
}
