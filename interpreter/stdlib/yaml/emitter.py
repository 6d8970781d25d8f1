"""Lays out the items of documents."""

from yaml._scalar_writer import LINE_BREAK, ScalarWriter
from yaml.error import YAMLError
from yaml.representer import Item
from yaml.resolver import plain_type

__all__ = ["EmitterError"]

_LONGEST_KEY = 127


class EmitterError(YAMLError):
    pass


def _fits_before_colon(key):
    if key.is_written:
        return True
    if type(key.content) is not str:
        return not key.content
    # PyYAML counts the tag, even one that it leaves out.
    size = len(key.anchor) + len("!!") + len(key.type_name) + len(key.content)
    return key.content != "" and size <= _LONGEST_KEY and not LINE_BREAK.search(key.content)


class Layout(ScalarWriter):
    def __init__(self, step: int, width: float, allows_unicode: bool, style: str | None,
                 flow_style: bool | None) -> None:
        super().__init__(step, width, allows_unicode)
        self.style = style
        self.flow_style = flow_style

    def document(self, root: Item, version: tuple[int, int] | None, marks_start: bool, marks_end: bool) -> None:
        if version:
            if version[0] != 1:
                raise EmitterError(f"version must be 1.x, not {version[0]}.{version[1]}")
            self._close()
            self.breaks(f"%YAML 1.{version[1]}\n")
        if marks_start or self.pieces:
            self.word("---")
        self._item(root, None, "root" if self.column else "entry")
        self.new_line()
        self.is_open = self.is_open or marks_end
        if marks_end:
            self._close()

    def text(self) -> str:
        self._close()
        return "".join(self.pieces)

    def _close(self):
        if self.is_open:
            self.breaks("...\n")
            self.is_open = False

    def _item(self, item, outer, place, in_flow=False):
        """`outer` is the indentation of the enclosing collection. `place` says what the item follows:

        "root" follows `---`, "entry" follows `-` or nothing, "key" stands before a colon and "value" after it, and
        "explicit" follows a `?` or `:` that starts a line.
        """
        if item.is_written:
            return self.word("*" + item.anchor)
        if item.anchor:
            item.is_written = True
            self.word("&" + item.anchor)
        name, content = item.type_name, item.content
        indent = (outer or 0) + self.step
        if type(content) is str:
            wanted = "|" if name == "binary" else self.style
            style = self.style_for(content, wanted, plain_type(content) == name, in_flow, place == "key")
            if style and name != "str":
                self.word("!!" + name)
            self.scalar(content, style, indent, place == "key")
            self.is_open = self.is_open or (outer is None and not style)
            return
        is_mapping, has_tag = name in ("map", "set"), name not in ("map", "seq")
        if has_tag:
            self.word("!!" + name)
        if in_flow or not content or self._prefers_flow(content, is_mapping):
            return self._flow(content, is_mapping, indent)
        shares_line = place in ("entry", "explicit") and not (has_tag or item.anchor)
        if outer is None or (place in ("value", "explicit") and not is_mapping and not shares_line):
            indent = outer or 0
        for entry in content:
            if shares_line:
                self.write(" " * (indent - self.column))
                self.needs_space = shares_line = False
            else:
                self.new_line(indent)
            if is_mapping:
                self._pair(entry, indent, False)
            else:
                self.word("-")
                self._item(entry, indent, "entry")

    def _prefers_flow(self, content, is_mapping):
        if self.flow_style is not None:
            return self.flow_style
        members = [member for pair in content for member in pair] if is_mapping else content
        return not self.style and all(type(item.content) is str and item.type_name != "binary" for item in members)

    def _pair(self, pair, indent, in_flow):
        key, value = pair
        if _fits_before_colon(key):
            self._item(key, indent, "key", in_flow)
            self.write(":")
            self._item(value, indent, "value", in_flow)
            return
        self.word("?")
        self._item(key, indent, "explicit", in_flow)
        if not in_flow or self.column > self.width:
            self.new_line(indent)
        self.word(":")
        self._item(value, indent, "explicit", in_flow)

    def _flow(self, content, is_mapping, indent):
        self.word("{" if is_mapping else "[")
        self.needs_space = False
        for position, entry in enumerate(content):
            if position:
                self.write(",")
            if self.column > self.width:
                self.new_line(indent)
            if is_mapping:
                self._pair(entry, indent, True)
            else:
                self._item(entry, indent, "entry", True)
        self.write("}" if is_mapping else "]")
        self.needs_space = True
