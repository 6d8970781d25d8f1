import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { unescape as unescapePercents } from "node:querystring";
import { messageOf } from "../errors/user-error.js";
import { closest } from "../text/spelling.js";
import type { Relayed, RemoteEndpoint, ServerConfig, StdioEndpoint } from "./config.js";
import { confinementsOf, FOREIGN_FIELDS, translateEntry } from "./dialects.js";
import { isTable, type Table } from "./document.js";
import { readEnvFile } from "./env-file.js";
import { checked, FieldError } from "./field-error.js";
import { type ServerFields, serverSchema } from "./schema.js";
import { noteSecretsOf, noteUrl } from "./secrets.js";
import { expandHome, expandVariables, MissingInput, type Scope, workspaceOf } from "./variables.js";

export const OWN_FIELDS: readonly string[] = Object.keys(serverSchema.shape);

/** Other programs have fields like these in other forms, and ignoring one exposes nothing. So a mistake only warns. */
const OPT_INS = ["roots", "sampling", "directTools", "discoverFirst"] as const;

export type Warn = (field: string, message: string) => void;

/** One server's config from its entry in any client's dialect; undefined if it is disabled. Throws `FieldError`. */
export function readServerEntry(name: string, written: unknown, scope: Scope, warn: Warn): ServerConfig | undefined {
  if (!isTable(written)) throw new FieldError([], 'expected an object with a "command" or a "url".');
  if (name.trim() === "" || /[\r\n]/.test(name)) throw new FieldError([], "a server needs a name of one line.");
  const entry = translateEntry(written);
  if (entry.disabled === true) return undefined;
  checkFieldNames(entry, warn);
  for (const [field, effect] of confinementsOf(entry)) warn(field, `its client ${effect}, and this program does not.`);
  for (const field of ["allowedTools", "allowedResources"]) {
    const list = entry[field];
    if (Array.isArray(list) && list.length === 0) warn(field, "an empty list allows everything.");
  }

  const own = Object.fromEntries(Object.entries(entry).filter(([field]) => OWN_FIELDS.includes(field)));
  for (const field of OPT_INS) {
    const { error } = serverSchema.shape[field].safeParse(own[field]);
    if (!error) continue;
    warn(field, `this field is ignored: ${error.issues[0].message}.`);
    delete own[field];
  }
  try {
    // The shell fills in its own variables. Filled in by us, what they hold would be run as a part of the command.
    const { headersCommand, ...others } = own;
    const isShellLine = typeof headersCommand === "string";
    const fields = checked(serverSchema, expandVariables(isShellLine ? others : own, scope));
    if (isShellLine) fields.headersCommand = headersCommand;
    if (fields.disabled) return undefined;
    const negotiation = fields.discoverFirst ? { discoverFirst: fields.discoverFirst } : {};
    const endpoint = { ...endpointOf(fields, scope.folder, warn), ...negotiation, ...relayedOf(fields, scope.folder) };
    noteSecretsOf(endpoint, scope.env);
    return { ...behaviourOf(fields), name, endpoint };
  } catch (error) {
    if (!(error instanceof MissingInput)) throw error;
    return {
      ...behaviourOf(checked(serverSchema, own)),
      name,
      endpoint: { kind: "incomplete", reason: error.message },
    };
  }
}

function behaviourOf(fields: ServerFields): Omit<ServerConfig, "name" | "endpoint"> {
  const { type, command, args, env, envFile, cwd, inheritEnv, url, headers, oauth, disabled, ...rest } = fields;
  const { headersCommand, discoverFirst, roots, sampling, ...behaviour } = rest;
  return behaviour;
}

function relayedOf({ roots, sampling, directTools }: ServerFields, folder: string): { relayed?: Relayed } {
  const absolute = (path: string): string => resolve(workspaceOf(folder), expandHome(path));
  const relayed = {
    ...(roots && { roots: roots === true || roots.map(absolute) }),
    ...(sampling && { sampling }),
    ...(directTools.length > 0 && { apps: true as const }),
  };
  return Object.keys(relayed).length > 0 ? { relayed } : {};
}

/** Other clients' fields are ignored, but ignoring a misspelt `allowedTools` would expose every tool. */
function checkFieldNames(entry: Table, warn: Warn): void {
  for (const field of Object.keys(entry)) {
    const isComment = /^[_/#$]/.test(field);
    if (isComment || OWN_FIELDS.includes(field)) continue;
    const meant = closest(field, [...OWN_FIELDS, ...FOREIGN_FIELDS.filter((foreign) => /.tools$/i.test(foreign))]);
    if (OPT_INS.some((name) => name === meant)) warn(field, `this field is unknown. Did you mean '${meant}'?`);
    else if (meant !== undefined) throw new FieldError([field], `unknown field. Did you mean '${meant}'?`);
    else if (/(tools|resources)$/i.test(field)) warn(field, "this field is unknown, and limits nothing.");
  }
}

function endpointOf(fields: ServerFields, folder: string, warn: Warn): StdioEndpoint | RemoteEndpoint {
  const { type, command, url } = fields;
  if (type === undefined && (command === undefined) === (url === undefined)) {
    throw new FieldError([], `give a "command" or a "url"${command === undefined ? "" : ", not both"}.`);
  }
  if (type === "stdio" || (type === undefined && url === undefined)) {
    if (command === undefined) throw new FieldError([], 'a stdio server needs a "command".');
    return stdioEndpoint(command, fields, folder, warn);
  }
  if (url === undefined) throw new FieldError([], `an ${type} server needs a "url".`);
  return remoteEndpoint(type ?? "auto", url, fields, folder);
}

function stdioEndpoint(commandLine: string, fields: ServerFields, folder: string, warn: Warn): StdioEndpoint {
  const words = fields.args.length === 0 ? wordsOf(commandLine.trim()) : [commandLine.trim(), ...fields.args];
  const [command, ...args] = words.map(expandHome);
  const variables = Object.entries({ ...variablesInFile(fields.envFile, folder, warn), ...fields.env });
  return {
    kind: "stdio",
    command,
    args,
    env: Object.fromEntries(variables.map(([name, value]) => [name, value === "~" ? value : expandHome(value)])),
    cwd: fields.cwd ? resolve(workspaceOf(folder), expandHome(fields.cwd)) : undefined,
    inheritEnv: fields.inheritEnv,
  };
}

/** Cursor allows a whole command line as `command`. A path with spaces in it stays one word. */
function wordsOf(commandLine: string): string[] {
  const words = Array.from(commandLine.matchAll(/"([^"]*)"|'([^']*)'|\S+/g), (word) => word[1] ?? word[2] ?? word[0]);
  if (words.length === 0) throw new FieldError(["command"], "the command is empty.");
  const startsWithProgram = !/[/\\]/.test(words[0]) || existsSync(expandHome(words[0]));
  return startsWithProgram && !existsSync(expandHome(commandLine)) ? words : [commandLine];
}

function variablesInFile(path: string | undefined, folder: string, warn: Warn): Record<string, string> {
  if (path === undefined) return {};
  try {
    return readEnvFile(resolve(workspaceOf(folder), expandHome(path)), (message) => warn("envFile", message));
  } catch (error) {
    throw new FieldError(["envFile"], messageOf(error));
  }
}

function remoteEndpoint(
  kind: RemoteEndpoint["kind"],
  address: string,
  fields: ServerFields,
  folder: string,
): RemoteEndpoint {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url?.protocol !== "http:" && url?.protocol !== "https:") {
    throw new FieldError(["url"], "expected an address that starts with http:// or https://.");
  }
  const headers = new Map<string, string>();
  if (url.username || url.password) {
    // `fetch` refuses an address that holds credentials.
    noteUrl(url.href);
    const credentials = unescapePercents(`${url.username}:${url.password}`);
    headers.set("authorization", `Basic ${Buffer.from(credentials).toString("base64")}`);
    url.username = url.password = "";
  }
  for (const [name, written] of Object.entries(fields.headers)) {
    const value = written.trim();
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) throw new FieldError(["headers", name], "this is not a header name.");
    if (/[^\t\x20-\x7e\x80-\xff]/.test(value)) {
      throw new FieldError(["headers", name], "a header cannot hold line breaks, or characters beyond Latin-1.");
    }
    if (value !== "") headers.set(name.toLowerCase(), value);
  }
  const command = fields.headersCommand;
  const headersCommand = command
    ? { command, cwd: resolve(workspaceOf(folder), expandHome(fields.cwd ?? "")) }
    : undefined;
  return { kind, url: url.href, headers: Object.fromEntries(headers), headersCommand, oauth: fields.oauth };
}
