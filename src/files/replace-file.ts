import { randomUUID } from "node:crypto";
import { renameSync, rmSync, writeFileSync } from "node:fs";

export const OWNER_ONLY = 0o600;

/** Replaces a file in one step, so that no reader and no crash ever sees half of it. */
export function replaceFile(path: string, content: string | Uint8Array, mode: number = OWNER_ONLY): void {
  const draft = `${path}.${randomUUID()}.tmp`;
  try {
    writeFileSync(draft, content, { mode, flag: "wx", flush: true });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}
