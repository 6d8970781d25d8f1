import { existsSync, realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { UserError } from "../errors/user-error.js";
import { readTextFile } from "../files/text-file.js";
import { redact, registerSecret } from "../logging/redaction.js";
import { closest } from "../text/spelling.js";
import type { Config, ServerConfig, Settings } from "./config.js";
import { valueAt } from "./dialects.js";
import { type Document, isTable, type KeyPath, parseDocument } from "./document.js";
import { checked, FieldError } from "./field-error.js";
import { versionOf } from "./file-version.js";
import { refuseEndlessNesting } from "./nesting.js";
import { settingsSchema } from "./schema.js";
import { noteUrl } from "./secrets.js";
import { readServerEntry } from "./server-entry.js";
import { formatOfFile, guardedEntries, SERVER_SECTIONS, type ServerEntry } from "./server-sections.js";
import { type ExpandedVariable, expandHome, expandVariables, type Scope } from "./variables.js";

const TOP_FIELDS = ["mcpServers", "mcp_servers", "servers", "settings"];
/** As on Hugging Face: an owner and a model. */
const MODEL_NAME = /^\w[\w.-]*\/\w[\w.-]*$/;

/** No servers, and every setting at its default. */
export function emptyConfig(): Config {
  return {
    path: undefined,
    source: undefined,
    servers: [],
    variables: new Map(),
    settings: settingsSchema.parse({}),
    warnings: [],
  };
}

/** Reads our own file or another client's. A mistake is a `UserError` that names the file, the place and the cause. */
export async function loadConfig(file: string, env: NodeJS.ProcessEnv = process.env): Promise<Config> {
  const source = resolve(expandHome(file));
  const version = versionOf(source);
  const { text } = readTextFile(source);
  if (text.trim() === "") throw new UserError(`${source} is empty. The least that it can hold is {"mcpServers": {}}.`);
  const document = await parseDocument(source, text);
  const path = realPathOf(source);
  refuseEndlessNesting(path, env);
  const format = formatOfFile(source, document.root);
  if (!format.section) checkSections(document);

  const inputs = document.root.inputs ?? valueAt(document.root, ["mcp", "inputs"]);
  const scope: Scope = { env, folder: dirname(source), inputs };
  const warnings = [...document.warnings];
  const entries = guardedEntries(document.root, format);
  const { servers, variables } = readServers(document, entries, scope, warnings);
  const settings = within(document, ["settings"], "settings", () => readSettings(document.root.settings ?? {}, scope));
  for (const { name } of servers) {
    if (!Object.hasOwn(settings.groups, name)) continue;
    throw new UserError(
      `${document.place(["settings", "groups", name])}: the group "${name}" has the name of a server.`,
    );
  }
  for (const [point, mount] of Object.entries(settings.mounts)) {
    if (existsSync(mount.path)) continue;
    warnings.push(`${document.place(["settings", "mounts", point])}: the mounted folder ${mount.path} does not exist.`);
  }
  if (!TOP_FIELDS.some((field) => field in document.root) && entries.length === 0) {
    warnings.push(`${source}: there is no "mcpServers" in this file.`);
  }
  return { path, source: { file: source, version }, servers, variables, settings, warnings };
}

function realPathOf(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    // A pipe, as in `--config <(…)`, can be read but has no real path.
    return path;
  }
}

function checkSections(document: Document): void {
  for (const field of Object.keys(document.root)) {
    const meant = TOP_FIELDS.includes(field) || /^[_/#$]/.test(field) ? undefined : closest(field, TOP_FIELDS);
    if (meant) throw new UserError(`${document.place([field])}: unknown field "${field}". Did you mean '${meant}'?`);
  }
  for (const section of SERVER_SECTIONS) {
    if (isTable(valueAt(document.root, section) ?? {})) continue;
    throw new UserError(`${document.place(section)}: ${section.join(".")}: expected an object of servers by name.`);
  }
}

function readServers(
  document: Document,
  entries: readonly ServerEntry[],
  scope: Scope,
  warnings: string[],
): Pick<Config, "servers" | "variables"> {
  const servers = new Map<string, ServerConfig>();
  const variables = new Map<string, ExpandedVariable[]>();
  for (const { name, path, entry } of entries) {
    const isComment = typeof entry === "string" && /^[_/#$]/.test(name);
    if (isComment) continue;
    const subject = `server ${JSON.stringify(name)}`;
    const warn = (field: string, message: string): void => {
      warnings.push(`${document.place([...path, field])}: ${subject}, ${field}: ${message}`);
    };
    within(document, path, subject, () => {
      if (servers.has(name)) throw new FieldError([], "another section has a server of this name.");
      const expanded: ExpandedVariable[] = [];
      const server = readServerEntry(name, entry, { ...scope, expanded }, warn);
      if (!server) return;
      servers.set(name, server);
      variables.set(name, expanded);
    });
  }
  return { servers: [...servers.values()], variables };
}

function readSettings(written: unknown, scope: Scope): Settings {
  const settings = checked(settingsSchema, expandVariables(written, scope));
  const absolute = (path: string): string => resolve(scope.folder, expandHome(path));
  for (const mount of Object.values(settings.mounts)) mount.path = absolute(mount.path);
  for (const { token } of Object.values(settings.http.tokens)) registerSecret(token);
  if (settings.runs.redisUrl) noteUrl(settings.runs.redisUrl);
  const { search } = settings;
  if (search.model && (!MODEL_NAME.test(search.model) || existsSync(absolute(search.model))))
    search.model = absolute(search.model);
  if (search.endpoint) noteUrl(search.endpoint.url);
  if (search.endpoint?.apiKey) registerSecret(search.endpoint.apiKey);
  return { ...settings, skillPaths: settings.skillPaths.map(absolute) };
}

/** Runs `read`, and gives its mistakes their place in the file. */
function within<Value>(document: Document, path: KeyPath, subject: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    const field = error.path.length > 0 ? `, ${error.path.join(".")}` : "";
    throw new UserError(redact(`${document.place([...path, ...error.path])}: ${subject}${field}: ${error.message}`));
  }
}
