"""The values of `Dumper=`."""

from yaml._choice import Choice

__all__ = ["Dumper", "SafeDumper"]


class SafeDumper(metaclass=Choice):
    _is_safe = True


class Dumper(metaclass=Choice):
    _is_safe = False
