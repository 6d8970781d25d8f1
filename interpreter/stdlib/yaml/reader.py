"""Gets a document's text from a string, bytes, a file or a tool's result."""

import re
from typing import Any

from _json import document_text
from yaml.error import Mark, YAMLError

__all__ = ["ReaderError"]

_FORBIDDEN = re.compile(r"[^\t\n\r -~\x85\xa0-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


class ReaderError(YAMLError):
    def __init__(self, name: str, position: int, character: int, encoding: str, reason: str) -> None:
        self.name, self.position, self.character = name, position, character
        self.encoding, self.reason = encoding, reason

    def __str__(self) -> str:
        return f'cannot read #x{self.character:04x}: {self.reason}\n  in "{self.name}", position {self.position}'


class Source:
    """The whole text, with each line ending as a line feed."""

    def __init__(self, stream: Any) -> None:
        self.name = "<byte string>" if isinstance(stream, bytes) else "<unicode string>"
        if not isinstance(stream, (str, bytes)) and hasattr(stream, "read"):
            self.name = getattr(stream, "name", "<file>")
            stream = stream.read()
        text = self._decode(stream)
        if found := _FORBIDDEN.search(text):
            raise ReaderError(self.name, found.start(), ord(found[0]), "unicode", "YAML forbids this character")
        self.text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n").replace("\x85", "\n")

    def _decode(self, given):
        if isinstance(given, str):
            return given
        if isinstance(given, (bytes, bytearray)):
            encoding = {b"\xff\xfe": "utf-16-le", b"\xfe\xff": "utf-16-be"}.get(bytes(given[:2]), "utf-8")
            try:
                return given.decode(encoding)
            except UnicodeDecodeError as error:
                raise ReaderError(self.name, error.start, given[error.start], encoding, error.reason) from None
        try:
            # A tool's text that happened to be JSON arrives parsed, and remembers the text.
            return document_text(given)
        except TypeError:
            raise TypeError(f"a YAML document must be str, bytes or an open file, not {type(given).__name__}") from None

    def error(self, kind: type[YAMLError], problem: str, at: int) -> YAMLError:
        text = self.text
        line = sum([text.count(ending, 0, at) for ending in "\n\u2028\u2029"])
        column = at - 1 - max([text.rfind(ending, 0, at) for ending in "\n\u2028\u2029"])
        return kind(None, None, problem, Mark(self.name, at, line, column, text, at))
