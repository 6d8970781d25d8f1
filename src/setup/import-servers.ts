// Gathers the servers of clients' files into the content of one mcp.json. It only reads.
import { tableAt, textsAt, valueAt } from "../config/dialects.js";
import type { Table } from "../config/document.js";
import { FieldError } from "../config/field-error.js";
import { toolListsOf, withGuards } from "../config/guards.js";
import { noteArguments, noteNamedValue } from "../config/secrets.js";
import { readServerEntry } from "../config/server-entry.js";
import { inputsNamedIn } from "../config/variables.js";
import { redact } from "../logging/redaction.js";
import { type ClientServer, isSameServer, SWITCHED_OFF, surveyClient } from "./client-servers.js";
import type { ClientProgram } from "./clients.js";

export interface ServerImport {
  readonly content: { readonly mcpServers: Readonly<Record<string, Table>>; readonly inputs?: readonly Table[] };
  /** What was found where, a line each. */
  readonly findings: readonly string[];
  /** What needs the user's attention, a line each. */
  readonly problems: readonly string[];
}

export async function importServers(clients: readonly ClientProgram[], trustsProject: boolean): Promise<ServerImport> {
  const surveys = await Promise.all(clients.map(surveyClient));
  const found = surveys
    .flatMap(({ servers }) => servers)
    .map((server) => (trustsProject ? { ...server, isApproved: true } : server));
  const problems = surveys.flatMap((survey) => survey.problems);
  const groups = groupedByName(found);
  const entries = [...groups].map(([name, copies]) => [name, entryFor(name, copies, problems)] as const);

  const inputs = new Map<string, Table | undefined>();
  for (const [first] of groups.values()) {
    for (const id of inputsNamedIn(JSON.stringify(first.entry)).filter((named) => !inputs.has(named))) {
      const declared = first.inputs.find((input) => input.id === id);
      inputs.set(id, declared);
    }
  }
  const declared = [...inputs.values()].filter((input) => input !== undefined);

  const labels = new Map<string, string[]>();
  for (const [newName, copies] of groups) {
    for (const [index, { client, file, name }] of copies.entries()) {
      const place = `${client.title} (${file})`;
      const label = index > 0 ? `${name} (already found)` : newName === name ? name : `${name} (as ${newName})`;
      labels.set(place, [...(labels.get(place) ?? []), label]);
    }
  }
  const hiding = clients.filter((client) => client.hasHiddenSwitches && found.some((one) => one.client === client));
  if (hiding.length > 0) {
    problems.push(
      `What you switched off in the window of ${hiding.map(({ title }) => title).join(" or ")} is not in a file that init can read. Set "disabled" or "blockedTools" for it before you start the servers.`,
    );
  }
  return {
    content: { mcpServers: Object.fromEntries(entries), ...(declared.length > 0 && { inputs: declared }) },
    findings: [...labels].map(([place, names]) => `${place}: ${names.join(", ")}`),
    problems,
  };
}

/** The copies of each server, under its name in the new file. A stranger's server never takes the name of the user's. */
function groupedByName(found: readonly ClientServer[]): Map<string, ClientServer[]> {
  const groups = new Map<string, ClientServer[]>();
  for (const server of found.toSorted((a, b) => Number(b.isApproved) - Number(a.isApproved))) {
    const { name, entry, client } = server;
    const copies = [...groups.values()].find(([first]) => first.name === name && isSameServer(first.entry, entry));
    let freeName = groups.has(name) ? `${name}-${client.name}` : name;
    for (let number = 2; groups.has(freeName); number++) freeName = `${name}-${client.name}-${number}`;
    if (copies) copies.push(server);
    else groups.set(freeName, [server]);
  }
  return groups;
}

/** Every client will use the one entry, so it gets the guards of them all, and the time and variables of them all. */
function entryFor(name: string, copies: readonly ClientServer[], problems: string[]): Table {
  const [first] = copies;
  const approved = copies.filter(({ isApproved }) => isApproved === first.isApproved);
  const entry = { ...copies.reduce((merged, copy) => withGuards(merged, toolListsOf(copy.entry)), first.entry) };
  for (const field of ["timeoutSecs", "startTimeoutSecs"]) {
    const limits = approved.map((copy) => copy.entry[field]).filter((limit) => typeof limit === "number");
    if (limits.length > 0) entry[field] = Math.max(...limits);
  }
  if (entry.command !== undefined) {
    const usual = approved.flatMap(({ client }) => client.inheritEnv);
    // A variable that an entry names stays named, since `install` has Codex forward it.
    const named = approved.flatMap((copy) => textsAt(copy.entry, ["inheritEnv"]));
    entry.inheritEnv = [...new Set([...(usual.includes("*") ? ["*"] : usual), ...named])];
  }
  noteWrittenSecrets(entry);

  for (const { dropped, file } of copies) {
    const fields = Object.keys(dropped);
    if (fields.length > 0) problems.push(`'${name}' loses what has no meaning here: ${fields.join(", ")} (${file}).`);
  }
  const refusal =
    copies.find((copy) => copy.refusal)?.refusal ??
    (first.isApproved ? undefined : `It comes with the project (${first.file}), and no approval of yours is on record`);
  if (refusal) {
    const remedy = copies.some((copy) => copy.refusal) ? "" : ' If you trust it, take out "disabled".';
    problems.push(`'${name}' is written as disabled. ${refusal}.${remedy}`);
    // Whoever enables it later should know what that gives up.
    return { ...entry, disabled: true, ...(!refusal.endsWith(SWITCHED_OFF) && { _disabledBecause: `${refusal}.` }) };
  }
  for (const { remark } of copies) if (remark) problems.push(`'${name}' is enabled, but ${remark}.`);
  return checkedEntry(name, entry, first, problems);
}

/** One bad entry would stop the whole new file from loading. */
function checkedEntry(name: string, entry: Table, source: ClientServer, problems: string[]): Table {
  const scope = { env: process.env, folder: process.cwd(), inputs: source.inputs };
  try {
    // The dropped fields are checked too, since one may be a misspelt guard.
    const endpoint = readServerEntry(source.name, { ...source.dropped, ...entry }, scope, () => {})?.endpoint;
    if (endpoint?.kind === "incomplete") problems.push(`'${name}' cannot start yet: ${endpoint.reason}`);
    return entry;
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    const mistake = redact(`${[source.name, ...error.path].join(".")}: ${error.message}`);
    problems.push(`'${name}' is written as disabled. In ${source.file}, ${mistake}`);
    return { ...entry, disabled: true };
  }
}

/** Loading learns an entry's secrets as it expands them. A disabled entry is never loaded, and may yet be printed. */
function noteWrittenSecrets(entry: Table): void {
  const isLiteral = (text: string): boolean => !/^(Bearer )?\$\{(?:[^{}:]|:(?!-))+(:-(\$\w+)?)?\}$/.test(text);
  const secret = { clientSecret: valueAt(entry, ["oauth", "clientSecret"]) ?? "" };
  for (const values of [tableAt(entry, ["env"]), tableAt(entry, ["headers"]), secret]) {
    for (const [name, value] of Object.entries(values))
      if (isLiteral(String(value))) noteNamedValue(name, String(value));
  }
  const words = ["command", "headersCommand"]
    .flatMap((field) => textsAt(entry, [field]))
    .flatMap((line) => line.split(" "));
  noteArguments([...words, ...textsAt(entry, ["args"]), ...textsAt(entry, ["url"])]);
}
