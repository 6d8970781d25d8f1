import { isCollection, isMap, isNode, isPair, isScalar, isSeq, parseDocument, stringify } from "yaml";
import type { KeyPath } from "../../config/document.js";
import { indentAt, indented, lineStart, nextLineStart, type Syntax, spliced, unindented, withLines } from "./syntax.js";

/** Clients that use YAML have their servers at the top level. */
function sectionOf(text: string, [name]: KeyPath) {
  const { contents } = parseDocument(text);
  return isMap(contents) ? contents.items.find(({ key }) => isScalar(key) && key.value === name) : undefined;
}

/** Where the line starts that holds a member's key, or an item's dash. */
function startOf(text: string, member: unknown): number {
  const node = isPair(member) ? member.key : member;
  const offset = isNode(node) ? (node.range?.[0] ?? 0) : 0;
  return lineStart(text, isPair(member) ? offset : text.slice(0, offset).search(/-(?:\s|#.*|&\S+)*$/));
}

/** A member ends with the last of the lines below it that are indented further. */
function endOf(text: string, start: number): number {
  const depth = indentAt(text, start).length;
  let end = nextLineStart(text, start);
  for (let line = end; line < text.length; line = nextLineStart(text, line)) {
    const content = text.slice(line, nextLineStart(text, line)).trim();
    if (content !== "" && indentAt(text, line).length > depth) end = nextLineStart(text, line);
    else if (content !== "" && !content.startsWith("#")) break;
  }
  return end;
}

export const yamlSyntax: Syntax = {
  spell: ({ name, entry, inList }) => stringify(inList ? [entry] : { [name]: entry }, { lineWidth: 0 }).trimEnd(),

  cut(text, path) {
    const { key, value: members } = sectionOf(text, path) ?? {};
    if (!key || !isCollection(members) || members.flow) return undefined;
    const member = isSeq(members)
      ? members.items[Number(path[1])]
      : members.items.find((pair) => isScalar(pair.key) && String(pair.key.value) === path[1]);
    if (member === undefined) return undefined;
    const at = startOf(text, member);
    const end = endOf(text, at);
    const piece = unindented(text.slice(at, end).trimEnd(), indentAt(text, at));
    const rest = spliced(text, at, end);
    if (members.items.length > 1) return { rest, piece, at };
    // A section with nothing below it is null, which a client may refuse.
    const colon = text.indexOf(":", key.range[1]) + 1;
    const empty = isSeq(members) ? " []" : " {}";
    return { rest: spliced(rest, colon, colon, empty), piece, at: at + empty.length };
  },

  insert(text, section, piece, at) {
    const { key, value: members } = sectionOf(text, section) ?? {};
    if (!key) return withLines(text, text.length, `${section[0]}:\n${indented(piece, "  ")}`);
    if (isCollection(members) && !members.flow) {
      const lines = indented(piece, indentAt(text, startOf(text, members.items[0])));
      return withLines(text, at ?? nextLineStart(text, key.range[1]), lines);
    }
    const colon = text.indexOf(":", key.range[1]) + 1;
    const bare = text.slice(0, colon) + text.slice(colon).replace(/^[ \t]*(\{\s*\}|\[\s*\]|null|~)/, "");
    const place = at === undefined ? nextLineStart(bare, colon) : at - (text.length - bare.length);
    return withLines(bare, place, indented(piece, `${indentAt(text, colon)}  `));
  },
};
