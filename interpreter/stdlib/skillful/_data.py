"""Finding the data in a text. Whatever is in doubt is an error, since a wrong guess would go unnoticed."""

import json
import re
from typing import Any

from _wrappers import unwrapped

_NOTHING = object()

_FENCED = re.compile(r"^[ \t]*(`{3,}|~{3,})[^`\n]*\n(.*?)^[ \t]*\1[ \t\r]*$", re.M | re.S)
_OPENING = re.compile(r"[\[{]")
_BRACKET_OR_STRING = re.compile(r"""[\[\]{}]|"(?:[^"\\\n]|\\.)*"|(?<![^\Wbr])'(?:[^'\\\n]|\\.)*'""")
_START_OF_DATA = re.compile(r"""(?:\[\s*)*(?:\{\s*(?:["']|\w+\s*:)|\[\s*(?:["']|-?[\d.]+\s*,|\[[\d.,\s-]*\]\s*,))""")
_RULE = re.compile(r"\s*\|?\s*:?-+:?\s*(?:\|\s*:?-+:?\s*)*\|?\s*")


def parse_data(text: str) -> Any:
    """The one JSON value, Python literal or Markdown table (as a list of dicts) in a text: bare, fenced or among prose.

    Raises ValueError if there is none, or several. A result that is a dict or a list already is given back as it is.
    """
    text = unwrapped(text)
    if isinstance(text, (dict, list)):
        return text
    if not isinstance(text, str):
        raise TypeError(f"parse_data() argument must be str, not {type(text).__name__}")
    found = _in_document(text.removeprefix("\ufeff"))
    if not found:
        raise ValueError("the text holds no JSON value, Python literal or Markdown table")
    if len(found) > 1:
        raise ValueError(f"the text holds {len(found)} pieces of data, not one: pass only the part that you want")
    return found[0]


def _in_document(text):
    if (whole := _value(text)) is not _NOTHING:
        return [whole]
    found, position = [], 0
    for fence in _FENCED.finditer(text):
        found += _in_prose(text[position:fence.start()]) + _in_document(fence[2])
        position = fence.end()
    return found + _in_prose(text[position:])


def _value(text):
    text = text.strip()
    try:
        return json.loads(text)
    except ValueError:
        pass
    # Python would skip a Markdown heading as a comment, and with it any data in that line.
    if not re.match(r"""[-+\[{("'\d]|(?:True|False|None)$""", text):
        return _NOTHING
    from ast import literal_eval

    try:
        value = literal_eval(text)
    except (ValueError, SyntaxError, TypeError):
        return _NOTHING
    # Prose has commas too: "1,234" is no pair.
    is_bare_tuple = isinstance(value, tuple) and not text.startswith("(")
    return _NOTHING if is_bare_tuple or _is_abridged(value) else value


def _is_abridged(value):
    if isinstance(value, dict):
        return any(map(_is_abridged, value.values()))
    return any(map(_is_abridged, value)) if isinstance(value, (list, tuple, set)) else value is ...


def _in_prose(text):
    lines = text.split("\n")
    tables, prose, index = [], [], 0
    while index < len(lines):
        if not _starts_table(lines[index:index + 2]):
            prose.append(lines[index])
            index += 1
            continue
        end = index + 2
        while end < len(lines) and "|" in lines[end]:
            end += 1
        tables.append(_table(lines[index], lines[index + 2:end]))
        index = end
    return tables + _bracketed("\n".join(prose))


def _starts_table(lines):
    if len(lines) < 2 or "|" not in lines[0] or "|" not in lines[1] or not _RULE.fullmatch(lines[1]):
        return False
    return len(_cells(lines[0])) == len(_cells(lines[1]))


def _cells(line):
    inside = re.sub(r"^\||(?<!\\)\|$", "", line.strip())
    return [cell.strip().replace("\\|", "|") for cell in re.split(r"(?<!\\)\|", inside)]


def _table(heading, lines):
    names = _cells(heading)
    if len(set(names)) < len(names):
        raise ValueError("two columns of the table have the same name")
    rows = [_cells(line) for line in lines]
    for number, row in enumerate(rows, 1):
        if len(row) > len(names):
            raise ValueError(f"row {number} of the table has {len(row)} cells, but there are {len(names)} columns")
    return [dict(zip(names, row + [""] * len(names))) for row in rows]


def _bracketed(text):
    """Only outermost brackets count: a part of a value that is broken or cut short must not pass for the whole."""
    found, position, unclosed = [], 0, set()
    while opening := _OPENING.search(text, position):
        start = opening.start()
        end = None if start in unclosed else _end_of_brackets(text, start, unclosed)
        value = _NOTHING if end is None else _value(text[start:end])
        if value is _NOTHING:
            if _START_OF_DATA.match(text, start):
                raise ValueError(f"the data that starts with {text[start:start + 30]!r} is malformed or cut short")
        elif not _is_punctuation(text, start, end, value):
            found.append(value)
        position = end or start + 1
    return found


def _end_of_brackets(text, start, unclosed):
    opened = []
    for token in _BRACKET_OR_STRING.finditer(text, start):
        if token[0] in ("[", "{"):
            opened.append(token.start())
        elif token[0] in ("]", "}"):
            opened.pop()
            if not opened:
                return token.end()
    unclosed.update(opened)
    return None


def _is_punctuation(text, start, end, value):
    """As in `rows[0]`, the link `[1](…)`, the placeholder `{0}` and the check box `[ ]`."""
    if isinstance(value, dict) or len(value) > 1:
        return False
    is_attached = text[start - 1:start].isalnum() or text.startswith("(", end)
    return is_attached or isinstance(value, set) or text[start:end] == "[ ]"
