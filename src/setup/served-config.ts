// What our config offers and needs, as far as `install` has to know.
import { existsSync } from "node:fs";
import { textsAt, translateEntry } from "../config/dialects.js";
import { isTable, type Table } from "../config/document.js";
import { toolListsOf } from "../config/guards.js";
import { loadConfig } from "../config/load.js";
import { formatOfFile, guardedEntries } from "../config/server-sections.js";
import { variablesNamedIn } from "../config/variables.js";
import { UserError } from "../errors/user-error.js";
import { matcherFor } from "../text/globs.js";
import { type ClientServer, isSameServer } from "./client-servers.js";
import { readTable } from "./decisions.js";

export interface ServedConfig {
  readonly file: string;
  /** The enabled servers, in our own terms, with their variables unexpanded. */
  readonly servers: ReadonlyArray<{ readonly name: string; readonly entry: Table; readonly lacks?: string }>;
  /** The variables that it refers to. */
  readonly variables: readonly string[];
  /** Why it does not load in this shell. A client may still have the variables that it lacks. */
  readonly failure: string | undefined;
}

export async function readServedConfig(file: string): Promise<ServedConfig> {
  let failure = existsSync(file) ? undefined : `${file} does not exist yet. \`skillful-mcp init\` writes it.`;
  const noteFailure = (error: unknown): undefined => {
    if (!(error instanceof UserError)) throw error;
    failure ??= error.message;
  };
  const root = (await readTable(file).catch(noteFailure)) ?? {};
  const loaded = await loadConfig(file).catch(noteFailure);
  const servers = guardedEntries(root, formatOfFile(file, root))
    .flatMap(({ name, entry }) => (isTable(entry) ? [{ name, entry: translateEntry(entry) }] : []))
    .filter(({ entry }) => entry.disabled !== true);
  const lackOf = (name: string): string | undefined => {
    const endpoint = loaded?.servers.find((server) => server.name === name)?.endpoint;
    return loaded && !endpoint ? "it is disabled." : endpoint?.kind === "incomplete" ? endpoint.reason : undefined;
  };
  return {
    file,
    servers: servers.map((server) => ({ ...server, lacks: lackOf(server.name) })),
    variables: variablesNamedIn([servers.map(({ entry }) => entry), root.settings]),
    failure,
  };
}

/** How our config stands to one server of a client. Only one that is `served` can be taken out of the client. */
export type Standing =
  | { readonly kind: "served" }
  | { readonly kind: "not served"; readonly reason: string }
  | { readonly kind: "less guarded"; readonly reason: string };

/** Ways in which other clients reach a server or log in to it, and we do not. */
const CONNECTION_FIELDS = ["authProviderType", "auth", "requestOptions", "oauth.authorizationUrl", "oauth.tokenUrl"];

export function standingOf(theirs: ClientServer, { servers }: ServedConfig): Standing {
  const wanted = (ours: Table): Table => (theirs.startsAnywhere ? { ...theirs.entry, cwd: ours.cwd } : theirs.entry);
  const twins = servers.filter(({ entry }) => isSameServer(entry, wanted(entry)));
  const twin = twins.find(({ name }) => name === theirs.name) ?? twins.at(0);
  if (!twin) {
    const differs = servers.some(({ name }) => name === theirs.name);
    const reason = differs ? "the config's server of that name differs." : "the config does not offer it.";
    return { kind: "not served", reason };
  }
  if (theirs.refusal) {
    return { kind: "less guarded", reason: `${theirs.refusal}, but the config offers it as '${twin.name}'.` };
  }
  const missing = missingGuard(twin.entry, theirs.entry);
  if (missing) return { kind: "less guarded", reason: `the config's '${twin.name}' lacks its ${missing}.` };
  const needed = Object.keys(theirs.dropped).find((field) => CONNECTION_FIELDS.includes(field));
  if (needed) return { kind: "not served", reason: `it may not connect without ${needed}, which has no equal here.` };
  if (twin.lacks) return { kind: "not served", reason: `the config's '${twin.name}' cannot start: ${twin.lacks}` };
  // "*" is not enough where the client itself withholds what nobody names.
  const globs = textsAt(twin.entry.inheritEnv ?? "PATH", []);
  const isPassedOn = matcherFor(globs.filter((glob) => glob !== "*" || theirs.client.inheritEnv.includes("*")));
  const withheld = textsAt(theirs.entry, ["inheritEnv"]).filter((name) => name !== "PATH" && !isPassedOn(name));
  if (withheld.length === 0) return { kind: "served" };
  return {
    kind: "not served",
    reason: `the config's '${twin.name}' does not name ${withheld.join(", ")} in inheritEnv.`,
  };
}

function missingGuard(ourEntry: Table, theirEntry: Table): string | undefined {
  const { allowedTools = [], blockedTools = [], confirmTools = [] } = toolListsOf(ourEntry);
  const theirs = toolListsOf(theirEntry);
  const isBlocked = matcherFor(blockedTools);
  const isTheirs = matcherFor(theirs.allowedTools?.length ? theirs.allowedTools : ["*"]);
  const lacking = {
    allowedTools: (allowedTools.length > 0 ? allowedTools : ["*"]).some((glob) => !isTheirs(glob) && !isBlocked(glob))
      ? theirs.allowedTools
      : [],
    blockedTools: theirs.blockedTools?.filter((glob) => !isBlocked(glob)),
    confirmTools: theirs.confirmTools?.filter((glob) => !matcherFor([...confirmTools, ...blockedTools])(glob)),
  };
  const [field, globs] = Object.entries(lacking).find(([, list]) => list?.length) ?? [];
  return field && `guard "${field}": ${JSON.stringify(globs)}`;
}
