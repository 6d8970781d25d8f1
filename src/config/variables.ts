import { homedir } from "node:os";
import { basename, dirname, resolve, sep } from "node:path";
import { messageOf } from "../errors/user-error.js";
import { readTextFile } from "../files/text-file.js";
import { isTable, type KeyPath } from "./document.js";
import { FieldError } from "./field-error.js";
import { isNamedAsSecret, noteNamedValue } from "./secrets.js";

/** One level of braces may nest, for `${A:-${B}}`. */
const REFERENCE = /\$\{((?:[^{}]|\{[^{}]*\})+)\}/g;
/** Gemini's spelling. It counts only as a whole value, since a dollar sign is common in passwords and shell text. */
const BARE_REFERENCE = /^(Bearer )?\$([A-Z_][A-Z\d_]*)$/;
const HOME = /^(--?[\w-]+=)?~(?=$|[/\\])/;
/** Folders in which a client keeps its file, inside the workspace. */
const CLIENT_FOLDERS = /^\.(vscode|cursor|gemini|codex|claude|windsurf|roo|cline|zed|amp|opencode)$/;

export interface Scope {
  readonly env: NodeJS.ProcessEnv;
  /** The folder of the config file. */
  readonly folder: string;
  /** The `inputs` of a VS Code file. */
  readonly inputs: unknown;
  /** Gathers the environment variables that are looked up. */
  readonly expanded?: ExpandedVariable[];
}

export interface ExpandedVariable {
  readonly name: string;
  /** Undefined if it is not set, and a default stood in for it. */
  readonly value: string | undefined;
  readonly isSecret: boolean;
}

/** A value that VS Code would prompt for. With nobody to ask, only the server that needs it is lost. */
export class MissingInput extends FieldError {}

export function workspaceOf(folder: string): string {
  if (/[/\\](\.kiro[/\\]settings|\.continue[/\\]mcpServers)$/.test(folder)) return dirname(dirname(folder));
  return CLIENT_FOLDERS.test(basename(folder)) ? dirname(folder) : folder;
}

/** The environment variable that stands in for `${input:id}`. */
export const variableForInput = (id: string): string => id.toUpperCase().replace(/\W/g, "_");

export const expandHome = (text: string): string => text.replace(HOME, (_all, flag = "") => flag + homedir());

/** The environment variables that the strings of a config refer to. */
export function variablesNamedIn(value: unknown): string[] {
  if (typeof value === "object" && value !== null) return [...new Set(Object.values(value).flatMap(variablesNamedIn))];
  if (typeof value !== "string") return [];
  const braced = Array.from(value.matchAll(/\$\{(?:env:)?([A-Za-z_]\w*)(?::-|\})/g), ([, name]) => name);
  return [
    ...braced.filter((name) => editorVariable(name, ".") === undefined),
    ...inputsNamedIn(value).map(variableForInput),
    ...(BARE_REFERENCE.exec(value)?.slice(2) ?? []),
  ];
}

export const inputsNamedIn = (text: string): string[] =>
  Array.from(text.matchAll(/\$\{input:([^{}]+)\}/g), ([, id]) => id);

/** A copy of `value` with the variables in every string filled in. What a variable holds is never expanded again. */
export function expandVariables(value: unknown, scope: Scope, path: KeyPath = []): unknown {
  if (typeof value === "string") return expandText(value, scope, path);
  if (Array.isArray(value)) return value.map((item, index) => expandVariables(item, scope, [...path, index]));
  if (!isTable(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [key, expandVariables(member, scope, [...path, key])]),
  );
}

function expandText(text: string, scope: Scope, path: KeyPath): string {
  const bare = path[0] === "env" || path[0] === "headers" ? BARE_REFERENCE.exec(text) : null;
  const bareValue = bare ? variable(bare[2], scope) : undefined;
  if (bare && bareValue !== undefined) return (bare[1] ?? "") + bareValue;
  return text.replace(REFERENCE, (_all, reference: string) => {
    const [name, ...rest] = reference.replace(/^env:(?!-)/, "").split(":-");
    if (name.startsWith("input:")) return input(name.slice("input:".length), scope, path);
    if (name.startsWith("file:")) return fileContent(name.slice("file:".length), scope, path);
    const value = editorVariable(name, scope.folder) ?? variable(name, scope);
    if (rest.length > 0 && !value) return expandText(rest.join(":-"), scope, path);
    if (value === undefined) throw new FieldError(path, `the environment variable ${name} is not set.`);
    return value;
  });
}

function variable(name: string, { env, expanded }: Scope, isPassword = false): string | undefined {
  const value = typeof env[name] === "string" ? env[name] : undefined;
  expanded?.push({ name, value, isSecret: value !== undefined && (isPassword || isNamedAsSecret(name, value.trim())) });
  if (value !== undefined) noteNamedValue(name, value);
  return value;
}

function fileContent(file: string, { folder }: Scope, path: KeyPath): string {
  try {
    const value = readTextFile(resolve(folder, expandHome(file))).text.trim();
    noteNamedValue(basename(file), value);
    return value;
  } catch (error) {
    throw new FieldError(path, messageOf(error));
  }
}

function editorVariable(name: string, folder: string): string | undefined {
  switch (name) {
    case "workspaceFolder":
    case "workspaceRoot":
      return workspaceOf(folder);
    case "workspaceFolderBasename":
      return basename(workspaceOf(folder));
    case "userHome":
      return homedir();
    case "pathSeparator":
    case "/":
      return sep;
    default:
      return undefined;
  }
}

function input(id: string, scope: Scope, path: KeyPath): string {
  const inputs: unknown[] = Array.isArray(scope.inputs) ? scope.inputs : [];
  const declared = inputs.filter(isTable).find((candidate) => candidate.id === id);
  const value = variable(variableForInput(id), scope, declared?.password === true) ?? declared?.default;
  if (typeof value !== "string") {
    throw new MissingInput(
      path,
      `the input "${id}" has no value. Set the environment variable ${variableForInput(id)}.`,
    );
  }
  if (declared?.password === true) noteNamedValue("password", value);
  return value;
}
