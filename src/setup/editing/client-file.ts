// Adds entries to a client's file and takes them out, and changes nothing else in it.
import {
  accessSync,
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { tableAt, valueAt } from "../../config/dialects.js";
import { formatOf, isTable, type KeyPath, parseDocument, type Table } from "../../config/document.js";
import { membersOf } from "../../config/server-sections.js";
import { messageOf, UserError } from "../../errors/user-error.js";
import { OWNER_ONLY, replaceFile } from "../../files/replace-file.js";
import { encodeTextFile, readTextFile, type TextFile } from "../../files/text-file.js";
import { jsonSyntax } from "./json.js";
import { lineStart, nextLineStart, type Placed, type Syntax } from "./syntax.js";
import { tomlSyntax } from "./toml.js";
import { yamlSyntax } from "./yaml.js";

const syntaxOf = (file: string): Syntax => ({ json: jsonSyntax, toml: tomlSyntax, yaml: yamlSyntax })[formatOf(file)];
const NEW_FILE: TextFile = { text: "", encoding: "utf-8", hasByteOrderMark: false };
const COMMENT = /^(\/\/|\/\*|#)|\*\/$/;

/** Key order and prototypes differ between parsers; this spelling of a value does not. */
export function canonical(value: unknown): string {
  return JSON.stringify(value, (_key, member: unknown) => {
    return isTable(member) ? Object.fromEntries(Object.entries(member).sort(([a], [b]) => (a < b ? -1 : 1))) : member;
  });
}

/** The entry alone, as it is written in that kind of file. */
export function entryText(file: string, placed: Placed): string {
  const syntax = syntaxOf(file);
  return syntax.insert("", placed.section, syntax.spell(placed, ""))?.trimEnd() ?? "";
}

/** What a file means if one section holds `members`, in any order. */
function meaningOf(root: Table, section: KeyPath, members: ReadonlyArray<{ name: string; value: unknown }>): string {
  const without = (table: Table, [key, ...rest]: KeyPath): Table => ({
    ...table,
    [key]: rest.length > 0 ? without(tableAt(table, [key]), rest) : undefined,
  });
  return canonical([without(root, section), members.map(({ name, value }) => canonical([name, value])).sort()]);
}

/** One version of a client's file. An edit gives another version, or undefined if it cannot be made safely. */
export class ClientFile {
  private constructor(
    readonly path: string,
    /** Undefined if there is no such file. */
    readonly content: TextFile | undefined,
    private readonly root: Table,
  ) {}

  static read(path: string): Promise<ClientFile> {
    return ClientFile.of(path, existsSync(path) ? readTextFile(path) : undefined);
  }

  static async of(path: string, content: TextFile | undefined): Promise<ClientFile> {
    return new ClientFile(path, content, (await parseDocument(path, content?.text ?? "")).root);
  }

  get text(): string {
    return this.content?.text ?? "";
  }

  withText(text: string): Promise<ClientFile> {
    return ClientFile.of(this.path, { ...(this.content ?? NEW_FILE), text });
  }

  entry(section: KeyPath, name: string): unknown {
    return membersOf(this.root, section).find((member) => member.name === name)?.value;
  }

  /** With a `source` that has the entry, it gets the text that it has there, and its place beside its comment. */
  async adding(placed: Placed, source?: ClientFile): Promise<ClientFile | undefined> {
    const { section, name, entry, inList } = placed;
    const present = valueAt(this.root, section) ?? (inList ? [] : {});
    if (inList ? !Array.isArray(present) : !isTable(present)) return undefined;
    const syntax = syntaxOf(this.path);
    const cut = source?.cut(section, name);
    const places = [...(cut ? placesByComments(cut.rest, cut.at, this.text) : []), undefined];
    const members = [...membersOf(this.root, section), { name, value: entry }];
    for (const piece of [cut?.piece ?? [], syntax.spell(placed, this.text)].flat()) {
      for (const at of places) {
        const edited = await this.checked(syntax.insert(this.text, section, piece, at), section, members);
        if (edited) return edited;
      }
    }
    return undefined;
  }

  removing(section: KeyPath, name: string): Promise<ClientFile | undefined> {
    const others = membersOf(this.root, section).filter((member) => member.name !== name);
    return this.checked(this.cut(section, name)?.rest, section, others);
  }

  /** Makes the file on disk this version, and gives the path of its backup if it needs one. */
  save(): string | undefined {
    const { path, content } = this;
    try {
      if (!content) rmSync(path, { force: true });
      else if (existsSync(path)) return replaceWithBackup(path, encodeTextFile(content));
      else {
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, encodeTextFile(content), { mode: OWNER_ONLY });
      }
      return undefined;
    } catch (error) {
      throw new UserError(`Cannot write ${path}: ${messageOf(error)}`);
    }
  }

  private cut(section: KeyPath, name: string) {
    const member = membersOf(this.root, section).find((candidate) => candidate.name === name);
    return member && syntaxOf(this.path).cut(this.text, [...section, member.key]);
  }

  private async checked(
    text: string | undefined,
    section: KeyPath,
    members: ReadonlyArray<{ name: string; value: unknown }>,
  ): Promise<ClientFile | undefined> {
    // An edit that does not parse is refused, like one that changes anything else.
    const edited = text === undefined ? undefined : await this.withText(text).catch(() => undefined);
    const meaning = edited && meaningOf(edited.root, section, membersOf(edited.root, section));
    return meaning === meaningOf(this.root, section, members) ? edited : undefined;
  }
}

/** An entry was cut from `earlier` at `at`. Gives the places in `text` before the comment beside it, and below the one above. */
function placesByComments(earlier: string, at: number, text: string): number[] {
  const start = lineStart(earlier, at);
  const find = (line: string): number[] => {
    const comment = line.trim();
    const isUnique = COMMENT.test(comment) && text.split(comment).length === 2;
    return isUnique ? [text.indexOf(comment)] : [];
  };
  const beside = at > start ? find(earlier.slice(at, nextLineStart(earlier, at))) : [];
  const above = start > 0 ? find(earlier.slice(lineStart(earlier, start - 1), start)) : [];
  return [...beside, ...above.map((offset) => nextLineStart(text, offset))];
}

function replaceWithBackup(file: string, content: Buffer): string {
  // A file kept in a dotfiles repository is a link, and must stay one.
  const target = realpathSync(file);
  accessSync(target, constants.W_OK);
  let backup = `${file}.bak`;
  for (let number = 2; existsSync(backup); number++) backup = `${file}.${number}.bak`;
  copyFileSync(target, backup, constants.COPYFILE_EXCL);
  replaceFile(target, content, statSync(target).mode);
  return backup;
}
