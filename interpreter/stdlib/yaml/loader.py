"""The values of `Loader=`."""

from yaml._choice import Choice

__all__ = ["BaseLoader", "FullLoader", "Loader", "SafeLoader", "UnsafeLoader"]


class BaseLoader(metaclass=Choice):
    _schema = "text"


class SafeLoader(metaclass=Choice):
    _schema = "safe"


class FullLoader(metaclass=Choice):
    _schema = "full"


class Loader(metaclass=Choice):
    _schema = "full"


class UnsafeLoader(metaclass=Choice):
    _schema = "full"
