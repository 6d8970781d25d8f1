"""Loaders and dumpers only name a behaviour here, so an attempt to customise one must fail and not be ignored."""

from yaml.error import _unsupported


class Choice(type):
    def __new__(cls, name, bases, namespace):
        if bases:
            raise _unsupported(f"A subclass of yaml.{bases[0].__name__}")
        return super().__new__(cls, name, bases, namespace)

    def __call__(cls, *args, **kwargs):
        raise _unsupported(f"An instance of yaml.{cls.__name__}")

    def __getattr__(cls, name):
        if name.startswith("_"):
            raise AttributeError(f"type object {cls.__name__!r} has no attribute {name!r}")
        raise _unsupported(f"yaml.{cls.__name__}.{name}")

    def __setattr__(cls, name, value):
        raise _unsupported(f"Setting yaml.{cls.__name__}.{name}")
