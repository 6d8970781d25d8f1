"""Printing nested data so that it fits the width of a page."""

import sys
from typing import Any

from _pprint import plain_repr as _plain_repr

__all__ = ["PrettyPrinter", "isreadable", "isrecursive", "pformat", "pp", "pprint", "saferepr"]


class _Ordered:
    """A sort key under which values that cannot be compared go by the names of their types."""

    def __init__(self, value):
        self.value = value

    def __lt__(self, other):
        try:
            return self.value < other.value
        except TypeError:
            return str(type(self.value)) < str(type(other.value))


def _sorted(values, key=lambda value: value):
    try:
        return sorted(values, key=key)
    except TypeError:
        return sorted(values, key=lambda value: _Ordered(key(value)))


def _recursion(value):
    return f"<Recursion on {type(value).__name__} with id={id(value)}>"


def _pack(pieces, room, last_room):
    """Joins pieces of a string into as few literals as fit."""
    lines = []
    for index, piece in enumerate(pieces, 1):
        if lines and len(repr(lines[-1] + piece)) <= (last_room if index == len(pieces) else room):
            lines[-1] += piece
        else:
            lines.append(piece)
    return [repr(line) for line in lines]


class PrettyPrinter:
    def __init__(self, indent: int = 1, width: int = 80, depth: int | None = None, stream: Any = None, *,
                 compact: bool = False, sort_dicts: bool = True, underscore_numbers: bool = False) -> None:
        if int(indent) < 0:
            raise ValueError("indent must be >= 0")
        if depth is not None and depth <= 0:
            raise ValueError("depth must be > 0")
        if not int(width):
            raise ValueError("width must be != 0")
        self._step, self._width, self._depth = int(indent), int(width), depth
        self._stream = sys.stdout if stream is None else stream
        self._compact, self._sort_dicts, self._underscore_numbers = compact, sort_dicts, underscore_numbers

    def pprint(self, object: Any) -> None:
        self._stream.write(self.pformat(object) + "\n")

    def pformat(self, object: Any) -> str:
        return _Layout(self).fit(object, 0, 0)

    def isrecursive(self, object: Any) -> bool:
        return self.format(object, {}, 0, 0)[2]

    def isreadable(self, object: Any) -> bool:
        _, is_readable, is_recursive = self.format(object, {}, 0, 0)
        return is_readable and not is_recursive

    def _entries(self, mapping):
        return _sorted(mapping.items(), lambda entry: entry[0]) if self._sort_dicts else mapping.items()

    def format(self, object: Any, context: dict, maxlevels: int | None, level: int) -> tuple[str, bool, bool]:
        """The value on one line, whether that could be read back, and whether the value contains itself."""
        if type(object) is str:
            return repr(object), True, False
        brackets = _BRACKETS.get(type(object).__repr__)
        if brackets is None:
            is_grouped = self._underscore_numbers and type(object).__repr__ is int.__repr__
            text = f"{object:_d}" if is_grouped else repr(object)
            return text, text[:1] not in ("", "<"), False
        if not (object.keys() if brackets == "{}" else object):
            return brackets, True, False
        opening, closing = brackets[0], ",)" if brackets == "()" and len(object) == 1 else brackets[1]
        if maxlevels and level >= maxlevels:
            return f"{opening}...{closing}", False, id(object) in context
        if id(object) in context:
            return _recursion(object), False, True
        context[id(object)] = 1
        members = [part for entry in self._entries(object) for part in entry] if opening == "{" else object
        texts, readable, recursive = zip(*[self.format(member, context, maxlevels, level + 1) for member in members])
        del context[id(object)]
        if opening == "{":
            texts = [f"{key}: {value}" for key, value in zip(texts[::2], texts[1::2])]
        return opening + ", ".join(texts) + closing, all(readable), any(recursive)


_BRACKETS = {dict.__repr__: "{}", list.__repr__: "[]", tuple.__repr__: "()"}


class _Layout:
    """Breaks one value over lines. `column` is where a value starts, and `spare` is the room to leave after it."""

    def __init__(self, printer):
        self.printer = printer
        self.width, self.step = printer._width, printer._step
        self.enclosing = {}

    def flat(self, value):
        printer = self.printer
        is_usual = type(printer) is PrettyPrinter and printer._depth is None and not printer._underscore_numbers
        if is_usual and (text := _plain_repr(value, printer._sort_dicts)) is not None:
            return text
        return printer.format(value, dict(self.enclosing), printer._depth, len(self.enclosing))[0]

    def fit(self, value, column, spare):
        if id(value) in self.enclosing:
            return _recursion(value)
        text = self.flat(value)
        if column + len(text) + spare <= self.width or (breaker := self.breaker_of(value)) is None:
            return text
        self.enclosing[id(value)] = 1
        broken = breaker(value, column, spare)
        del self.enclosing[id(value)]
        return broken or text

    def breaker_of(self, value):
        """A class that writes its own repr is left alone."""
        owner = next(base for base in type(value).__mro__ if "__repr__" in vars(base))
        if owner.__module__ in ("builtins", "collections", "types"):
            return getattr(self, "break_" + owner.__name__.lower(), None)
        is_generated = getattr(owner.__repr__, "__globals__", {}).get("__name__") == "dataclasses"
        return self.break_dataclass if is_generated and hasattr(value, "__dataclass_fields__") else None

    def lines(self, texts, column):
        return (",\n" + " " * column).join(texts)

    def items(self, items, column, spare):
        column += self.step
        rows, used = [], None
        for index, item in enumerate(items, 1):
            after = spare if index == len(items) else 1
            if self.printer._compact:
                text = self.flat(item)
                room = self.width - column - 1 - (spare if index == len(items) else 0)
                if used is not None and used + 2 + len(text) <= room:
                    rows[-1] += ", " + text
                    used += 2 + len(text)
                    continue
                if len(text) <= room:
                    rows.append(text)
                    used = len(text)
                    continue
            rows.append(self.fit(item, column, after))
            used = None
        return " " * (self.step - 1) + self.lines(rows, column)

    def labelled(self, entries, column, spare):
        return self.lines([label + self.fit(value, column + len(label), spare if index == len(entries) else 1)
                           for index, (label, value) in enumerate(entries, 1)], column)

    def mapping(self, entries, column, spare):
        labelled = [(self.flat(key) + ": ", value) for key, value in entries]
        return "{" + " " * (self.step - 1) + self.labelled(labelled, column + self.step, spare + 1) + "}"

    def fields(self, name, entries, column, spare):
        labelled = [(f"{key}=", _Text("...") if id(value) in self.enclosing else value) for key, value in entries]
        return f"{name}({self.labelled(labelled, column + len(name) + 1, spare)})"

    def wrapped(self, name, content, column, spare):
        return f"{name}({self.fit(content, column + len(name) + 1, spare + 1)})"

    def break_dict(self, value, column, spare):
        return self.mapping(self.printer._entries(value), column, spare)

    def break_list(self, value, column, spare):
        return f"[{self.items(value, column, spare + 1)}]"

    def break_tuple(self, value, column, spare):
        closing = ",)" if len(value) == 1 else ")"
        return "(" + self.items(value, column, spare + len(closing)) + closing

    def break_set(self, value, column, spare):
        opening, closing = ("{", "}") if type(value) is set else (type(value).__name__ + "({", "})")
        return value and opening + self.items(_sorted(value), column + len(opening) - 1, spare + len(closing)) + closing

    break_frozenset = break_set

    def literals(self, literals, column):
        text = ("\n" + " " * column).join(literals)
        return f"({text})" if len(self.enclosing) == 1 else text

    def break_str(self, value, column, spare):
        import re

        if len(self.enclosing) == 1:
            column, spare = column + 1, spare + 1
        room, literals, lines = self.width - column, [], value.splitlines(True)
        for index, line in enumerate(lines, 1):
            literals += _pack(re.findall(r"\S*\s+|\S+", line), room, room - spare if index == len(lines) else room)
        return len(literals) > 1 and self.literals(literals, column)

    def break_bytes(self, value, column, spare):
        if len(self.enclosing) == 1:
            column, spare = column + 1, spare + 1
        room, words = self.width - column, [value[start:start + 4] for start in range(0, len(value), 4)]
        return len(words) > 1 and self.literals(_pack(words, room, room - spare if len(value) % 4 else room), column)

    def break_bytearray(self, value, column, spare):
        return self.wrapped("bytearray", bytes(value), column, spare)

    def break_mappingproxy(self, value, column, spare):
        return self.wrapped("mappingproxy", value.copy(), column, spare)

    def break_ordereddict(self, value, column, spare):
        return value and self.wrapped(type(value).__name__, list(value.items()), column, spare)

    def break_counter(self, value, column, spare):
        name = type(value).__name__
        return value and f"{name}({self.mapping(value.most_common(), column + len(name) + 1, spare + 1)})"

    def break_defaultdict(self, value, column, spare):
        name = type(value).__name__
        column += len(name) + 1
        arguments = [self.flat(value.default_factory), self.break_dict(value, column, spare + 1)]
        return value and f"{name}({self.lines(arguments, column)})"

    def break_deque(self, value, column, spare):
        name = type(value).__name__
        column += len(name) + 1
        if value.maxlen is None:
            return value and f"{name}([{self.items(value, column, spare + 2)}])"
        arguments = [f"[{self.items(value, column, 2)}]", f"maxlen={value.maxlen}"]
        return value and f"{name}({self.lines(arguments, column)})"

    def break_chainmap(self, value, column, spare):
        name = type(value).__name__
        return f"{name}({self.labelled([('', part) for part in value.maps], column + len(name) + 1, spare + 1)})"

    def break_userdict(self, value, column, spare):
        del self.enclosing[id(value)]
        text = self.fit(value.data, column, spare)
        self.enclosing[id(value)] = 1
        return text

    break_userlist = break_userstring = break_userdict

    def break_simplenamespace(self, value, column, spare):
        name = "namespace" if type(value).__module__ == "types" else type(value).__name__
        return self.fields(name, vars(value).items(), column, spare)

    def break_dataclass(self, value, column, spare):
        from dataclasses import fields

        entries = [(field.name, getattr(value, field.name)) for field in fields(value) if field.repr]
        return self.fields(type(value).__name__, entries, column, spare)


class _Text(str):
    __repr__ = str.__str__


def pformat(object: Any, indent: int = 1, width: int = 80, depth: int | None = None, *, compact: bool = False,
            sort_dicts: bool = True, underscore_numbers: bool = False) -> str:
    return PrettyPrinter(indent, width, depth, compact=compact, sort_dicts=sort_dicts,
                         underscore_numbers=underscore_numbers).pformat(object)


def pprint(object: Any, stream: Any = None, indent: int = 1, width: int = 80, depth: int | None = None, *,
           compact: bool = False, sort_dicts: bool = True, underscore_numbers: bool = False) -> None:
    PrettyPrinter(indent, width, depth, stream, compact=compact, sort_dicts=sort_dicts,
                  underscore_numbers=underscore_numbers).pprint(object)


def pp(object: Any, *args: Any, sort_dicts: bool = False, **kwargs: Any) -> None:
    pprint(object, *args, sort_dicts=sort_dicts, **kwargs)


def saferepr(object: Any) -> str:
    return PrettyPrinter().format(object, {}, None, 0)[0]


def isreadable(object: Any) -> bool:
    return PrettyPrinter().isreadable(object)


def isrecursive(object: Any) -> bool:
    return PrettyPrinter().isrecursive(object)
