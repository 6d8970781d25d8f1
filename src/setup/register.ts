// Adds one entry to a client's file, and changes nothing else in it.
import {
  accessSync,
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  realpathSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { applyEdits, modify } from "jsonc-parser";
import { stringify } from "smol-toml";
import { valueAt } from "../config/dialects.js";
import { formatOf, isTable, parseDocument, type Table } from "../config/document.js";
import { messageOf, UserError } from "../errors/user-error.js";
import { OWNER_ONLY, replaceFile } from "../files/replace-file.js";
import { encodeTextFile, readTextFile, type TextFile } from "../files/text-file.js";

const NEW_FILE: TextFile = { text: "", encoding: "utf-8", hasByteOrderMark: false };

export interface Registration {
  readonly file: string;
  readonly section: string;
  readonly name: string;
  readonly entry: Table;
}

/** Key order and prototypes differ between parsers; this spelling of a value does not. */
function canonical(value: unknown): string {
  return JSON.stringify(value, (_key, member: unknown) => {
    return isTable(member) ? Object.fromEntries(Object.entries(member).sort(([a], [b]) => (a < b ? -1 : 1))) : member;
  });
}

/** The entry alone, as it is written in that kind of file. */
export function entryText({ file, section, name, entry }: Registration): string {
  const content = { [section]: { [name]: entry } };
  return formatOf(file) === "toml" ? `${stringify(content).trim()}\n` : `${JSON.stringify(content, null, 2)}\n`;
}

/** The file with the entry in it, or undefined if it is there already. Writes nothing. */
export async function withEntry(registration: Registration): Promise<TextFile | undefined> {
  const { file, section, name, entry } = registration;
  const original = existsSync(file) ? readTextFile(file) : NEW_FILE;
  const { root } = await parseDocument(file, original.text);
  const present = valueAt(root, [section, name]);
  if (present !== undefined) {
    if (canonical(present) === canonical(entry)) return undefined;
    throw new UserError(
      `${file} already has a different server called '${name}'. Remove it, or choose another --name.`,
    );
  }
  const servers = root[section] ?? {};
  const expected = isTable(servers) ? { ...root, [section]: { ...servers, [name]: entry } } : undefined;
  try {
    const text = (formatOf(file) === "toml" ? appendTable : insertMember)(original.text, registration);
    if (canonical((await parseDocument(file, text)).root) === canonical(expected)) return { ...original, text };
  } catch {
    // An edit that does not parse is refused below, like one that changes anything else.
  }
  throw new UserError(`The entry cannot be added safely to ${file}. Add it by hand:\n${entryText(registration)}`);
}

const lineEndOf = (text: string): string => (text.includes("\r\n") ? "\r\n" : "\n");

function appendTable(text: string, registration: Registration): string {
  const gap = text === "" ? "" : text.endsWith("\n") ? "\n" : "\n\n";
  return text + (gap + entryText(registration)).replaceAll("\n", lineEndOf(text));
}

function insertMember(text: string, registration: Registration): string {
  if (text.trim() === "") return entryText(registration);
  const { section, name, entry } = registration;
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const formattingOptions = {
    insertSpaces: indent[0] === " ",
    tabSize: indent[0] === " " ? indent.length : 4,
    eol: lineEndOf(text),
  };
  // First among its siblings: added last, it would come between a member and the comment at the end of its line.
  return applyEdits(text, modify(text, [section, name], entry, { formattingOptions, getInsertionIndex: () => 0 }));
}

/** Writes the file, and gives the path of its backup if it existed. */
export function saveWithBackup(file: string, content: TextFile): string | undefined {
  try {
    if (!existsSync(file)) {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, encodeTextFile(content), { mode: OWNER_ONLY });
      return undefined;
    }
    // A file kept in a dotfiles repository is a link, and must stay one.
    const target = realpathSync(file);
    accessSync(target, constants.W_OK);
    let backup = `${file}.bak`;
    for (let number = 2; existsSync(backup); number++) backup = `${file}.${number}.bak`;
    copyFileSync(target, backup, constants.COPYFILE_EXCL);
    replaceFile(target, encodeTextFile(content), statSync(target).mode);
    return backup;
  } catch (error) {
    throw new UserError(`Cannot write ${file}: ${messageOf(error)}`);
  }
}
