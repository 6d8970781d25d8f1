// What a client forbids or asks about, in terms that an entry of ours can hold. Where the two differ, ours is stricter.
import { matcherFor } from "../text/globs.js";
import { textsAt, translateEntry } from "./dialects.js";
import type { Table } from "./document.js";

export interface Guards {
  /** Why the server must not run, as a clause whose subject is a file or a client: "lists it in mcp.excluded". */
  readonly refusal?: string;
  readonly allowedTools?: readonly string[];
  readonly blockedTools?: readonly string[];
  readonly confirmTools?: readonly string[];
}

/** `inspect` stands for a decision by a call's arguments or by a program, which we cannot make. */
export type Action = "allow" | "ask" | "deny" | "inspect";

export interface ToolRule {
  /** A glob of the names under which the client offers tools, such as `mcp__tracker__delete_*`. */
  readonly pattern: string;
  readonly action: Action;
}

export function strictestOf(...all: readonly Guards[]): Guards {
  const union = (field: "blockedTools" | "confirmTools"): string[] => all.flatMap((guards) => guards[field] ?? []);
  const allowLists = all.map(({ allowedTools = [] }) => allowedTools).filter((list) => list.length > 0);
  const allowed = allowLists.flat().filter((glob) => allowLists.every((list) => matcherFor(list)(glob)));
  const allowsNothing = allowLists.length > 0 && allowed.length === 0;
  return {
    refusal: all.find(({ refusal }) => refusal)?.refusal,
    allowedTools: [...new Set(allowed)],
    blockedTools: [...new Set(allowsNothing ? ["*"] : union("blockedTools"))],
    confirmTools: [...new Set(union("confirmTools"))],
  };
}

const LISTS = ["allowedTools", "blockedTools", "confirmTools"] as const;

/** The tool lists of an entry that is in our own terms. */
export const toolListsOf = (entry: Table): Guards =>
  Object.fromEntries(LISTS.map((field) => [field, textsAt(entry, [field])]));

/** The entry with these guards added to its own. Without any, it stays as written, mistakes included. */
export function withGuards(written: Table, guards: Guards): Table {
  if (!LISTS.some((field) => guards[field]?.length)) return guards.refusal ? { ...written, disabled: true } : written;
  const entry = translateEntry(written);
  const merged = strictestOf(toolListsOf(entry), guards);
  const lists = LISTS.filter((field) => merged[field]?.length).map((field) => [field, merged[field]]);
  return { ...entry, ...Object.fromEntries(lists), ...(guards.refusal && { disabled: true }) };
}

/** No rule names this server, so one that applies to it applies to all. */
const ANY_SERVER = "\0";

/**
 * The guards that a client's rules put on one server, where a later rule overrides an earlier one. `prefixes` gives the
 * ways in which the client starts the names of a server's tools.
 */
export function guardsOfRules(
  field: string,
  rules: readonly ToolRule[],
  server: string,
  prefixes: (server: string) => string[],
): Guards {
  const globsFor = (name: string, pattern: string): string[] =>
    prefixes(name).flatMap((start) => after(start, pattern));
  let decisions = new Map<string, Action>();
  for (const { pattern, action } of rules) {
    // A rule for every tool of every server holds for our tools too, so the client goes on asking by itself.
    const staysWithClient = action !== "deny" && globsFor(ANY_SERVER, pattern).includes("*");
    if (staysWithClient && action === "inspect") continue;
    // A question about every server's tools is not meant to bring back what was switched off.
    const keepsDenials = action === "ask" && globsFor(ANY_SERVER, pattern).length > 0;
    if (keepsDenials && decisions.get("*") === "deny") continue;
    for (const glob of globsFor(server, pattern)) {
      const isOverridden = matcherFor(action === "inspect" || glob.includes("?") ? [] : [glob]);
      decisions = new Map(
        [...decisions].filter(([earlier, was]) => !isOverridden(earlier) || (keepsDenials && was === "deny")),
      );
      if (decisions.has(glob) && keepsDenials) continue;
      decisions.set(glob, staysWithClient ? "allow" : action);
    }
  }
  const decided = (...actions: Action[]): string[] =>
    [...decisions].filter(([, action]) => actions.includes(action)).map(([glob]) => glob);
  if (decided("inspect").length > 0) return { refusal: `checks its calls with ${field}, which has no equal here` };
  const allowedTools = decisions.get("*") === "deny" ? decided("allow", "ask") : undefined;
  if (allowedTools?.length === 0) return { refusal: `denies all of its tools in ${field}` };
  return { allowedTools, blockedTools: decided("deny").filter((glob) => glob !== "*"), confirmTools: decided("ask") };
}

/** The globs that the rest of a name must match, for a name that starts with `prefix` to match `pattern`. */
function after(prefix: string, pattern: string): string[] {
  const glob = pattern.replace(/\*+/g, "*");
  const pastStars = (places: number[]): number[] => [
    ...new Set(places.flatMap((place) => (glob[place] === "*" ? [place, place + 1] : [place]))),
  ];
  let places = [0];
  for (const character of prefix) {
    places = pastStars(places).flatMap((place) => {
      if (glob[place] === "*") return [place];
      return glob[place] === "?" || glob[place] === character ? [place + 1] : [];
    });
  }
  const rests = [...new Set(places.map((place) => glob.slice(place)))].filter((rest) => rest !== "");
  return rests.includes("*") ? ["*"] : rests;
}
