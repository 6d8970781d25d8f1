import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Endpoint } from "../config/config.js";
import { messageOf } from "../errors/user-error.js";
import { replaceFile } from "../files/replace-file.js";
import { stateFolder, stateHome } from "../files/state-folder.js";
import type { JsonType } from "../json/value.js";
import { log } from "../logging/log.js";
import type { Listing } from "./offer.js";

/** A file of any other version is ignored, and replaced when the server next starts. */
const VERSION = 1;
const FOLDER = "catalogs";
const ABANDONED_MS = 90 * 24 * 3600 * 1000;
export const EXPIRED = 0;

/** What it took to connect, so that the next start goes straight there. */
export interface Traits {
  readonly isModern: boolean;
  readonly usesSse: boolean;
  /** The server is this same program. */
  readonly isProxy: boolean;
}

export interface CachedCatalog {
  readonly savedAt: number;
  /** How long the server said that it stays fresh. Release 0.1.0 wrote none, and kept less of each tool. */
  readonly ttlMs?: number;
  readonly traits: Traits;
  /** All of it: allow-lists apply after the cache, so editing one needs no restart. */
  readonly listing: Listing;
}

/** What a tool's JSON looks like. A type alias, so that it passes for the plain object that it is. */
export type Shape = {
  readonly type: readonly JsonType[];
  readonly items?: Shape;
  readonly properties?: Readonly<Record<string, Shape>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: Shape;
};

interface Contents {
  catalog: CachedCatalog;
  shapes: Array<[callerAndTool: string, shape: Shape]>;
}

const digest = (text: string): string => createHash("sha256").update(text).digest("hex");

/** Each edit of a server's entry leaves files behind. One that is in use is written again every day. */
function removeAbandoned(folder: string): void {
  for (const file of readdirSync(folder).filter((name) => name.endsWith(".catalog.jsonl"))) {
    if (Date.now() - statSync(join(folder, file)).mtimeMs < ABANDONED_MS) continue;
    for (const name of [file, file.replace(".catalog.", ".shapes.")]) rmSync(join(folder, name), { force: true });
  }
}

/** What is remembered of one server between starts. Losing it costs only time, so no failure here is an error. */
export class CatalogCache {
  private readonly key: string;

  constructor(name: string, endpoint: Endpoint) {
    // Relative paths in a command mean another program in another folder; a remote server's name selects its log-in.
    const context = endpoint.kind === "stdio" ? (endpoint.cwd ?? process.cwd()) : name;
    this.key = digest(JSON.stringify([endpoint, context])).slice(0, 32);
  }

  read<Part extends keyof Contents>(part: Part): Contents[Part] | undefined {
    try {
      const [header, body] = readFileSync(join(stateHome(), FOLDER, this.fileOf(part)), "utf8").split("\n");
      const { version, sha256 } = JSON.parse(header);
      // The digest shows that the body is what `write` wrote, so its form needs no other check.
      return version === VERSION && sha256 === digest(body) ? JSON.parse(body) : undefined;
    } catch {
      return undefined;
    }
  }

  write<Part extends keyof Contents>(part: Part, content: Contents[Part]): void {
    try {
      const body = JSON.stringify(content);
      const header = JSON.stringify({ version: VERSION, sha256: digest(body) });
      replaceFile(join(stateFolder(FOLDER), this.fileOf(part)), `${header}\n${body}\n`);
      if (part === "catalog") removeAbandoned(stateFolder(FOLDER));
    } catch (error) {
      log.debug(`The catalog was not cached: ${messageOf(error)}`);
    }
  }

  /** Keeps the catalog, but has the next start check the server instead of trusting it. */
  expire(): void {
    const catalog = this.read("catalog");
    if (catalog && catalog.savedAt !== EXPIRED) this.write("catalog", { ...catalog, savedAt: EXPIRED });
  }

  private fileOf(part: keyof Contents): string {
    return `${this.key}.${part}.jsonl`;
  }
}
