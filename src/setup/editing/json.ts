import { findNodeAtLocation, type Node, parseTree } from "jsonc-parser";
import type { KeyPath } from "../../config/document.js";
import { indentAt, indented, lineStart, nextLineStart, type Syntax, spliced, unindented, withLines } from "./syntax.js";

const stepOf = (text: string): string => /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
const endOf = ({ offset, length }: Node): number => offset + length;

function nodeAt(text: string, path: KeyPath): Node | undefined {
  const tree = parseTree(text, [], { allowTrailingComma: true });
  return tree && findNodeAtLocation(tree, [...path]);
}

/** Where the comma after a member is, beyond any comments. */
function commaAfter(text: string, member: Node): number | undefined {
  const gap = /(?:\s|\/\/.*|\/\*[\s\S]*?\*\/)*/y;
  gap.lastIndex = endOf(member);
  gap.test(text);
  return text[gap.lastIndex] === "," ? gap.lastIndex : undefined;
}

export const jsonSyntax: Syntax = {
  spell: ({ name, entry }, text) => `${JSON.stringify(name)}: ${JSON.stringify(entry, null, stepOf(text))}`,

  cut(text, path) {
    const member = nodeAt(text, path)?.parent;
    if (member?.type !== "property") return undefined;
    const previous = member.parent?.children?.findLast(({ offset }) => offset < member.offset);
    const comma = commaAfter(text, member) ?? (previous && commaAfter(text, previous));
    let rest = comma === undefined ? text : spliced(text, comma, comma + 1);
    const start = member.offset - (comma !== undefined && comma < member.offset ? 1 : 0);
    rest = rest.slice(0, start) + rest.slice(start + member.length).replace(/^[ \t]+/, "");
    const [from, to] = [lineStart(rest, start), nextLineStart(rest, start)];
    const leavesBlankLine = rest.slice(from, to).trim() === "";
    return {
      rest: leavesBlankLine ? spliced(rest, from, to) : rest,
      piece: unindented(text.slice(member.offset, endOf(member)), indentAt(text, member.offset)),
      at: leavesBlankLine ? from : start,
    };
  },

  insert(text, section, piece, at) {
    const table = nodeAt(text, section);
    if (!table) {
      const braced = `{\n${indented(piece, stepOf(text))}\n}`;
      if (section.length === 0) return withLines(text.trim() === "" ? "" : text, text.trim() ? text.length : 0, braced);
      return this.insert(text, section.slice(0, -1), `${JSON.stringify(section.at(-1))}: ${braced}`);
    }
    if (table.type !== "object") return undefined;
    const members = table.children ?? [];
    const outer = indentAt(text, table.offset);
    const startsLine = members.length > 0 && lineStart(text, members[0].offset) > table.offset;
    const lines = indented(piece, startsLine ? indentAt(text, members[0].offset) : outer + stepOf(text));

    if (at === undefined) {
      // First among its siblings: added last, it would come between a member and the comment at the end of its line.
      const [opening = ""] = /^\{(?:[ \t]*\/\/.*)?/.exec(text.slice(table.offset)) ?? [];
      const start = table.offset + opening.length;
      const closing = text[start] === "}" ? `\n${outer}` : "";
      return spliced(text, start, start, `\n${lines}${members.length > 0 ? "," : closing}`);
    }
    const comma = members.some(({ offset }) => offset >= at) ? "," : "";
    const insertion = at === lineStart(text, at) ? `${lines}${comma}\n` : `${lines.trimStart()}${comma} `;
    const edited = spliced(text, at, at, insertion);
    const previous = members.findLast(({ offset }) => offset < at);
    const needsComma = previous && commaAfter(text, previous) === undefined;
    return needsComma ? spliced(edited, endOf(previous), endOf(previous), ",") : edited;
  },
};
