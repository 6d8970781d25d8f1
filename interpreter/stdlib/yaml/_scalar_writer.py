"""Chooses a style for a scalar, and writes it in lines of the wanted width."""

import re

from yaml.scanner import ESCAPES

BREAKS = "\n\x85\u2028\u2029"
LINE_BREAK = re.compile(f"[{BREAKS}]")

_LETTERS = {character: letter for letter, character in ESCAPES.items()}
_WIDE = r"\xa0-\u2027\u202a-\ud7ff\ue000-\ufefe\uff00-\ufffd"
# Each pair is indexed by `allow_unicode`.
_UNPRINTABLE = re.compile(r"[^\n -~]| \n"), re.compile(rf"[^ -~{BREAKS}{_WIDE}\U00010000-\U0010fffe]| [{BREAKS}]")
_DOUBLE_PIECES = [re.compile(rf"(?s)( [!#-\[\]-~{wide}]*|[!#-\[\]-~{wide}]+)|(.)") for wide in ("", _WIDE)]
_SYNTAX = rf"""\A(?:---|\.\.\.|[ #,\[\]{{}}&*!|>'"%@`]|[?-](?: |\Z)|\Z)|: |[: ]\Z| #|[{BREAKS}]"""
# Indexed by whether the scalar is between brackets.
_NOT_PLAIN = re.compile(_SYNTAX), re.compile(_SYNTAX + r"|[,?:\[\]{}]")
_INDENTED_LINE = re.compile(f"[{BREAKS}] ")
_RUNS = re.compile(f" +|[{BREAKS}]+|[^ {BREAKS}]+")
_LINES = re.compile(f"[{BREAKS}]+|[^{BREAKS}]+")


def _escaped(character):
    if character in _LETTERS:
        return "\\" + _LETTERS[character]
    code = ord(character)
    return f"\\x{code:02X}" if code < 0x100 else f"\\u{code:04X}" if code < 0x10000 else f"\\U{code:08X}"


class ScalarWriter:
    def __init__(self, step, width, allows_unicode):
        self.step = step
        self.width = width
        self.allows_unicode = allows_unicode
        self.pieces = []
        self.column = 0
        self.needs_space = False
        # Whether a reader could not tell, without `...`, that the last thing written is complete.
        self.is_open = False

    def write(self, text):
        self.pieces.append(text)
        self.column += len(text)

    def word(self, text):
        self.write(" " + text if self.needs_space else text)
        self.needs_space, self.is_open = True, False

    def breaks(self, text, indent=0):
        self.pieces.append(text + " " * indent)
        self.column, self.needs_space = indent, False

    def new_line(self, indent=0):
        self.breaks("\n" if self.column else "", indent)

    def style_for(self, text, wanted, may_be_plain, in_flow, is_key):
        if wanted == '"' or _UNPRINTABLE[self.allows_unicode].search(text):
            return '"'
        if wanted in ("|", ">"):
            return '"' if in_flow or is_key or text[-1:] in " " else wanted
        if not wanted and may_be_plain and not _NOT_PLAIN[in_flow].search(text):
            return ""
        return '"' if _INDENTED_LINE.search(text) else "'"

    def scalar(self, text, style, indent, is_key):
        width = float("inf") if is_key else self.width
        if style == '"':
            self.double_quoted(text, indent, width)
        elif style == "|" or style == ">":
            self.block(text, style, indent)
        elif not style and self.column + len(text) < width:
            self.word(text)
        else:
            self.word(style)
            self.wrapped(text.replace("'", "''") if style else text, indent, width)
            self.write(style)
        self.needs_space = self.column > 0

    def wrapped(self, text, indent, width):
        runs = _RUNS.findall(text)
        for position, run in enumerate(runs):
            if run[0] in BREAKS:
                self.breaks("\n" + run if run[0] == "\n" else run, indent)
            elif run == " " and self.column > width and 0 < position < len(runs) - 1:
                self.new_line(indent)
            else:
                self.write(run)

    def double_quoted(self, text, indent, width):
        self.word('"')
        at, last = 0, len(text) - 1
        for verbatim, special in _DOUBLE_PIECES[self.allows_unicode].findall(text):
            if verbatim and self.column > width and 0 < at < last:
                self.continue_quoted(verbatim[0], indent)
            self.write(verbatim or _escaped(special))
            if special and self.column > width + 1 and 0 < at < last:
                self.continue_quoted(text[at + 1], indent)
            at += len(verbatim or special)
        self.write('"')

    def continue_quoted(self, following, indent):
        self.breaks("\\\n", indent)
        if following == " ":
            self.write("\\")

    def block(self, text, style, indent):
        final_breaks = len(text) - len(text.rstrip(BREAKS))
        ending = "-" if final_breaks == 0 else "" if final_breaks == 1 < len(text) else "+"
        self.word(style + (str(self.step) if text[0] in " " + BREAKS else "") + ending)
        self.is_open = ending == "+"
        self.new_line()
        was_prose, breaks = False, ""
        for line in _LINES.findall(text):
            if line[0] in BREAKS:
                breaks = line
                continue
            is_prose = style == ">" and line[0] != " "
            self.breaks("\n" + breaks if was_prose and is_prose and breaks[0] == "\n" else breaks, indent)
            was_prose, breaks = is_prose, ""
            for run in _RUNS.findall(line) if style == ">" else [line]:
                if run == " " and self.column > self.width:
                    if self.column > indent:
                        self.new_line(indent)
                else:
                    self.write(run)
        self.breaks(breaks or "\n")
