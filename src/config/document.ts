import { extname } from "node:path";
import type { Node, ParseError } from "jsonc-parser";
import { messageOf, UserError } from "../errors/user-error.js";

export type KeyPath = ReadonlyArray<string | number>;
export type Table = Record<string, unknown>;
export type Format = "json" | "yaml" | "toml";

/** A config file after parsing and before any meaning is given to it. */
export interface Document {
  readonly root: Table;
  readonly warnings: readonly string[];
  /** `file:line:column` of the value at `path`, or of its nearest parent that exists. */
  place(path: KeyPath): string;
}

interface Parsed {
  readonly value: unknown;
  readonly warnings: readonly string[];
  offsetOf(path: KeyPath): number | undefined;
}

type PlaceAt = (offset: number | undefined) => string;

/** Numbers here are meant as text, so they keep their spelling: `1.10`, `007`, a 20-digit id. */
const TEXT_FIELDS: ReadonlySet<unknown> = new Set(["env", "envs", "environment", "args", "headers"]);

export const isTable = (value: unknown): value is Table =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function formatOf(file: string): Format {
  const extension = extname(file).toLowerCase();
  return extension === ".toml" ? "toml" : extension === ".yaml" || extension === ".yml" ? "yaml" : "json";
}

export async function parseDocument(file: string, text: string): Promise<Document> {
  const placeAt: PlaceAt = (offset) => {
    if (offset === undefined) return file;
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    return `${file}:${lines.length}:${lines[lines.length - 1].length + 1}`;
  };
  if (/^\s*```/.test(text)) throw new UserError(`${file}:1: remove the \`\`\` lines that came with the pasted text.`);
  const parse = { json: parseJson, yaml: parseYaml, toml: parseToml }[formatOf(file)];
  const { value, warnings, offsetOf } = await parse(text.replace(/\r(?!\n)/g, "\n"), placeAt).catch(
    (error: unknown) => {
      throw error instanceof RangeError ? new UserError(`${file}: the file is nested too deeply.`) : error;
    },
  );
  if (!isTable(value)) throw new UserError(`${file}: expected an object that holds "mcpServers".`);
  const nearestOffset = (path: KeyPath): number | undefined =>
    path.length === 0 ? undefined : (offsetOf(path) ?? nearestOffset(path.slice(0, -1)));
  return { root: value, warnings, place: (path) => placeAt(nearestOffset(path)) };
}

const JSON_ERRORS: Readonly<Record<string, string>> = {
  InvalidSymbol: "unexpected text (names and strings need straight double quotes)",
  InvalidEscapeCharacter: "a backslash in a string must be doubled, as in C:\\\\tools",
  InvalidUnicode: "a backslash in a string must be doubled, as in C:\\\\users",
  InvalidCharacter: "a string holds a control character",
  UnexpectedEndOfString: "a string has no closing quote",
};

async function parseJson(text: string, placeAt: PlaceAt): Promise<Parsed> {
  const { parseTree, printParseErrorCode, findNodeAtLocation } = await import("jsonc-parser");
  const errors: ParseError[] = [];
  const tree = parseTree(withPlainSpaces(text), errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length > 0) {
    const code = printParseErrorCode(errors[0].error);
    const cause = JSON_ERRORS[code] ?? code.replace(/\B[A-Z]/g, " $&").toLowerCase();
    throw new UserError(`${placeAt(errors[0].offset)}: invalid JSON: ${cause}.`);
  }
  const warnings: string[] = [];
  const built = (node: Node, isText: boolean): unknown => {
    const { type, children = [], offset, length } = node;
    if (type === "number" && isText) return text.slice(offset, offset + length);
    if (type === "array") return children.map((child) => built(child, isText));
    if (type !== "object") return node.value;
    const table: Table = Object.create(null);
    for (const { children: [key, member] = [] } of children) {
      if (key.value in table)
        warnings.push(`${placeAt(key.offset)}: "${key.value}" appears twice; the last one counts.`);
      table[key.value] = built(member, member.type === "number" ? isText : TEXT_FIELDS.has(key.value));
    }
    return table;
  };
  const offsetOf = (path: KeyPath): number | undefined => tree && findNodeAtLocation(tree, [...path])?.offset;
  return { value: tree ? built(tree, false) : {}, warnings, offsetOf };
}

/** JSON pasted from a web page is often indented with no-break spaces. Inside strings they are kept. */
function withPlainSpaces(text: string): string {
  return text.replace(/"(?:[^"\\\n]|\\.)*"|[\u00a0\u2000-\u200b\u202f\u3000]/g, (found) =>
    found.length > 1 ? found : " ",
  );
}

/** In YAML and TOML they cannot be told from text, and on the screen they cannot be told from spaces. */
function spacesHint(text: string): string {
  const line = text.split("\n").findIndex((candidate) => candidate.includes("\u00a0"));
  return line < 0 ? "" : ` Line ${line + 1} has a no-break space: type a plain one.`;
}

async function parseYaml(text: string, placeAt: PlaceAt): Promise<Parsed> {
  const yaml = await import("yaml");
  const document = yaml.parseDocument(text, { merge: true, prettyErrors: false });
  const [error] = document.errors;
  if (error) throw new UserError(`${placeAt(error.pos[0])}: invalid YAML: ${error.message}.${spacesHint(text)}`);
  yaml.visit(document, {
    Pair(_index, { key, value }) {
      if (!yaml.isScalar(key) || !TEXT_FIELDS.has(key.value) || !yaml.isCollection(value)) return;
      for (const item of value.items) {
        const member = yaml.isPair(item) ? item.value : item;
        if (yaml.isScalar(member) && typeof member.value === "number") member.value = member.source;
      }
    },
  });
  const offsetOf = (path: KeyPath): number | undefined => {
    const node = document.getIn(path, true);
    return yaml.isNode(node) ? node.range?.[0] : undefined;
  };
  try {
    // Through JSON, which refuses an anchor that holds itself.
    return { value: JSON.parse(JSON.stringify(document.toJS() ?? {})), warnings: [], offsetOf };
  } catch (error) {
    throw new UserError(`${placeAt(undefined)}: invalid YAML: ${messageOf(error).split("\n")[0]}.`);
  }
}

const bigintsAsText = (_key: string, value: unknown): unknown => (typeof value === "bigint" ? String(value) : value);

async function parseToml(text: string, placeAt: PlaceAt): Promise<Parsed> {
  const { parse, TomlError } = await import("smol-toml");
  try {
    const value = JSON.parse(JSON.stringify(parse(text, { integersAsBigInt: "asNeeded" }), bigintsAsText));
    return { value, warnings: [], offsetOf: () => undefined };
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    // The rest of the message quotes the file, which may hold secrets.
    const [cause] = error.message.replace("Invalid TOML document: ", "").split("\n");
    throw new UserError(
      `${placeAt(undefined)}:${error.line}:${error.column}: invalid TOML: ${cause}.${spacesHint(text)}`,
    );
  }
}
