"""Makes data from a document's nodes."""

import re
from typing import Any

from yaml.composer import Node
from yaml.error import MarkedYAMLError, _unsupported
from yaml.reader import Source
from yaml.resolver import BOOLEANS, CORE, TIMESTAMP, plain_type

__all__ = ["ConstructorError"]


class ConstructorError(MarkedYAMLError):
    pass


def _signed(text):
    text = text.replace("_", "")
    return -1 if text[0] == "-" else 1, text[1:] if text[0] in "+-" else text


def _sexagesimal(digits, number):
    # Added from the right and one at a time, which decides how a float is rounded.
    total = number(0)
    for power, part in enumerate(reversed(digits.split(":"))):
        total += number(part) * 60**power
    return total


def _integer(text):
    sign, digits = _signed(text)
    if digits[:2] in ("0b", "0x"):
        return sign * int(digits[2:], 2 if digits[1] == "b" else 16)
    if digits[0] == "0":
        return sign * int(digits, 8)
    return sign * (_sexagesimal(digits, int) if ":" in digits else int(digits))


def _float(text):
    sign, digits = _signed(text.lower())
    if digits in (".inf", ".nan"):
        return sign * float(digits[1:])
    return sign * (_sexagesimal(digits, float) if ":" in digits else float(digits))


def _timestamp(text):
    from datetime import date, datetime, timedelta, timezone

    found = re.fullmatch(TIMESTAMP, text.removesuffix("\n"))
    if not found:
        raise ValueError(f"{text!r} is not a timestamp")
    *fields, fraction, zone = found.groups()
    if fields[3] is None:
        return date(*map(int, fields[:3]))
    if zone == "Z":
        zone = timezone.utc
    elif zone:
        hours, _, minutes = zone.partition(":")
        zone = timezone(timedelta(hours=int(hours), minutes=int(zone[0] + (minutes or "0"))))
    return datetime(*map(int, fields), int((fraction or "")[:6].ljust(6, "0")), zone)


_SCALARS = {
    "str": str,
    "null": lambda text: None,
    "bool": lambda text: BOOLEANS[text.lower()],
    "int": _integer,
    "float": _float,
    "timestamp": _timestamp,
}
_DEFAULT_TYPES = {"scalar": "str", "sequence": "seq", "mapping": "map"}
_KINDS = {"seq": "sequence", "omap": "sequence", "pairs": "sequence", "python/tuple": "sequence", "map": "mapping",
          "set": "mapping", "binary": "scalar", **dict.fromkeys(_SCALARS, "scalar")}


class Builder:
    """`schema` is "safe", "full", which adds tuples, or "text", under which every scalar is a string."""

    def __init__(self, source: Source, schema: str) -> None:
        self.source = source
        self.schema = schema
        self.built = {}
        self.merged = {}

    def _error(self, problem, node):
        return self.source.error(ConstructorError, problem, node.at)

    def _type(self, node):
        if self.schema == "text":
            return _DEFAULT_TYPES[node.kind]
        if node.tag is None or node.tag == "!":
            is_resolved = node.kind == "scalar" and (node.is_plain or node.tag)
            return plain_type(node.content) if is_resolved else _DEFAULT_TYPES[node.kind]
        return node.tag.removeprefix(CORE) if node.tag.startswith(CORE) else f"<{node.tag}>"

    def build(self, node: Node) -> Any:
        if node in self.built:
            return self.built[node]
        name = self._type(node)
        if _KINDS.get(name) != node.kind or (name == "python/tuple" and self.schema != "full"):
            raise self._refusal(name, node)
        if node.kind == "scalar":
            value = self._binary(node) if name == "binary" else _SCALARS[name](node.content)
            if node.anchor:
                self.built[node] = value
        elif name == "python/tuple":
            value = self.built[node] = tuple([self.build(item) for item in node.content])
        elif node.kind == "sequence":
            # A collection is known before it is filled, since it may contain itself.
            value = self.built[node] = []
            for item in node.content:
                value.append(self.build(item) if name == "seq" else self._pair(item))
        else:
            value = self.built[node] = {} if name == "map" else set()
            value.update({key: self.build(item) for key, item in self._entries(node)})
        return value

    def _refusal(self, name, node):
        if name.startswith("python/") and self.schema == "full" and name not in _KINDS:
            return _unsupported(f"The tag !!{name}")
        if name in ("merge", "value"):
            return self._error("an unquoted '<<' or '=' can only be a key", node)
        if name in _KINDS and _KINDS[name] != node.kind:
            return self._error(f"!!{name} needs a {_KINDS[name]}, and this is a {node.kind}", node)
        tag = node.tag.replace(CORE, "!!")
        return self._error(f"the tag {tag} is not supported: Loader=yaml.BaseLoader ignores tags and gives text", node)

    def _binary(self, node):
        from binascii import a2b_base64

        try:
            return a2b_base64(node.content)
        except ValueError as error:
            raise self._error(f"!!binary needs base64: {error}", node) from None

    def _pair(self, node):
        if node.kind != "mapping" or len(node.content) != 1:
            raise self._error("each item of !!omap or !!pairs must be a mapping with one key", node)
        key, value = node.content[0]
        return self.build(key), self.build(value)

    def _entries(self, node):
        """Each key with the node of its value. Those from `<<` come first, so that the mapping's own replace them."""
        inherited, own = [], []
        for key, value in node.content:
            name = self._type(key)
            if name == "merge":
                for parent in reversed(value.content) if value.kind == "sequence" else [value]:
                    inherited += self._inheritance(parent)
            elif name in ("str", "value") and key.kind == "scalar":
                own.append((key.content, value))
            elif isinstance(built := self.build(key), (list, dict, set)):
                raise self._error(f"a {key.kind} cannot be a key: quote it if it is text, such as a template", key)
            else:
                own.append((built, value))
        return inherited + own

    def _inheritance(self, parent):
        if parent.kind != "mapping":
            raise self._error("'<<' takes a mapping or a list of mappings", parent)
        if parent not in self.merged:
            self.merged[parent] = None
            # Without repeated keys, so that merges of merges do not multiply.
            self.merged[parent] = dict(self._entries(parent)).items()
        if self.merged[parent] is None:
            raise self._error("merging a mapping into itself is not supported", parent)
        return self.merged[parent]
