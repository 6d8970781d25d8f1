"""Text over a stream of bytes. All that is left to read is decoded at once, and then handed out piece by piece."""

from _codecs import usual_name
from _io import UnsupportedOperation, lines_of
from io._bases import Layer, TextIOBase
from io._buffered import _Buffered
from typing import Any, Self

# Each byte-order mark of an encoding that has them, with the encoding of what follows. The first is the one written.
_MARKS = {
    "utf-8-sig": {b"\xef\xbb\xbf": "utf-8"},
    "utf-16": {b"\xff\xfe": "utf-16-le", b"\xfe\xff": "utf-16-be"},
    "utf-32": {b"\xff\xfe\0\0": "utf-32-le", b"\0\0\xfe\xff": "utf-32-be"},
}


def _with_line_feeds(text):
    return text.replace("\r\n", "\n").replace("\r", "\n")


class TextIOWrapper(Layer, TextIOBase):
    __module__ = "_io"
    _DETACHED = "underlying buffer has been detached"

    def __init__(
        self,
        buffer: Any,
        encoding: str | None = None,
        errors: str | None = None,
        newline: str | None = None,
        line_buffering: bool = False,
        write_through: bool = False,
    ) -> None:
        self._configure(encoding, errors or "strict", newline)
        self.line_buffering, self.write_through = bool(line_buffering), bool(write_through)
        self._beneath, self._reads, self._writes = buffer, buffer.readable(), buffer.writable()
        self._is_at_start = not buffer.seekable() or buffer.tell() == 0
        # As in CPython, reading looks for a mark wherever it begins, unless `seek` has led past the start.
        self._expects_mark = True
        self._is_iterating = False
        self._load("", 0)

    def _configure(self, encoding, errors, newline):
        if newline not in (None, "", "\n", "\r", "\r\n"):
            raise ValueError(f"illegal newline value: {newline}")
        encoding = "UTF-8" if encoding in (None, "locale") else encoding
        "".encode(encoding)
        self.encoding, self.errors, self._newline = encoding, errors, newline
        name = usual_name(encoding)
        self._marks = _MARKS.get(name, {})
        self._codec = next(iter(self._marks.values()), name)

    def reconfigure(
        self,
        *,
        encoding: str | None = None,
        errors: str | None = None,
        newline: Any = ...,
        line_buffering: bool | None = None,
        write_through: bool | None = None,
    ) -> None:
        if self._text and (encoding, errors, newline) != (None, None, ...):
            raise UnsupportedOperation("It is not possible to set the encoding or newline of stream after the first read")
        self.flush()
        errors = errors or ("strict" if encoding else self.errors)
        self._configure(encoding or self.encoding, errors, self._newline if newline is ... else newline)
        if line_buffering is not None:
            self.line_buffering = bool(line_buffering)
        if write_through is not None:
            self.write_through = bool(write_through)

    buffer = property(lambda self: self._beneath)

    def __enter__(self) -> Self:
        if isinstance(self._inner, _Buffered):
            self._inner._holds_writes = True
        return super().__enter__()

    def _load(self, text, size):
        self._text, self._lines = text, lines_of(text, self._newline or "")
        self._translates = self._newline is None and "\r" in text
        # `tell` counts on from where it last was: a position in the text, and the number of bytes after it.
        self._told, self._bytes_left = 0, size
        self.newlines = self._lines.newlines or self.newlines

    def _refill(self):
        """Decodes what has not been decoded yet, if there is any."""
        self._require_open()
        if not self._reads:
            raise UnsupportedOperation("not readable")
        data = self._inner.read()
        if not data:
            return False
        if self._marks and self._expects_mark:
            self._load_marked(data)
        else:
            self._load(str(data, self._codec, self.errors), len(data))
        self._is_at_start = self._expects_mark = False
        return True

    def _load_marked(self, data):
        text = str(data, self.encoding, self.errors)
        for mark, codec in self._marks.items():
            if data.startswith(mark):
                self._codec = codec
                return self._load(text, len(data) - len(mark))
        # Only where there is a choice of byte order is a mark required.
        if len(self._marks) > 1 and len(data) >= len(mark):
            raise UnicodeDecodeError(usual_name(self.encoding), data, 0, len(mark), "Stream does not start with BOM")
        self._load(text, len(data))

    def read(self, size: int | None = -1, /) -> str:
        self._require_open()
        size = -1 if size is None else size
        text = ""
        while len(text) != size:
            piece = self._take(size - len(text))
            if not piece and not self._refill():
                break
            text += piece
        return text

    def _take(self, size):
        text = self._lines.read(size)
        if not self._translates:
            return text
        if text.endswith("\r") and self._text.startswith("\n", self._lines.tell()):
            self._lines.read(1)
        return _with_line_feeds(text)

    def readline(self, size: int = -1, /) -> str:
        line = self._lines.readline(size)
        if not line:
            return self.readline(size) if size and self._refill() else ""
        if not self._translates:
            return line
        if line[-1] == "\r" and self._text.startswith("\n", self._lines.tell()):
            self._lines.read(1)
        return _with_line_feeds(line)

    def __next__(self) -> str:
        line = self.readline()
        self._is_iterating = line != ""
        if line:
            return line
        raise StopIteration

    def write(self, text: str, /) -> int:
        if not isinstance(text, str):
            raise TypeError(f"write() argument must be str, not {type(text).__name__}")
        if not self._writes:
            self._require_open()
            raise UnsupportedOperation("not writable")
        data = (text.replace("\n", self._newline) if self._newline else text).encode(self._codec, self.errors)
        if self._is_at_start:
            data, self._is_at_start = next(iter(self._marks), b"") + data, False
        self._expects_mark = True
        if self._text:
            self._load("", 0)
        try:
            self._beneath.write(data)
        except (AttributeError, ValueError):
            # Asking first would cost more than the writing does.
            self._require_open()
            raise
        if self.line_buffering and ("\n" in text or "\r" in text):
            self._beneath.flush()
        return len(text)

    def flush(self) -> None:
        self._require_open()
        self._is_iterating = False
        self._inner.flush()

    def close(self) -> None:
        self._load("", 0)
        super().close()

    def tell(self) -> int:
        self._require_open()
        if self._is_iterating:
            raise OSError("telling position disabled by next() call")
        position = self._lines.tell()
        if position == len(self._text):
            return self._inner.tell()
        if self.errors in ("strict", "surrogateescape", "surrogatepass") or self._is_lossless():
            self._bytes_left -= len(self._text[self._told : position].encode(self._codec, self.errors))
            self._told = position
            return self._inner.tell() - self._bytes_left
        raise NotImplementedError("tell() inside text that could not be decoded is not supported in this sandbox")

    def _is_lossless(self):
        rest = self._text[self._told :]
        return "\ufffd" not in rest and len(rest.encode(self._codec, "ignore")) == self._bytes_left

    def seek(self, cookie: int, whence: int = 0, /) -> int:
        self._require_open()
        if whence not in (0, 1, 2):
            raise ValueError(f"invalid whence ({whence}, should be 0, 1 or 2)")
        if whence and cookie:
            raise UnsupportedOperation(f"can't do nonzero {'cur' if whence == 1 else 'end'}-relative seeks")
        if cookie < 0:
            raise ValueError(f"negative seek position {cookie}")
        position = self._inner.seek(self.tell()) if whence == 1 else self._inner.seek(cookie, whence)
        self._is_at_start, self._is_iterating = position == 0, False
        self._expects_mark = position == 0 or whence == 2
        self._load("", 0)
        return position

    def truncate(self, pos: int | None = None, /) -> int:
        self.flush()
        return self._inner.truncate(pos)

    def __repr__(self) -> str:
        known = [name for name in ("name", "mode", "encoding") if hasattr(self, name)]
        return f"<_io.TextIOWrapper {' '.join(f'{name}={getattr(self, name)!r}' for name in known)}>"
