"""One place in the source that meets many kinds of value, in any order."""

from collections import Counter, OrderedDict, defaultdict, deque
from datetime import date, datetime, timedelta


def show(function, *cases):
    for _ in range(2):
        for case in cases:
            try:
                print(repr(function(*case)), end=" | ")
            except Exception as error:
                print(f"{type(error).__name__}: {error}", end=" | ")
        print()


class Loud(int):
    def __format__(self, spec):
        return f"loud {spec}"

    def __radd__(self, other):
        return "mine"


def extend(left, right):
    left += right
    return left


PAIRS = [([1], [2]), ((1,), (2,)), (date(2026, 1, 31), timedelta(1)), (timedelta(1), date(2026, 1, 31)), (1, True),
         (True, True), (2**70, Loud(1)), ([1], (2,)), (b"a", bytearray(b"b")), (1j, 2), (None, 1), (deque([1]), deque([2]))]
show(lambda left, right: left + right, *PAIRS)
show(extend, *PAIRS)
show(lambda value: value[1:-1:2], ("abcdef",), ([1, 2, 3, 4],), ((1, 2, 3),), (b"abcd",), (range(9),), ("é🙂ab🙂c",), (5,))

VALUES = [(5,), (-5,), (2**70,), (True,), (Loud(3),), (2.5,), (-0.0,), (float("inf"),), (1e-9,), ("ab",), ("🙂",), (None,), (7,)]
show(lambda value: f"{value:>6}", *VALUES)
show(lambda value: f"{value:04d}", *VALUES)
show(lambda value: f"{value:08.2f}", *VALUES)
show(lambda value: f"{value:🙂=7,}", *VALUES)
show(lambda value: f"{value:*<5.0f}{value!s:>4}", *VALUES)

MAKERS = [list, set, dict, tuple, str, int, float, bool, len, sorted, ValueError, KeyError, Counter, OrderedDict, deque, Loud]
show(lambda make: make(), *[(make,) for make in MAKERS])
for make in MAKERS:
    show(eval("lambda value: make(value)"), ("7",), ([],), (None,))
show(lambda function: function([2, 1], key=abs), (sorted,), (min,), (max,), (len,), (dict,), (lambda items, key: key,))
show(lambda days: timedelta(1, hours=2, weeks=days), (1,), (0.5,), ("x",))
show(lambda days: timedelta(1, days=days), (1,))
show(lambda year: datetime(2026, 1, 1, year=year), (1,))
show(lambda items: items.pop(0), ([1],), ({0: 2},), (deque([3]),), (defaultdict(int, {0: 4}),), ([],), ({0},))


class Agreeable:
    def __eq__(self, other):
        return True

    __hash__ = None


SOUGHT = [("a",), ("c",), (1,), (1.0,), (True,), (None,), (Loud(1),), ([],), (Agreeable(),)]
show(lambda value: value in ("a", 1, None), *SOUGHT)
show(lambda value: value not in ["a", 1], *SOUGHT)
show(lambda value: value in {"a", 1}, *SOUGHT)

rows = [dict(zip(keys, range(9))) for keys in ("abc", "abd", "abc", "aab", "cba", "")] + [{k: 0 for k in "ab"} for _ in "12"]
rows[0]["z"] = rows[6]["z"] = 9
del rows[2]["b"]
print(rows)
