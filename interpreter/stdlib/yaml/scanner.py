"""Reads the space between nodes, and the five styles of scalar."""

import re

from yaml.error import MarkedYAMLError, YAMLError
from yaml.reader import Source

__all__ = ["ScannerError"]

BREAKS = "\n\u2028\u2029"
# A slice past the end of the text is empty, and so is found in this too.
BLANKS = " \t" + BREAKS
ESCAPES = dict(zip('0abtnvfre"\\N_LP', '\0\a\b\t\n\v\f\r\x1b"\\\x85\xa0\u2028\u2029'))

_UNESCAPED = {**ESCAPES, " ": " ", "\t": "\t", "/": "/"}
_SPACE = re.compile(f"[ {BREAKS}]*")
_INDENTATION = re.compile(" *")
_LINE = re.compile(f"[^{BREAKS}]*")
_PLAIN_END = re.compile(rf"[\t{BREAKS}]|:(?:[{BLANKS}]|\Z)| #|\Z")
_FLOW_PLAIN_END = re.compile(rf"[\t{BREAKS},?\[\]{{}}]|:(?:[{BLANKS},\[\]{{}}]|\Z)| #|\Z")
_SINGLE_STOP = re.compile(rf"''?|[ \t]*[{BREAKS}][{BLANKS}]*|[ \t]{{8,}}")
_DOUBLE_STOP = re.compile(rf'["\\]|[ \t]*[{BREAKS}][{BLANKS}]*|[ \t]{{8,}}')
_ESCAPE = re.compile(rf"x[0-9a-fA-F]{{2}}|u[0-9a-fA-F]{{4}}|U00(?:0[0-9a-fA-F]|10)[0-9a-fA-F]{{4}}"
                     rf"|[{BREAKS}][{BLANKS}]*")
_HEADER = re.compile(r"[|>]([+-][1-9]?|[1-9][+-]?|)(?: +(?:#[^\n\u2028\u2029]*)?)?")


class ScannerError(MarkedYAMLError):
    pass


def _folded(space):
    """What white space that spans lines stands for inside a plain or quoted scalar."""
    breaks = space.replace(" ", "").replace("\t", "")
    return " " if breaks == "\n" else breaks.removeprefix("\n")


class Cursor:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.text = source.text
        self.at = 0
        self.line_start = 0
        # Where the first thing on the current line is.
        self.line_head = _INDENTATION.match(self.text).end()

    def error(self, problem: str, at: int | None = None, kind: type[YAMLError] = ScannerError) -> YAMLError:
        return self.source.error(kind, problem, self.at if at is None else at)

    def skip(self) -> str:
        """Passes spaces, comments and line breaks, and gives the next character."""
        text, at = self.text, self.at
        while (next := text[at:at + 1]) and next in " \n#\u2028\u2029":
            if next == "#":
                at = _LINE.match(text, at).end()
                continue
            space = _SPACE.match(text, at)[0]
            if lines := space.rstrip(" "):
                self.line_start, self.line_head = at + len(lines), at + len(space)
            at += len(space)
        self.at = at
        if next == "\t":
            raise self.error("a tab cannot indent or separate: use spaces")
        return next

    def rest_of_line(self) -> str:
        line = _LINE.match(self.text, self.at)[0]
        self.at += len(line)
        return line

    def is_indicator(self, character: str) -> bool:
        at = self.at
        return self.text[at:at + 1] == character and self.text[at + 1:at + 2] in BLANKS

    def is_marker(self, at: int) -> bool:
        """Whether `---` or `...` is here, at the start of a line."""
        text = self.text
        return (text[at:at + 3] in ("---", "...") and text[at + 3:at + 4] in BLANKS
                and (at == 0 or text[at - 1] in BREAKS))

    def is_document_over(self) -> bool:
        at = self.at
        return at == len(self.text) or (at == self.line_start and (self.text[at] == "%" or self.is_marker(at)))

    def plain(self, indent: int, in_flow: bool) -> str:
        text, at = self.text, self.at
        ending = _FLOW_PLAIN_END if in_flow else _PLAIN_END
        pieces, space = [], ""
        while line := text[at:ending.search(text, at).start()].rstrip(" "):
            pieces.append(_folded(space) + line if space else line)
            at = self.at = at + len(line)
            if text[at:at + 1] == ":":
                break
            space = _SPACE.match(text, at)[0]
            at += len(space)
            column = len(space) - len(space.rstrip(" "))
            if column == len(space) or (column <= indent and not in_flow):
                break
            if text[at:at + 1] == "#" or self.is_marker(at):
                break
        return "".join(pieces)

    def quoted(self) -> str:
        text, start = self.text, self.at
        quote, at = text[start], start + 1
        stop = _SINGLE_STOP if quote == "'" else _DOUBLE_STOP
        pieces = []
        while found := stop.search(text, at):
            pieces.append(text[at:found.start()])
            piece, at = found[0], found.end()
            if piece == quote:
                self.at = at
                return "".join(pieces)
            if piece == "\\":
                piece, at = self._escape(at)
            elif piece == "''":
                piece = "'"
            elif piece.strip(" \t"):
                piece = _folded(piece)
            if self.is_marker(at):
                raise self.error("a quoted string is still open at the end of its document", at)
            pieces.append(piece)
        error = self.error("the quoted string is never closed", len(text))
        error.context, error.context_mark = "a quoted string starts here", self.error("", start).problem_mark
        raise error

    def _escape(self, at):
        if (letter := self.text[at:at + 1]) in _UNESCAPED:
            return _UNESCAPED[letter], at + 1
        found = _ESCAPE.match(self.text, at)
        if not found:
            raise self.error(f"invalid escape \\{letter} between double quotes", at + (letter in ("x", "u", "U")))
        rest = found[0][1:]
        return rest.replace(" ", "").replace("\t", "") if letter in BREAKS else chr(int(rest, 16)), found.end()

    def block_scalar(self, outer_indent: int) -> str:
        text = self.text
        header = _HEADER.match(text, self.at)
        self.at = header.end()
        if text[self.at:self.at + 1] not in BREAKS:
            raise self.error(f"only a comment may follow {header[0].strip()!r} on its line")
        indent = max(outer_indent, 0) + int(header[1].strip("+-") or 1)
        if not header[1].strip("+-"):
            indent = max(indent, *map(len, _SPACE.match(text, self.at)[0].splitlines() or [""]))

        pieces, breaks, was_prose = [], "", False
        while self.at < len(text):
            breaks += text[self.at]
            line = _LINE.match(text, self.at + 1)[0]
            if line[:indent].strip(" "):
                break
            self.at += 1 + len(line)
            if line := line[indent:]:
                is_prose = header[0][0] == ">" and line[0] not in " \t"
                pieces.append((_folded(breaks) if was_prose and is_prose else breaks if pieces else breaks[1:]) + line)
                breaks, was_prose = "", is_prose
        if "+" in header[1]:
            pieces.append(breaks if pieces else breaks[1:])
        elif pieces and "-" not in header[1]:
            pieces.append(breaks[:1])
        return "".join(pieces)
