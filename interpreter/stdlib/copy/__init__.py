"""Shallow and deep copies."""

from _copy import copy_data
from _types import BuiltinFunctionType, CodeType, FunctionType, MethodType
from _wrappers import unwrapped
from typing import Any


class Error(Exception):
    pass


error = Error

_UNCHANGING = frozenset(
    (type(None), bool, int, float, complex, str, bytes, range, property, type(...), type(NotImplemented))
    + (FunctionType, BuiltinFunctionType, CodeType)
)


def copy(x: Any) -> Any:
    cls = type(x)
    if cls in (list, dict, set, bytearray):
        return x.copy()
    if cls in _UNCHANGING or cls in (tuple, frozenset, slice) or isinstance(x, type):
        return x
    if getattr(cls, "__copy__", None) is not None:
        return cls.__copy__(x)
    return _rebuild(x, lambda part: part, {})


def deepcopy(x: Any, memo: dict | None = None) -> Any:
    cls = type(x)
    if cls in _UNCHANGING:
        return x
    if memo is None:
        if (duplicate := copy_data(x)) is not None:
            return duplicate
        memo = {}
    key = id(x)
    if key in memo:
        return memo[key]
    if cls is dict:
        duplicate = memo[key] = {} if unwrapped(x) is x else x.copy()
        for name, value in x.items():
            duplicate[name if type(name) is str else deepcopy(name, memo)] = deepcopy(value, memo)
    elif cls is list:
        duplicate = memo[key] = []
        duplicate += [deepcopy(item, memo) for item in x]
    elif cls is tuple:
        items = [deepcopy(item, memo) for item in x]
        # A list among the items may hold this very tuple, whose copy then exists already.
        duplicate = memo.setdefault(key, x if all(new is old for new, old in zip(items, x)) else tuple(items))
    elif isinstance(x, type):
        duplicate = x
    elif cls is MethodType:
        duplicate = MethodType(x.__func__, deepcopy(x.__self__, memo))
    elif (copier := getattr(x, "__deepcopy__", None)) is not None:
        duplicate = memo[key] = copier(memo)
    else:
        duplicate = _rebuild(x, lambda part: deepcopy(part, memo), memo)
    return duplicate


def _rebuild(original, convert, memo):
    """Follows an object's recipe for itself, passing each ingredient through `convert`."""
    recipe = original.__reduce_ex__(4)
    if isinstance(recipe, str):
        return original
    create, args, state, items, entries = (*recipe, None, None, None)[:5]
    duplicate = memo[id(original)] = create(*[convert(argument) for argument in args])
    if state is not None:
        _restore(duplicate, convert(state))
    for item in items or ():
        duplicate.append(convert(item))
    for key, value in entries or ():
        duplicate[convert(key)] = convert(value)
    return duplicate


def _restore(duplicate, state):
    if hasattr(duplicate, "__setstate__"):
        duplicate.__setstate__(state)
        return
    attributes, slots = state if isinstance(state, tuple) and len(state) == 2 else (state, None)
    if attributes:
        duplicate.__dict__.update(attributes)
    for name, value in (slots or {}).items():
        setattr(duplicate, name, value)


def replace(obj: Any, /, **changes: Any) -> Any:
    if not hasattr(type(obj), "__replace__"):
        raise TypeError(f"replace() does not support {type(obj).__name__} objects")
    return type(obj).__replace__(obj, **changes)
