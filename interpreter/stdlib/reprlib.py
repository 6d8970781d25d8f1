"""A repr with limits on its size."""

import builtins
from typing import Any, Callable

__all__ = ["Repr", "recursive_repr", "repr"]

_DEFAULTS = dict(maxlevel=6, maxtuple=6, maxlist=6, maxarray=5, maxdict=4, maxset=6, maxfrozenset=6, maxdeque=6,
                 maxstring=30, maxlong=40, maxother=30, fillvalue="...", indent=None)


def recursive_repr(fillvalue: str = "...") -> Callable:
    from functools import wraps

    def decorate(describe):
        under_way = set()

        @wraps(describe)
        def guarded(self):
            if id(self) in under_way:
                return fillvalue
            under_way.add(id(self))
            try:
                return describe(self)
            finally:
                under_way.remove(id(self))

        return guarded

    return decorate


def _in_order(items):
    try:
        return sorted(items)
    except Exception:
        return list(items)


def _ends(text, limit):
    kept = max(0, limit - 3)
    return text[:kept // 2], text[len(text) - (kept - kept // 2):]


class Repr:
    def __init__(self, **limits: Any) -> None:
        for name in limits.keys() - _DEFAULTS.keys():
            raise TypeError(f"Repr.__init__() got an unexpected keyword argument '{name}'")
        vars(self).update(_DEFAULTS | limits)

    def repr(self, x: Any) -> str:
        return self.repr1(x, self.maxlevel)

    def repr1(self, x: Any, level: int) -> str:
        return getattr(self, "repr_" + type(x).__name__.replace(" ", "_"), self.repr_instance)(x, level)

    def _listing(self, items, level, limit, describe=None):
        if items and level <= 0:
            return self.fillvalue
        texts = [(describe or self.repr1)(item, level - 1) for item, _ in zip(items, range(limit))]
        if len(items) > limit:
            texts.append(self.fillvalue)
        if self.indent is None or not texts:
            return ", ".join(texts)
        if isinstance(self.indent, int) and self.indent < 0:
            raise ValueError(f"Repr.indent cannot be negative int (was {self.indent!r})")
        step = " " * self.indent if isinstance(self.indent, int) else self.indent
        margin = "\n" + step * (self.maxlevel - level)
        return "".join([f"{margin}{step}{text}," for text in texts]) + margin

    def _cut(self, text, limit):
        return self.fillvalue.join(_ends(text, limit)) if len(text) > limit else text

    def repr_tuple(self, x: tuple, level: int) -> str:
        comma = "," if len(x) == 1 and level > 0 and self.indent is None else ""
        return f"({self._listing(x, level, self.maxtuple)}{comma})"

    def repr_list(self, x: list, level: int) -> str:
        return f"[{self._listing(x, level, self.maxlist)}]"

    def repr_deque(self, x: Any, level: int) -> str:
        return f"deque([{self._listing(x, level, self.maxdeque)}])"

    def repr_set(self, x: set, level: int) -> str:
        return f"{{{self._listing(_in_order(x), level, self.maxset)}}}" if x else "set()"

    def repr_frozenset(self, x: frozenset, level: int) -> str:
        return f"frozenset({{{self._listing(_in_order(x), level, self.maxfrozenset)}}})" if x else "frozenset()"

    def repr_dict(self, x: dict, level: int) -> str:
        def entry(key, inner):
            return f"{self.repr1(key, inner)}: {self.repr1(x[key], inner)}"

        return f"{{{self._listing(_in_order(x.keys()), level, self.maxdict, entry)}}}"

    def repr_str(self, x: str, level: int) -> str:
        text = builtins.repr(x[:self.maxstring])
        if len(text) <= self.maxstring:
            return text
        return self.fillvalue.join(_ends(builtins.repr("".join(_ends(x, self.maxstring))), self.maxstring))

    def repr_int(self, x: int, level: int) -> str:
        return self._cut(builtins.repr(x), self.maxlong)

    def repr_instance(self, x: Any, level: int) -> str:
        try:
            return self._cut(builtins.repr(x), self.maxother)
        except Exception:
            return f"<{type(x).__name__} instance at {id(x):#x}>"


aRepr = Repr()
repr = aRepr.repr
