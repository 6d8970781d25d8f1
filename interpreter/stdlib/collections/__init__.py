"""Container types beyond the builtin ones."""

from _collections import OrderedDict, defaultdict, deque
from _collections import ranking as _ranking
from _collections import tally as _tally
from _wrappers import unwrapped as _unwrapped

__all__ = ["ChainMap", "Counter", "OrderedDict", "UserDict", "UserList", "UserString", "defaultdict", "deque", "namedtuple"]

# The rarer members are loaded on first use, so that importing this module stays cheap.
_HOMES = {
    "namedtuple": "_records",
    "ChainMap": "_mappings",
    "UserDict": "_mappings",
    "UserList": "_sequences",
    "UserString": "_sequences",
}


def __getattr__(name: str) -> object:
    if name == "abc":
        import collections.abc

        return collections.abc
    if name not in _HOMES:
        raise AttributeError(f"module 'collections' has no attribute {name!r}")
    member = globals()[name] = getattr(__import__(f"collections.{_HOMES[name]}", fromlist=[name]), name)
    return member


_SEQUENCES = (list, str, tuple)


def _is_mapping(value):
    if isinstance(value, dict):
        return True
    if type(value) in _SEQUENCES or not hasattr(value, "items"):
        return False
    from collections.abc import Mapping

    return isinstance(value, Mapping)


def _larger(mine, theirs):
    return theirs if mine < theirs else mine


def _smaller(mine, theirs):
    return mine if mine < theirs else theirs


def _plus(mine, theirs):
    return mine + theirs


def _minus(mine, theirs):
    return mine - theirs


class Counter(dict):
    """A dict from items to how often they occur."""

    def __init__(self, iterable: Iterable | None = None, /, **kwds: int) -> None:
        if type(self) is Counter and not kwds and type(iterable) in _SEQUENCES:
            _tally(self, iterable)
        else:
            super().__init__()
            self.update(iterable, **kwds)

    def __missing__(self, key):
        return 0

    def __delitem__(self, key):
        if key in self:
            super().__delitem__(key)

    def __repr__(self):
        try:
            shown = dict(self.most_common())
        except TypeError:
            shown = dict(self)
        return f"{type(self).__name__}({shown or ''})"

    def __reduce__(self):
        return type(self), (dict(self),)

    @classmethod
    def fromkeys(cls, iterable: Iterable, v: object = None) -> Counter:
        raise NotImplementedError("Counter.fromkeys() is undefined.  Use Counter(iterable) instead.")

    def copy(self) -> Counter:
        return type(self)(self)

    def total(self) -> int:
        return sum(self.values())

    def most_common(self, n: int | None = None) -> list[tuple]:
        ranking = _ranking(self if type(self) is Counter else dict(self.items()))
        return ranking if n is None else ranking[: 0 if n < 0 else n]

    def elements(self) -> Iterator:
        from itertools import chain, repeat

        return chain.from_iterable(repeat(*entry) for entry in self.items())

    def update(self, iterable: Iterable | None = None, /, **kwds: int) -> None:
        iterable = _unwrapped(iterable)
        if iterable is None:
            pass
        elif not _is_mapping(iterable):
            self._count(iterable)
        elif self:
            for item, amount in iterable.items():
                self[item] = amount + self.get(item, 0)
        else:
            super().update(iterable)
        if kwds:
            self.update(kwds)

    def subtract(self, iterable: Iterable | None = None, /, **kwds: int) -> None:
        iterable = _unwrapped(iterable)
        if iterable is not None:
            for item, amount in iterable.items() if _is_mapping(iterable) else ((item, 1) for item in iterable):
                self[item] = self.get(item, 0) - amount
        if kwds:
            self.subtract(kwds)

    def _count(self, items):
        if type(self).__setitem__ is dict.__setitem__ and type(self).get is dict.get:
            _tally(self, items)
        else:
            for item in items:
                self[item] = self.get(item, 0) + 1

    def _side_by_side(self, other):
        return [(item, self[item], other[item]) for item in {**self, **other}]

    def __eq__(self, other):
        if not isinstance(other, Counter):
            return NotImplemented
        return all(mine == theirs for _, mine, theirs in self._side_by_side(other))

    def __le__(self, other):
        if not isinstance(other, Counter):
            return NotImplemented
        return all(mine <= theirs for _, mine, theirs in self._side_by_side(other))

    def __ne__(self, other):
        return not self == other if isinstance(other, Counter) else NotImplemented

    def __ge__(self, other):
        return Counter.__le__(other, self) if isinstance(other, Counter) else NotImplemented

    def __lt__(self, other):
        return self != other and self <= other if isinstance(other, Counter) else NotImplemented

    def __gt__(self, other):
        return self != other and self >= other if isinstance(other, Counter) else NotImplemented

    def _combined(self, other, combine):
        if not isinstance(other, Counter):
            return NotImplemented
        amounts = {item: combine(mine, theirs) for item, mine, theirs in self._side_by_side(other)}
        return Counter({item: amount for item, amount in amounts.items() if amount > 0})

    def __add__(self, other):
        return self._combined(other, _plus)

    def __sub__(self, other):
        return self._combined(other, _minus)

    def __or__(self, other):
        return self._combined(other, _larger)

    def __and__(self, other):
        return self._combined(other, _smaller)

    def __pos__(self):
        return self._combined(Counter(), _plus)

    def __neg__(self):
        return Counter()._combined(self, _minus)

    def _combine_in_place(self, entries, combine):
        for item, theirs in entries:
            self[item] = combine(self[item], theirs)
        for item, amount in list(self.items()):
            if not amount > 0:
                del self[item]
        return self

    def __iadd__(self, other):
        return self._combine_in_place(other.items(), _plus)

    def __isub__(self, other):
        return self._combine_in_place(other.items(), _minus)

    def __ior__(self, other):
        return self._combine_in_place(other.items(), _larger)

    def __iand__(self, other):
        return self._combine_in_place([(item, other[item]) for item in self], _smaller)
