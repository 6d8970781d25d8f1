"""Which type an unquoted scalar has in YAML 1.1."""

import re

__all__ = []

CORE = "tag:yaml.org,2002:"
BOOLEANS = {"yes": True, "true": True, "on": True, "no": False, "false": False, "off": False}

_WORDS = {"": "null", "~": "null", "<<": "merge", "=": "value"} | {
    spelling: "null" if word == "null" else "bool"
    for word in (*BOOLEANS, "null")
    for spelling in (word, word.title(), word.upper())
}
_SIXTIES = "(?::[0-5]?[0-9])+"
_EXPONENT = "(?:[eE][+-][0-9]+)?"
_CLOCK = (r"(?:[Tt]|[ \t]+)([0-9]{1,2}):([0-9]{2}):([0-9]{2})(?:\.([0-9]*))?"
          r"(?:[ \t]*(Z|[+-][0-9]{1,2}(?::[0-9]{2})?))?")
_DAY = "([0-9]{4})-([0-9]{1,2})-([0-9]{1,2})"
_NUMERIC = re.compile(
    rf"(?P<int>[+-]?(?:0(?:b[01_]+|x[0-9a-fA-F_]+|[0-7_]*)|[1-9][0-9_]*(?:{_SIXTIES})?))"
    rf"|(?P<float>[+-]?(?:[0-9][0-9_]*(?:\.[0-9_]*{_EXPONENT}|{_SIXTIES}\.[0-9_]*)|\.(?:inf|Inf|INF))"
    rf"|\.(?:[0-9][0-9_]*{_EXPONENT}|nan|NaN|NAN))"
    rf"|(?P<timestamp>[0-9]{{4}}-[0-9]{{2}}-[0-9]{{2}}|{_DAY}{_CLOCK})"
)
TIMESTAMP = f"{_DAY}(?:{_CLOCK})?"


def plain_type(text: str) -> str:
    """The name of the type, without the prefix of its tag."""
    if text in _WORDS:
        return _WORDS[text]
    found = text[0] in "0123456789+-." and _NUMERIC.fullmatch(text)
    return found.lastgroup if found else "str"
