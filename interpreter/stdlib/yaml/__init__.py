"""YAML 1.1 for plain data, with the interface and the answers of PyYAML 6."""

from typing import Any, Iterable, Iterator

from yaml import constructor, parser, reader
from yaml.dumper import Dumper, SafeDumper
from yaml.error import Mark, MarkedYAMLError, YAMLError, _unsupported
from yaml.loader import BaseLoader, FullLoader, Loader, SafeLoader, UnsafeLoader

CBaseLoader, CSafeLoader, CFullLoader, CLoader, CUnsafeLoader = BaseLoader, SafeLoader, FullLoader, Loader, UnsafeLoader

_LACKING = """YAMLObject YAMLObjectMetaclass BaseDumper add_constructor add_implicit_resolver add_multi_constructor
add_multi_representer add_path_resolver add_representer compose compose_all emit parse scan serialize serialize_all
events nodes serializer tokens"""


def __getattr__(name: str) -> Any:
    if name in ("emitter", "representer"):
        return __import__(f"yaml.{name}", fromlist=["__name__"])
    if name in _LACKING.split() or name.endswith(("Node", "Event", "Token")):
        raise _unsupported(f"yaml.{name}")
    # Scripts expect that the C dumpers may be missing, and fall back on ImportError or AttributeError.
    advice = ": it is not supported in this sandbox, so use SafeDumper" if name.endswith("Dumper") else ""
    raise AttributeError(f"module 'yaml' has no attribute {name!r}{advice}")


def _schema(loader):
    if loader not in (BaseLoader, SafeLoader, FullLoader, Loader, UnsafeLoader):
        raise _unsupported(f"Loader={loader!r}")
    return loader._schema


def load(stream: Any, Loader: type) -> Any:
    schema, source = _schema(Loader), reader.Source(stream)
    root = parser.Documents(source).only()
    return None if root is None else constructor.Builder(source, schema).build(root)


def load_all(stream: Any, Loader: type) -> Iterator[Any]:
    schema, source = _schema(Loader), reader.Source(stream)
    for root in parser.Documents(source).each():
        yield constructor.Builder(source, schema).build(root)


def safe_load(stream: Any) -> Any:
    return load(stream, SafeLoader)


def safe_load_all(stream: Any) -> Iterator[Any]:
    return load_all(stream, SafeLoader)


def full_load(stream: Any) -> Any:
    return load(stream, FullLoader)


def full_load_all(stream: Any) -> Iterator[Any]:
    return load_all(stream, FullLoader)


def unsafe_load(stream: Any) -> Any:
    return load(stream, UnsafeLoader)


def unsafe_load_all(stream: Any) -> Iterator[Any]:
    return load_all(stream, UnsafeLoader)


def dump_all(documents: Iterable[Any], stream: Any = None, Dumper: type = Dumper, default_style: str | None = None,
             default_flow_style: bool | None = False, canonical: bool | None = None, indent: int | None = None,
             width: float | None = None, allow_unicode: bool | None = None, line_break: str | None = None,
             encoding: str | None = None, explicit_start: bool | None = None, explicit_end: bool | None = None,
             version: tuple[int, int] | None = None, tags: dict[str, str] | None = None,
             sort_keys: bool = True) -> str | bytes | None:
    from yaml.emitter import Layout
    from yaml.representer import Describer

    if not hasattr(Dumper, "_is_safe"):
        raise _unsupported(f"Dumper={Dumper!r}")
    if canonical or tags:
        raise _unsupported("The option " + ("canonical" if canonical else "tags"))
    if default_style not in (None, "", "'", '"', "|", ">"):
        raise _unsupported(f"default_style={default_style!r}")
    if hasattr(stream, "encoding"):
        encoding = None
    # PyYAML would repeat the byte order mark of such an encoding throughout the text.
    if encoding and "".encode(encoding):
        raise _unsupported(f"encoding={encoding!r}")

    step = indent if indent and 1 < indent < 10 else 2
    width = width if width and width > 2 * step else 80
    layout = Layout(step, width, bool(allow_unicode), default_style, default_flow_style)
    for data in documents:
        root = Describer(Dumper._is_safe, sort_keys).describe(data)
        layout.document(root, version, explicit_start, bool(explicit_end))
    text = layout.text()
    if line_break in ("\r", "\r\n"):
        text = text.replace("\n", line_break)
    if encoding:
        text = ("\ufeff" + text if encoding.startswith("utf-16") else text).encode(encoding)
    if stream is None:
        return text
    stream.write(text)
    if hasattr(stream, "flush"):
        stream.flush()


def dump(data: Any, stream: Any = None, Dumper: type = Dumper, **options: Any) -> str | bytes | None:
    return dump_all([data], stream, Dumper, **options)


def safe_dump_all(documents: Iterable[Any], stream: Any = None, **options: Any) -> str | bytes | None:
    return dump_all(documents, stream, SafeDumper, **options)


def safe_dump(data: Any, stream: Any = None, **options: Any) -> str | bytes | None:
    return dump_all([data], stream, SafeDumper, **options)
