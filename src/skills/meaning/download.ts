// Fetches a model from Hugging Face, under the variables that its own tools read.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { messageOf, UserError } from "../../errors/user-error.js";
import { replaceFile } from "../../files/replace-file.js";
import { networkFetch } from "../../network/fetch.js";
import { LONGEST_TIMER_MS } from "../../waiting/patience.js";
import type { PinnedModel } from "./model-files.js";

type PinnedFile = PinnedModel["files"][number];

const DEFAULT_TIMEOUT_SECS = 30;

const digestOf = (content: Buffer): string => createHash("sha256").update(content).digest("hex");
const timeoutSecsIn = (variable: string): number => Math.max(Number(process.env[variable]), 0) || DEFAULT_TIMEOUT_SECS;

/**
 * Brings `folder` up to the pinned files. They are held in memory until all have been checked, so an interrupted or
 * wrong download leaves nothing.
 */
export async function downloadModel(
  model: PinnedModel,
  folder: string,
  onProgress: (bytes: number, total: number) => void = () => {},
): Promise<void> {
  const missing = model.files.filter(({ path, sha256 }) => {
    return !existsSync(join(folder, path)) || digestOf(readFileSync(join(folder, path))) !== sha256;
  });
  if (missing.length > 0 && /^(1|on|yes|true)$/i.test(process.env.HF_HUB_OFFLINE ?? ""))
    throw new UserError(`${model.name} cannot be downloaded while HF_HUB_OFFLINE is set.`);
  const hub = (process.env.HF_ENDPOINT || "https://huggingface.co").replace(/\/+$/, "");
  const total = missing.reduce((sum, { bytes }) => sum + bytes, 0);
  let received = 0;
  const contents = new Map<string, Buffer>();
  for (const file of missing) {
    const url = `${hub}/${model.name}/resolve/${model.revision}/${file.path}`;
    const content = await fetchFile(url, file, (bytes) => {
      received += bytes;
      onProgress(received, total);
    }).catch((error: unknown) => {
      throw new UserError(`Cannot download ${url}: ${messageOf(error)}. Nothing was written.`);
    });
    contents.set(join(folder, file.path), content);
  }
  try {
    for (const [path, content] of contents) {
      mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
      replaceFile(path, content);
    }
  } catch (error) {
    throw new UserError(`Cannot write ${folder}: ${messageOf(error)}`);
  }
}

async function fetchFile(url: string, file: PinnedFile, onBytes: (bytes: number) => void): Promise<Buffer> {
  const stalled = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const allow = (secs: number): void => {
    clearTimeout(timer);
    const giveUp = (): void => stalled.abort(new Error(`nothing came for ${secs} s (HF_HUB_DOWNLOAD_TIMEOUT)`));
    timer = setTimeout(giveUp, Math.min(secs * 1000, LONGEST_TIMER_MS));
  };
  const silenceSecs = timeoutSecsIn("HF_HUB_DOWNLOAD_TIMEOUT");
  const { HF_TOKEN, HF_HUB_ETAG_TIMEOUT } = process.env;
  try {
    // A mirror may fetch the whole file before it answers, and people allow for that with this variable.
    allow(Math.max(silenceSecs, Number(HF_HUB_ETAG_TIMEOUT) || 0));
    const headers: Record<string, string> = HF_TOKEN ? { authorization: `Bearer ${HF_TOKEN}` } : {};
    const response = await networkFetch(url, { headers, signal: stalled.signal });
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    const chunks: Uint8Array[] = [];
    let length = 0;
    allow(silenceSecs);
    for await (const chunk of response.body ?? []) {
      length += chunk.length;
      if (length > file.bytes) throw new Error(`it is longer than the expected ${file.bytes} bytes`);
      chunks.push(chunk);
      onBytes(chunk.length);
      allow(silenceSecs);
    }
    const content = Buffer.concat(chunks);
    if (digestOf(content) !== file.sha256) throw new Error(`its SHA-256 digest is not the expected ${file.sha256}`);
    return content;
  } finally {
    clearTimeout(timer);
    stalled.abort();
  }
}
