import { createHash } from "node:crypto";
import { appendFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { codeOf, messageOf } from "../../errors/user-error.js";
import { OWNER_ONLY, replaceFile } from "../../files/replace-file.js";
import { stateFolder, stateHome } from "../../files/state-folder.js";
import { log } from "../../logging/log.js";

/** Other configs share the file, so the vectors of unknown texts are kept until there are this many. */
const MAX_UNUSED_LINES = 10_000;
const FOLDER = "vectors";

const digestOf = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 32);

/**
 * One embedder's vectors, by their text. The file has a line for each, which several processes can append to at once.
 * A line states its length, so that one cut short by a crash is known.
 */
export class VectorCache {
  private readonly used = new Map<string, Float32Array>();
  private readonly stored = new Map<string, Float32Array>();
  private readonly path: string;
  private lines = 0;
  private hasWarned = false;

  private constructor(identity: string) {
    this.path = join(stateHome(), FOLDER, `${digestOf(identity)}.txt`);
  }

  static async open(identity: string): Promise<VectorCache> {
    const cache = new VectorCache(identity);
    await cache.read().catch((error: unknown) => codeOf(error) === "ENOENT" || cache.warn(error));
    return cache;
  }

  get(text: string): Float32Array | undefined {
    const vector = this.used.get(text) ?? this.stored.get(digestOf(text));
    if (vector) this.used.set(text, vector);
    return vector;
  }

  add(entries: ReadonlyArray<readonly [string, Float32Array]>): void {
    for (const [text, vector] of entries) this.used.set(text, vector);
    this.lines += entries.length;
    this.write(() => appendFileSync(this.path, entries.map(lineOf).join(""), { mode: OWNER_ONLY }));
  }

  prune(): void {
    if (this.lines - this.used.size > MAX_UNUSED_LINES) this.keepOnlyUsed();
  }

  clear(): void {
    this.used.clear();
    this.keepOnlyUsed();
  }

  private keepOnlyUsed(): void {
    this.stored.clear();
    this.lines = this.used.size;
    this.write(() => replaceFile(this.path, Array.from(this.used, lineOf).join("")));
  }

  private async read(): Promise<void> {
    for await (const line of (await open(this.path)).readLines()) {
      const [digest, length, base64 = ""] = line.split(" ");
      const { buffer } = new Uint8Array(Buffer.from(base64, "base64"));
      const isWhole =
        /^[1-9]\d*$/.test(length) && buffer.byteLength === Number(length) * Float32Array.BYTES_PER_ELEMENT;
      if (isWhole) this.stored.set(digest, new Float32Array(buffer));
      this.lines++;
    }
  }

  private write(change: () => void): void {
    try {
      stateFolder(FOLDER);
      change();
    } catch (error) {
      this.warn(error);
    }
  }

  private warn(error: unknown): void {
    if (!this.hasWarned) log.warn("The tools' vectors cannot be kept on disk.", { cause: messageOf(error) });
    this.hasWarned = true;
  }
}

const lineOf = ([text, { buffer, byteOffset, byteLength, length }]: readonly [string, Float32Array]): string =>
  `\n${digestOf(text)} ${length} ${Buffer.from(buffer, byteOffset, byteLength).toString("base64")}`;
