"""Encodings by name, and decoding text that arrives in pieces."""

import _codecs

BOM_UTF8 = b"\xef\xbb\xbf"
BOM = BOM_LE = BOM_UTF16 = BOM_UTF16_LE = b"\xff\xfe"
BOM_BE = BOM_UTF16_BE = b"\xfe\xff"
BOM_UTF32 = BOM_UTF32_LE = b"\xff\xfe\0\0"
BOM_UTF32_BE = b"\0\0\xfe\xff"

_MARKS = {
    "utf-8-sig": {BOM_UTF8: "utf-8"},
    "utf-16": {BOM_UTF16_LE: "utf-16-le", BOM_UTF16_BE: "utf-16-be"},
    "utf-32": {BOM_UTF32_LE: "utf-32-le", BOM_UTF32_BE: "utf-32-be"},
}


def _rotated(text):
    letters = "abcdefghijklmnopqrstuvwxyz"
    shifted = letters[13:] + letters[:13]
    return str.translate(text, str.maketrans(letters + letters.upper(), shifted + shifted.upper()))


def _transform(encoding):
    """The name and the two directions of a codec that is not between text and bytes, if this is one."""
    name = encoding.lower().replace("-", "").replace("_", "").removesuffix("codec")
    if name == "rot13":
        return "rot-13", _rotated, _rotated
    if name == "hex":
        import binascii

        return name, binascii.hexlify, binascii.unhexlify
    if name == "base64":
        import base64

        return name, base64.encodebytes, base64.decodebytes
    return None


def encode(obj: object, encoding: str = "utf-8", errors: str = "strict") -> object:
    transform = _transform(encoding)
    return transform[1](obj) if transform else str.encode(obj, encoding, errors)


def decode(obj: object, encoding: str = "utf-8", errors: str = "strict") -> object:
    if transform := _transform(encoding):
        return transform[2](obj)
    is_source = _codecs.usual_name(encoding).endswith("escape") and isinstance(obj, str)
    return str(obj.encode() if is_source else b"" + obj, encoding, errors)


class IncrementalEncoder:
    _encoding = "utf-8"

    def __init__(self, errors: str = "strict") -> None:
        self.errors = errors
        self.reset()

    def reset(self) -> None:
        self._current = self._encoding

    def encode(self, input: str, final: bool = False) -> bytes:
        data = encode(input, self._current, self.errors)
        # Only the first piece gets a byte-order mark.
        self._current = next(iter(_MARKS.get(self._current, {}).values()), self._current)
        return data


class IncrementalDecoder:
    _encoding = "utf-8"

    def __init__(self, errors: str = "strict") -> None:
        self.errors = errors
        self.reset()

    def reset(self) -> None:
        self._current, self._held = self._encoding, b""

    def decode(self, input: bytes, final: bool = False) -> str:
        data = self._held + input
        if self._current in ("utf-16", "utf-32"):
            return self._decode_marked(data, final)
        if self._current == "utf-8-sig":
            if not final and BOM_UTF8.startswith(data) and data != BOM_UTF8:
                self._held = data
                return ""
            self._current, data = "utf-8", data.removeprefix(BOM_UTF8)
        return self._decode_complete(data, final)

    def _decode_marked(self, data, final):
        """The start of a stream whose byte order only a mark can tell. Without one it is refused, whatever `errors` is."""
        text = self._decode_complete(data, final)
        for mark, codec in _MARKS[self._current].items():
            if data.startswith(mark):
                self._current = codec
                return text
        if len(data) - len(self._held) >= len(mark):
            raise UnicodeDecodeError(self._current, data, 0, len(mark), "Stream does not start with BOM")
        return text

    def _decode_complete(self, data, final):
        end = len(data) if final else self._complete_length(data)
        text = decode(data[:end], self._current, self.errors)
        self._held = data[end:]
        return text

    def _complete_length(self, data):
        """How much of the data is left without a character that more bytes could still finish."""
        start, codec = 0, self._current
        while True:
            try:
                decode(data[start:], codec)
                return len(data)
            except UnicodeDecodeError as error:
                if error.reason.startswith(("unexpected end", "truncated", "\\ at end")) and start + error.end == len(data):
                    return start + error.start
                # What follows has the same byte order, but no mark that says so.
                start, codec = start + error.end, error.encoding if codec in _MARKS else codec


class CodecInfo:
    def __init__(self, name: str) -> None:
        self.name = name
        self.incrementalencoder = type("IncrementalEncoder", (IncrementalEncoder,), {"_encoding": name})
        self.incrementaldecoder = type("IncrementalDecoder", (IncrementalDecoder,), {"_encoding": name})

    def encode(self, input: object, errors: str = "strict") -> tuple[object, int]:
        return encode(input, self.name, errors), len(input)

    def decode(self, input: object, errors: str = "strict") -> tuple[object, int]:
        return decode(input, self.name, errors), len(input)


def lookup(encoding: str, /) -> CodecInfo:
    transform = _transform(encoding)
    return CodecInfo(transform[0] if transform else _codecs.usual_name(encoding))


def getencoder(encoding: str):
    return lookup(encoding).encode


def getdecoder(encoding: str):
    return lookup(encoding).decode


def getincrementalencoder(encoding: str) -> type[IncrementalEncoder]:
    return lookup(encoding).incrementalencoder


def getincrementaldecoder(encoding: str) -> type[IncrementalDecoder]:
    return lookup(encoding).incrementaldecoder


def _convert_each(pieces, convert, empty):
    yield from filter(None, map(convert, pieces))
    if rest := convert(empty, True):
        yield rest


def iterencode(iterator: object, encoding: str, errors: str = "strict"):
    return _convert_each(iterator, getincrementalencoder(encoding)(errors).encode, "")


def iterdecode(iterator: object, encoding: str, errors: str = "strict"):
    return _convert_each(iterator, getincrementaldecoder(encoding)(errors).decode, b"")
