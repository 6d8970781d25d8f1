// Skills that are folders: a SKILL.md of instructions, and other files as resources.

import { isUtf8 } from "node:buffer";
import { type Dirent, existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { basename, extname, join, sep } from "node:path";
import { unescape as unescapePercents } from "node:querystring";
import type * as Yaml from "yaml";
import type { Listing, SkillState } from "../../downstream/offer.js";
import { EMPTY_LISTING } from "../../downstream/offer.js";
import { ToolError } from "../../errors/call-errors.js";
import { messageOf } from "../../errors/user-error.js";
import { readTextFile } from "../../files/text-file.js";
import type { PlainObject } from "../../json/value.js";
import { objectOf, textOf } from "../../json/value.js";
import type { Provider } from "../provider.js";
import type { ResourceContents } from "../types.js";

const SKILL_FILE = "SKILL.md";
const MAX_SEARCH_DEPTH = 3;
const MAX_LISTED_FILES = 500;
const MAX_FILE_BYTES = 16 * 2 ** 20;
const FRONT_MATTER = /^\s*---[ \t]*\n(.*?)^---[ \t]*$/ms;
const BINARY_TYPES: Readonly<Record<string, string>> = {
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
  ".pdf": "application/pdf",
};

/** Hidden files are where a folder keeps its `.env` and `.git`. */
const isOffered = (name: string): boolean => !name.startsWith(".") && name !== "node_modules" && name !== "__pycache__";

function entriesOf(folder: string): Dirent[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries.filter(({ name }) => isOffered(name)).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

/** The folders at or under `path` that hold a SKILL.md. */
export function findSkillFolders(path: string, depth = 0): string[] {
  if (existsSync(join(path, SKILL_FILE))) return [path];
  if (depth === MAX_SEARCH_DEPTH) return [];
  return entriesOf(path).flatMap((entry) =>
    entry.isFile() ? [] : findSkillFolders(join(path, entry.name), depth + 1),
  );
}

function collectFiles(folder: string, prefix: string, files: string[]): string[] {
  for (const entry of entriesOf(folder)) {
    if (files.length >= MAX_LISTED_FILES) break;
    if (entry.isDirectory()) collectFiles(join(folder, entry.name), `${prefix}${entry.name}/`, files);
    else if (entry.isFile()) files.push(prefix + entry.name);
  }
  return files;
}

function readFrontMatter(text: string): PlainObject {
  // Required rather than imported: skills are named in the answer to `initialize`, which cannot wait for a module.
  const yaml: typeof Yaml = createRequire(import.meta.url)("yaml");
  try {
    return objectOf(yaml.parse(text, { schema: "failsafe", logLevel: "error" }));
  } catch {
    // An unquoted colon in a description is not YAML, but it is common and its meaning is plain.
    return Object.fromEntries(Array.from(text.matchAll(/^(\w+):[ \t]*(.*)$/gm), ([, key, value]) => [key, value]));
  }
}

export class FolderSkill implements Provider {
  readonly kind = "folder";
  readonly name: string;
  readonly state: SkillState = "ready";
  readonly failure: string | undefined;
  readonly description: string = "";
  readonly listing: Listing = EMPTY_LISTING;

  constructor(readonly folder: string) {
    this.name = basename(folder);
    try {
      const text = readTextFile(join(folder, SKILL_FILE)).text.replace(/\r\n?/g, "\n");
      const frontMatter = /^\s*---/.test(text) ? FRONT_MATTER.exec(text) : null;
      const fields = frontMatter ? readFrontMatter(frontMatter[1]) : {};
      const instructions = text.slice(frontMatter?.[0].length).trim();
      this.name = textOf(fields.name)?.replace(/\s+/g, " ").trim() || this.name;
      this.description = textOf(fields.description) ?? instructions;
      const resources = collectFiles(folder, "", []).map((file) => ({ uri: this.uriOf(file) }));
      this.listing = { ...EMPTY_LISTING, instructions, resources };
    } catch (error) {
      this.state = "failed";
      this.failure = messageOf(error);
    }
  }

  /** Takes a listed URI, or the relative path by which the instructions speak of a file. */
  async readResource(uri: string): Promise<ResourceContents[]> {
    const base = this.uriOf("");
    const file = uri.startsWith(base) ? unescapePercents(uri.slice(base.length)) : uri.replace(/^\.\//, "");
    const path = this.pathOf(file);
    if (path === undefined) throw new ToolError(`The skill '${this.name}' has no resource '${uri}'.`);
    if (statSync(path).size > MAX_FILE_BYTES) throw new ToolError(`The resource '${uri}' is larger than 16 MiB.`);
    const bytes = await readFile(path).catch((error: unknown) => {
      throw new ToolError(`Cannot read '${uri}': ${messageOf(error)}`);
    });
    const mimeType = BINARY_TYPES[extname(file).toLowerCase()];
    if (mimeType === undefined && isUtf8(bytes)) return [{ uri: this.uriOf(file), text: bytes.toString() }];
    return [
      { uri: this.uriOf(file), mimeType: mimeType ?? "application/octet-stream", blob: bytes.toString("base64") },
    ];
  }

  private uriOf(file: string): string {
    return `skill://${[this.name, ...file.split("/")].map((part) => encodeURIComponent(part.toWellFormed())).join("/")}`;
  }

  /** Judged by the real path, so that neither `..` nor a link leads out of the folder or to a hidden file. */
  private pathOf(file: string): string | undefined {
    try {
      const root = realpathSync(this.folder) + sep;
      const path = realpathSync(join(root, file));
      const isInside = path.startsWith(root) && path.slice(root.length).split(sep).every(isOffered);
      return isInside && statSync(path).isFile() ? path : undefined;
    } catch {
      return undefined;
    }
  }
}
