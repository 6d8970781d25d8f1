"""Describes data as the items that a document will hold."""

from datetime import date, datetime
from typing import Any

from yaml.error import YAMLError, _unsupported

__all__ = ["RepresenterError"]

_COLLECTIONS = {list: "seq", tuple: "seq", dict: "map", set: "set"}


class RepresenterError(YAMLError):
    pass


class Item:
    """`content` is a scalar's text, a list of items, or a list of pairs of items. A repeated object is one item."""

    def __init__(self, type_name: str, content: str | list) -> None:
        self.type_name = type_name
        self.content = content
        self.anchor = ""
        self.is_written = False


def _float_text(number):
    text = repr(number)
    if text[-1] in "fn":
        return text.replace("inf", ".inf").replace("nan", ".nan")
    # YAML 1.1 takes an exponent without a point for a string.
    return text if "." in text else text.replace("e", ".0e")


class Describer:
    def __init__(self, is_safe: bool, sorts_keys: bool) -> None:
        self.is_safe = is_safe
        self.sorts_keys = sorts_keys
        self.seen = {}
        self.anchors = 0

    def describe(self, value: Any) -> Item:
        kind = type(value)
        if kind is str:
            return Item("str", value)
        if kind is int or kind is bool:
            return Item(kind.__name__, str(value).lower())
        if kind is float:
            return Item("float", _float_text(value))
        if value is None:
            return Item("null", "null")
        if kind is bytes:
            from base64 import encodebytes

            return Item("binary", encodebytes(value).decode())
        if item := self.seen.get(id(value)):
            if not item.anchor:
                self.anchors += 1
                item.anchor = f"id{self.anchors:03}"
            return item
        if kind is date or kind is datetime:
            item = self.seen[id(value)] = Item("timestamp", str(value))
            return item
        if kind not in _COLLECTIONS:
            if self.is_safe:
                problem = f"{kind.__name__} is not plain data: convert it to a dict, list, str or number"
                raise RepresenterError(problem, value)
            raise _unsupported(f"Dumping an object of type {kind.__name__}")
        item = Item("python/tuple" if kind is tuple and not self.is_safe else _COLLECTIONS[kind], [])
        if kind is not tuple or value:
            self.seen[id(value)] = item
        if kind is list or kind is tuple:
            for member in value:
                item.content.append(self.describe(member))
        else:
            for key, member in self._pairs(value if kind is dict else dict.fromkeys(value)):
                item.content.append((self.describe(key), self.describe(member)))
        return item

    def _pairs(self, mapping):
        try:
            return sorted(mapping.items()) if self.sorts_keys else mapping.items()
        except TypeError:
            return mapping.items()
