"""Reads the structure of documents, by recursive descent over their characters."""

import re
from typing import Iterator

from yaml.composer import ComposerError, Node
from yaml.error import MarkedYAMLError
from yaml.resolver import CORE
from yaml.scanner import BLANKS, BREAKS, Cursor

__all__ = ["ParserError"]

_LONGEST_KEY = 1024
_URI = r"(?:[\w;/?:@&=+$,.!~*'()\[\]-]|%[0-9a-fA-F]{2})+"
_NAME = re.compile(r"[\w-]*", re.ASCII)
_TAG = re.compile(rf"!<({_URI})>|(![\w-]*!|!)({_URI})|!", re.ASCII)
_BREAK = re.compile(f"[{BREAKS}]")


class ParserError(MarkedYAMLError):
    pass


def _unquoted(uri):
    if "%" not in uri:
        return uri
    from urllib.parse import unquote

    return unquote(uri)


class Documents(Cursor):
    def each(self) -> Iterator[Node]:
        is_first = True
        while self.skip():
            yield self._document(is_first)
            is_first = False

    def only(self) -> Node | None:
        root = self._document(True) if self.skip() else None
        if self.skip():
            at = self.at
            self._open_document(False)
            raise self.error("a second document starts here: use safe_load_all to read several", at, ComposerError)
        return root

    def _document(self, is_first):
        self._open_document(is_first)
        root = self._block(-1)
        self.skip()
        if not self.is_document_over():
            raise self._unexpected("the end of the document")
        while self.is_marker(self.at) and self.text[self.at] == ".":
            self.at += 3
            self.skip()
        return root

    def _open_document(self, is_first):
        self.anchors = {}
        self.handles = {}
        if is_first and not self.is_document_over():
            return
        has_version = False
        while self.skip() == "%" and self.at == self.line_start:
            at, line = self.at, self.rest_of_line().partition(" #")[0].rstrip(" ")
            name = line.partition(" ")[0]
            if name == "%YAML":
                if has_version or not re.fullmatch(r"%YAML +0*1\.[0-9]+", line):
                    raise self.error("a document may have one %YAML directive, for a version 1.x", at, ParserError)
                has_version = True
            elif name == "%TAG":
                found = re.fullmatch(rf"%TAG +(![\w-]*!|!) +({_URI})", line, re.ASCII)
                if not found or found[1] in self.handles:
                    raise self.error("this %TAG directive is malformed or repeated", at, ParserError)
                self.handles[found[1]] = _unquoted(found[2])
            elif name == "%" or not _NAME.fullmatch(name, 1):
                raise self.error("this directive has no valid name", at)
        if not (self.is_marker(self.at) and self.text[self.at] == "-"):
            raise self._unexpected("'---' to start a document")
        self.at += 3

    def _unexpected(self, wanted):
        found = self.text[self.at:self.at + 1]
        if found and found in "@`%" and not self.is_document_over():
            return self.error(f"a value that starts with {found!r} needs quotes")
        found = repr(found) if found else "the end of the text"
        return self.error(f"expected {wanted}, found {found}", None, ParserError)

    def _name(self):
        name = _NAME.match(self.text, self.at + 1)[0]
        self.at += 1 + len(name)
        if not name or self.text[self.at:self.at + 1] not in BLANKS + "?:,]}%@`":
            raise self.error("an anchor or alias is named with letters, digits, '-' and '_': quote it if it is text")
        return name

    def _tag(self):
        at, found = self.at, _TAG.match(self.text, self.at)
        self.at = found.end()
        verbatim, handle, suffix = found.groups()
        if self.text[self.at:self.at + 1] not in " " + BREAKS or (handle == "!" and "!" in suffix):
            raise self.error("this tag is malformed: quote it if it is text")
        if handle is None:
            return _unquoted(verbatim or "!")
        prefix = self.handles.get(handle) or {"!": "!", "!!": CORE}.get(handle)
        if prefix is None:
            raise self.error(f"no %TAG directive defines {handle}", at, ParserError)
        return prefix + _unquoted(suffix)

    def _properties(self, node, in_flow):
        """Reads an anchor and a tag. Outside brackets it stops at a new line, where they may be those of a key."""
        while True:
            at, next = self.at, self.text[self.at:self.at + 1]
            if next == "&" and node.anchor is None:
                node.anchor = self._name()
                if self.anchors.setdefault(node.anchor, node) is not node:
                    raise self.error(f"the anchor &{node.anchor} is defined twice", at, ComposerError)
            elif next == "!" and node.tag is None:
                node.tag = self._tag()
            else:
                return
            self.skip()
            if self.at == self.line_head and not in_flow:
                return

    def _inline(self, node, indent, in_flow):
        """Reads what follows the properties of a node that is not a block collection."""
        at, next = self.at, self.text[self.at:self.at + 1]
        is_bare = node.anchor is None and node.tag is None
        if next == "*" and is_bare:
            name = self._name()
            if name not in self.anchors:
                raise self.error(f"the alias *{name} has no anchor before it", at, ComposerError)
            return self.anchors[name]
        if next == "[" or next == "{":
            self._flow_collection(node)
        elif next == '"' or next == "'":
            node.content, node.is_plain = self.quoted(), False
        elif (next == "|" or next == ">") and not in_flow:
            node.content, node.is_plain = self.block_scalar(indent), False
        elif not self.is_document_over() and (
            next not in "-?:,]}&*!|>%@`"
            or (next in ("-" if in_flow else "-?:") and self.text[at + 1:at + 2] not in BLANKS)
        ):
            node.content = self.plain(indent, in_flow)
        elif is_bare:
            if not in_flow and next in ("-", "?"):
                raise self.error(f"an entry with {next!r} must start on a line of its own")
            raise self._unexpected("a value")
        return node

    def _is_key(self, start):
        """Whether the colon that is here makes a key of what began at `start`. A key is short and on one line."""
        return self.at - start <= _LONGEST_KEY and not _BREAK.search(self.text[start:self.at])

    def _flow_node(self, may_be_empty_before=""):
        if (next := self.skip()) and next in may_be_empty_before:
            return Node(self.at)
        node = Node(self.at)
        self._properties(node, True)
        return self._inline(node, -1, True)

    def _flow_collection(self, node):
        opened = self.at
        node.kind, closer = ("sequence", "]") if self.text[opened] == "[" else ("mapping", "}")
        node.content = []
        self.at += 1
        while (next := self.skip()) != closer:
            start, is_pair = self.at, next == "?"
            self.at += is_pair
            entry = self._flow_node(":," + closer if is_pair else "")
            if self.skip() == ":" and (is_pair or self._is_key(start)):
                self.at += 1
                entry = entry, self._flow_node("," + closer)
            elif is_pair or closer == "}":
                entry = entry, Node(self.at)
            if closer == "]" and type(entry) is tuple:
                pair, entry = entry, Node(start)
                entry.kind, entry.content = "mapping", [pair]
            node.content.append(entry)
            if (next := self.skip()) == ",":
                self.at += 1
            elif next != closer:
                error = self._unexpected(f"',' or {closer!r}")
                error.context, error.context_mark = f"a {node.kind} opens here", self.error("", opened).problem_mark
                raise error
        self.at += 1

    def _block(self, indent, may_nest_on_line=False, in_mapping=False):
        """Reads a node of the collection whose entries are at the column `indent`."""
        # This gathers the properties that stand on lines of their own.
        outer = Node(self.at)
        while True:
            next = self.skip()
            start, column = self.at, self.at - self.line_start
            starts_line = start == self.line_head
            if self.is_document_over():
                return outer
            if starts_line and column <= indent:
                if column < indent or not (next in "|>" or (in_mapping and self.is_indicator("-"))):
                    return outer
            if outer.anchor is None and outer.tag is None:
                outer.at = start
            may_nest = starts_line or may_nest_on_line
            if may_nest and next in "-?" and self.is_indicator(next):
                return self._sequence(outer, column) if next == "-" else self._mapping(outer, column, None)
            node = Node(start)
            if next not in "&!":
                break
            self._properties(node, False)
            if self.at != self.line_head:
                break
            outer = self._joined(outer, node)

        if next == ":" and not may_nest and self.is_indicator(":"):
            raise self._stray_colon()
        node = self._inline(node, indent, False)
        if self.skip() == ":" and self.at != self.line_head and self.is_indicator(":"):
            if not (may_nest and self._is_key(start)):
                raise self._stray_colon()
            return self._mapping(outer, column, node)
        if next == "*" and (outer.anchor is not None or outer.tag is not None):
            raise self.error("an alias cannot have an anchor or a tag", start, ParserError)
        return self._joined(outer, node)

    def _stray_colon(self):
        return self.error("a key cannot end here: check the indentation, or quote text that holds ': '")

    def _joined(self, outer, node):
        """One node with the properties of both. It is the one that has the anchor, as aliases may hold that already."""
        if outer.anchor is None and outer.tag is None:
            return node
        if (outer.anchor and node.anchor) or (outer.tag and node.tag):
            raise self.error("a value may have one anchor and one tag", node.at, ParserError)
        kept = outer if outer.anchor else node
        kept.at, kept.tag = outer.at, outer.tag or node.tag
        kept.kind, kept.content, kept.is_plain = node.kind, node.content, node.is_plain
        return kept

    def _continues(self, column):
        """Whether the next thing is at the column of a block collection's entries."""
        self.skip()
        if self.is_document_over() or (self.at == self.line_head and self.at - self.line_start < column):
            return False
        if self.at != self.line_head:
            raise self._unexpected("the end of the line")
        if self.at - self.line_start > column:
            raise self.error("this line is not indented like the entries before it", None, ParserError)
        return True

    def _sequence(self, node, column):
        node.kind, node.content = "sequence", []
        while True:
            self.at += 1
            node.content.append(self._block(column, True))
            if not (self._continues(column) and self.is_indicator("-")):
                return node

    def _mapping(self, node, column, key):
        """`key` is the first key, if that has been read up to its colon."""
        node.kind, node.content = "mapping", []
        while key is not None or not node.content or self._continues(column):
            if key is None and self.is_indicator("?"):
                self.at += 1
                key, value = self._block(column, True, True), Node(self.at)
                if self._continues(column) and self.is_indicator(":"):
                    self.at += 1
                    value = self._block(column, True, True)
            else:
                key = key or self._key(column)
                self.at += 1
                value = self._block(column, False, True)
            node.content.append((key, value))
            key = None
        return node

    def _key(self, column):
        start = self.at
        if self.text[start] in "|>" or self.is_indicator("-"):
            raise self._unexpected("a key")
        key = Node(start)
        self._properties(key, False)
        key = self._inline(key, column, False)
        if not (self.skip() == ":" and self.is_indicator(":") and self._is_key(start)):
            error = self.error("expected ':' and a space after the key, on the same line")
            error.context, error.context_mark = "a key starts here", self.error("", start).problem_mark
            raise error
        return key
