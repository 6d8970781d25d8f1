// What makes typing at the REPL easier: completion, and the lines of earlier sessions.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../../errors/user-error.js";
import { replaceFile } from "../../files/replace-file.js";
import { stateFolder, stateHome } from "../../files/state-folder.js";
import { log } from "../../logging/log.js";
import { PYTHON_WORDS, spellParameter } from "../../skills/catalog/python-names.js";
import type { Catalog } from "../../skills/types.js";

export const HISTORY_LINES = 1000;
const HISTORY_FILE = "repl-history";

/** The newest line first, as readline has them. */
export function readHistory(): string[] {
  try {
    return readFileSync(join(stateHome(), HISTORY_FILE), "utf8").split("\n").filter(Boolean).reverse();
  } catch {
    return [];
  }
}

/** Adds to what is in the file, which another REPL may have changed meanwhile. */
export function addToHistory(line: string): void {
  try {
    const lines = [line, ...readHistory()].slice(0, HISTORY_LINES).reverse();
    replaceFile(join(stateFolder(), HISTORY_FILE), `${lines.join("\n")}\n`);
  } catch (error) {
    log.debug(`The line was not added to the history: ${messageOf(error)}`);
  }
}

const DOTTED_NAME = /(?<![\p{XID_Continue}.)\]"'])(?:([\p{XID_Start}_][\p{XID_Continue}.]*)\.)?(\p{XID_Continue}*)$/u;

/** `dir` asks the session, about a dotted name or with "" about its own variables. No call is ever evaluated. */
export async function completions(
  line: string,
  catalog: Catalog,
  dir: (owner: string) => Promise<string[]>,
): Promise<[choices: string[], typed: string]> {
  // At the start of a line the key indents.
  if (line.trim() === "") return [["    "], ""];
  const [, owner = "", typed] = DOTTED_NAME.exec(line) ?? [];
  if (typed === undefined) return [[], ""];
  const skills = catalog.skills.filter(({ tools }) => tools.length > 0);
  const globals = skills.flatMap(({ name, tools }) => [spellParameter(name), ...tools.map((tool) => tool.scriptName)]);
  const names = [...(await dir(owner)), ...(owner === "" ? [...globals, ...PYTHON_WORDS] : [])];
  const fitting = names.filter((name) => name.startsWith(typed) && (typed !== "" || !name.startsWith("_")));
  return [[...new Set(fitting)].sort(), typed];
}
