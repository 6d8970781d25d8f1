"""Reading and writing JSON."""

import _json
from _json import JSONDecodeError

__all__ = ["dump", "dumps", "load", "loads", "JSONDecoder", "JSONDecodeError", "JSONEncoder"]


def dumps(obj: object, **options) -> str:
    return _json.write_usually(obj, options) or _dumps(obj, **options)


def _dumps(obj, *, skipkeys=False, ensure_ascii=True, check_circular=True, allow_nan=True, cls=None,
           indent=None, separators=None, default=None, sort_keys=False, **kw):
    if cls is None and not kw:
        comma, colon = (", " if indent is None else ",", ": ") if separators is None else separators
        return _json.write(obj, skipkeys, ensure_ascii, check_circular, allow_nan, sort_keys, indent, comma, colon, default)
    encoder = (cls or __getattr__("JSONEncoder"))(
        skipkeys=skipkeys, ensure_ascii=ensure_ascii, check_circular=check_circular, allow_nan=allow_nan,
        indent=indent, separators=separators, default=default, sort_keys=sort_keys, **kw)
    return encoder.encode(obj)


def dump(obj: object, fp: object, *, cls=None, **options) -> None:
    for chunk in [dumps(obj, **options)] if cls is None else cls(**options).iterencode(obj):
        fp.write(chunk)


def loads(s: str | bytes | bytearray, *, cls=None, **options) -> object:
    if cls is None and not options:
        return _json.read_document(s)
    text = _json.document_text(s)
    hooks = ("object_hook", "object_pairs_hook", "parse_float", "parse_int", "parse_constant")
    given = {name: value for name, value in options.items() if value is not None or name not in hooks}
    return (cls or __getattr__("JSONDecoder"))(**given).decode(text)


def load(fp: object, **options) -> object:
    return loads(fp.read(), **options)


__deferred__ = ("JSONDecoder", "JSONEncoder")


def __getattr__(name):
    # Most scripts need neither class, and so do not pay for defining them.
    if name in ("encoder", "JSONEncoder"):
        import json.encoder

        return json.encoder if name == "encoder" else json.encoder.JSONEncoder
    if name in ("decoder", "JSONDecoder"):
        import json.decoder

        return json.decoder if name == "decoder" else json.decoder.JSONDecoder
    raise AttributeError(f"module 'json' has no attribute {name!r}")
