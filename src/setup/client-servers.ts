// The servers that one client has, each in our own terms and with what the client allows it. Nothing is written or run.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, isAbsolute, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { continueFormat, usualFormat, withTexts } from "../config/client-formats.js";
import { confinementsOf, tableAt, tablesAt, textsAt, translateEntry, valueAt } from "../config/dialects.js";
import { formatOf, isTable, type KeyPath, type Table } from "../config/document.js";
import { type Guards, strictestOf, toolListsOf, withGuards } from "../config/guards.js";
import { serverSchema } from "../config/schema.js";
import { noteNamedValue } from "../config/secrets.js";
import { OWN_FIELDS } from "../config/server-entry.js";
import { SERVER_SECTIONS, serverEntries } from "../config/server-sections.js";
import { UserError } from "../errors/user-error.js";
import { withRedirectOf } from "./client-redirects.js";
import type { ClientProgram } from "./clients.js";
import { comparable, projectKeys, readTable, type UserDecisions } from "./decisions.js";
import { startsThisProduct } from "./own-command.js";

export interface ClientServer {
  readonly client: ClientProgram;
  readonly file: string;
  readonly section: KeyPath;
  readonly name: string;
  /** Only our own fields, with the client's guards. */
  readonly entry: Table;
  /** The entry gives no working folder, so it is taken to have started in the current one. */
  readonly startsAnywhere: boolean;
  /** The fields that mean nothing here, with their values. */
  readonly dropped: Table;
  /** VS Code's declarations of the file's `${input:…}`. */
  readonly inputs: readonly Table[];
  /** Why it must not run, as a sentence without its full stop. */
  readonly refusal: string | undefined;
  /** False for a project's server that the user is not known to have approved. */
  readonly isApproved: boolean;
  readonly remark: string | undefined;
}

export interface Survey {
  /** The project's come first, since a client lets them override the user's. */
  readonly servers: readonly ClientServer[];
  /** What could not be used, a line each. */
  readonly problems: readonly string[];
  /** What the client would say to a server of this name in the user's file. */
  guardsOf(name: string, entry: Table): Guards;
}

interface ReadFile {
  readonly file: string;
  readonly root: Table;
  readonly inProject: boolean;
}

export async function surveyClient(client: ClientProgram): Promise<Survey> {
  const problems: string[] = [];
  const files: ReadFile[] = [];
  let unreadGuards: Guards = {};
  const noteUnread = (error: unknown, mayHoldGuards: boolean): void => {
    if (!(error instanceof UserError)) throw error;
    problems.push(`Left alone: ${error.message}`);
    if (mayHoldGuards) unreadGuards = { refusal: "may guard it in a file that cannot be read" };
  };
  for (const file of new Set([...client.projectFiles, ...client.userFiles])) {
    const inProject = !client.userFiles.includes(file);
    await readTable(file).then(
      (root) => files.push({ file, root, inProject }),
      (error) => noteUnread(error, client.format.guards !== undefined && client.format !== usualFormat),
    );
  }
  const decisions: UserDecisions =
    (await client.decisions?.(client.userFiles[0]).catch((error) => noteUnread(error, true))) ?? {};

  const found = files.flatMap((file) => entriesIn(client, file));
  // An entry with nothing to start amends the server of its name in another file, as `enabled = false` does.
  const amends = ({ entry }: { entry: Table }): boolean => entry.command === undefined && entry.url === undefined;
  const guardsOf = (name: string, entry: Table, inProject = false): Guards =>
    strictestOf(
      unreadGuards,
      ...files.map(({ root }) => client.format.guards?.(root, name, entry) ?? {}),
      decisions.guards?.(name, entry, inProject) ?? {},
      ...found.filter((other) => other.name === name && amends(other)).map((other) => guardsWithin(other.entry)),
    );

  const servers = found.flatMap((server): ClientServer[] => {
    const { file, root, inProject, name, path, written, isBuiltIn, entry } = server;
    if (isBuiltIn && client.name !== "goose") problems.push(`'${name}' stays in ${client.title}, which provides it.`);
    if (isBuiltIn || startsThisProduct(entry)) return [];
    if (amends(server) && found.some((other) => other.name === name && !amends(other))) return [];
    const { refusal, ...lists } = strictestOf(guardsWithin(entry), guardsOf(name, entry, inProject));
    const { own, dropped } = sortedFields(withRedirectOf(client.name, withGuards(entry, lists)), written);
    const remark = decisions.remark?.(name);
    // Files in the home folder are the user's own, whatever the client calls them.
    const isOwn = !inProject || comparable(process.cwd()) === comparable(homedir());
    return [
      {
        client,
        file,
        section: path.slice(0, -1),
        name,
        entry: anchored(withStoredValues(own, decisions.variables ?? {}), file),
        startsAnywhere: !inProject && path[0] !== "projects" && own.cwd === undefined,
        dropped,
        inputs: tablesAt(root.inputs ?? valueAt(root, ["mcp", "inputs"]), []),
        refusal: refusal && `${client.title} ${refusal}`,
        isApproved: !inProject || (decisions.approves?.(name) ?? isOwn),
        remark: remark && `${client.title} ${remark}`,
      },
    ];
  });
  return { servers, problems: [...new Set(problems)], guardsOf };
}

function entriesIn({ format, name: client }: ClientProgram, source: ReadFile) {
  const { file, root, inProject } = source;
  // Claude Code keeps a project's private servers in the user's file, under the project's path.
  const isClaudeState = client === "claude-code" && !inProject;
  const privateSections = isClaudeState ? projectKeys(root).map((key) => ["projects", key, "mcpServers"]) : [];
  // Continue also reads other clients' JSON files from its folder of blocks.
  const used = format === continueFormat && formatOf(file) === "json" ? { ...format, section: undefined } : format;
  const sections = used.section ? [used.section] : [...privateSections, ...SERVER_SECTIONS];
  return serverEntries(root, used, sections).flatMap(({ entry, ...place }) =>
    isTable(entry) ? [{ ...source, ...place, written: entry, entry: translateEntry(entry) }] : [],
  );
}

function guardsWithin(entry: Table): Guards {
  if (entry.disabled === true) return { refusal: SWITCHED_OFF };
  const [field, effect] = confinementsOf(entry)[0] ?? [];
  return { ...toolListsOf(entry), refusal: field && `${effect} (${field}), which this program cannot do` };
}

export const SWITCHED_OFF = "has it switched off";

/** Separates the fields that we know from those that we drop. Cline keeps its tokens among the OAuth settings. */
function sortedFields(entry: Table, written: Table): { own: Table; dropped: Table } {
  const own: Table = {};
  const dropped: Table = {};
  for (const [field, value] of Object.entries(entry)) (OWN_FIELDS.includes(field) ? own : dropped)[field] = value;
  if (isTable(own.oauth)) {
    const known = serverSchema.shape.oauth.unwrap().shape;
    const settings = Object.entries(own.oauth).filter(([, value]) => value !== undefined);
    own.oauth = Object.fromEntries(settings.filter(([field]) => Object.hasOwn(known, field)));
    for (const [field, value] of settings) if (!Object.hasOwn(known, field)) dropped[`oauth.${field}`] = value;
  }
  // These fields are translated only in some of their forms.
  for (const [tool, settings] of Object.entries(tableAt(written, ["tools"]))) {
    const { approval_mode: mode, ...others } = tableAt(settings, []);
    if (mode === "approve" || mode === undefined || Object.keys(others).length > 0) dropped[`tools.${tool}`] = settings;
  }
  if (written.default_tools_approval_mode === "approve") dropped.default_tools_approval_mode = "approve";
  if (written.auth !== undefined && valueAt(written, ["auth", "CLIENT_ID"]) === undefined) dropped.auth = written.auth;
  if (written.timeout !== undefined && own.timeoutSecs === undefined) dropped.timeout = written.timeout;
  if (written.oauth === false) dropped.oauth = false;
  return { own, dropped };
}

/** Fills in the variables that only the client could find. A shell command is left alone, since a value is not code. */
function withStoredValues({ headersCommand, ...entry }: Table, variables: Table): Table {
  const filled = withTexts(entry, (text) =>
    text.replace(/\$\{(?:input:|env:)?(\w+)(?::-[^{}]*)?\}/g, (reference, name: string) => {
      const value = valueAt(variables, [name]);
      // Loading would expand a reference inside the value.
      if (typeof value !== "string" || value.includes("${")) return reference;
      noteNamedValue(name, value);
      return value;
    }),
  );
  return { ...filled, ...(headersCommand !== undefined && { headersCommand }) };
}

/** Paths that were relative to the project are made to hold wherever the new file is, and whoever starts it. */
function anchored(entry: Table, file: string): Table {
  const workspace = process.cwd();
  const filled = withTexts(entry, (text) =>
    text
      .replaceAll("${workspaceFolder}", () => workspace)
      .replaceAll("${workspaceFolderBasename}", () => basename(workspace))
      .replace(/\$\{file:([^~}][^}]*)\}/g, (_all, path: string) => `\${file:${resolve(dirname(file), path)}}`),
  );
  const isRelative = (word: unknown): boolean =>
    typeof word === "string" &&
    word !== "" &&
    !isAbsolute(word) &&
    (/^\.\.?($|[/\\])/.test(word) || existsSync(resolve(workspace, word)));
  const helper = textsAt(filled, ["headersCommand"]).flatMap((line) => line.split(" "));
  const words = [...textsAt(filled, ["args"]), ...helper];
  if (words.some(isRelative) || /^\.\.?[/\\]/.test(String(filled.command))) filled.cwd ??= ".";
  for (const field of ["cwd", "envFile"]) {
    const path = filled[field];
    if (typeof path === "string" && !/^[~$]/.test(path)) filled[field] = resolve(workspace, path);
  }
  return filled;
}

/** The fields that say which server an entry starts or reaches, and as whom. */
const IDENTITY = ["command", "args", "env", "envFile", "cwd", "url", "headers", "headersCommand", "oauth"];

/** Clients differ in whether they write out an empty list. */
export function isSameServer(a: Table, b: Table): boolean {
  const essence = (entry: Table): unknown =>
    JSON.parse(
      JSON.stringify(Object.fromEntries(IDENTITY.map((field) => [field, entry[field]])), (field, value: unknown) =>
        field !== "" && typeof value === "object" && Object.keys(value ?? {}).length === 0 ? undefined : value,
      ),
    );
  return isDeepStrictEqual(essence(a), essence(b));
}
