// What `install` did to a client's file, kept in the state folder so that `uninstall` can undo it.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { messageOf, UserError } from "../errors/user-error.js";
import { replaceFile } from "../files/replace-file.js";
import { stateFolder, stateHome } from "../files/state-folder.js";

const FOLDER = "installs";

const installSchema = z.object({
  /** What the client calls our entry. */
  name: z.string(),
  /** The whole file, unless there was none. */
  before: z
    .object({ text: z.string(), encoding: z.enum(["utf-8", "utf-16le", "utf-16be"]), hasByteOrderMark: z.boolean() })
    .optional(),
  /** The digest of the text that was written. */
  after: z.string(),
  removed: z.array(z.object({ section: z.array(z.union([z.string(), z.number()])).readonly(), name: z.string() })),
});

export type Install = z.infer<typeof installSchema>;

export const digestOf = (text: string): string => createHash("sha256").update(text).digest("hex");

const recordOf = (file: string): string => join(stateHome(), FOLDER, `${digestOf(file).slice(0, 32)}.json`);

/** The oldest first. */
export function installsInto(file: string): Install[] {
  const record = recordOf(file);
  try {
    return existsSync(record) ? z.array(installSchema).parse(JSON.parse(readFileSync(record, "utf8"))) : [];
  } catch {
    throw new UserError(
      `The record of earlier installs, ${record}, cannot be read. Delete it to go on. Entries that were taken out are still in the .bak files beside ${file}.`,
    );
  }
}

export function recordInstalls(file: string, installs: readonly Install[]): void {
  const record = recordOf(file);
  if (installs.length > 0) stateFolder(FOLDER);
  try {
    if (installs.length > 0) replaceFile(record, JSON.stringify(installs));
    else rmSync(record, { force: true });
  } catch (error) {
    throw new UserError(`Cannot write ${record}: ${messageOf(error)}`);
  }
}
