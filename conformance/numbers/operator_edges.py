"""Operators on each side of the sizes at which integers are held differently."""

import operator
import zlib

EDGES = [1, 2**15, 2**31, 2**32, 2**53, 2**64, 2**255]
NUMBERS = sorted({sign * (edge + nudge) for edge in EDGES for nudge in (-1, 0, 1) for sign in (1, -1)})


def attempt(function, left, right):
    try:
        return function(left, right)
    except (ArithmeticError, TypeError) as error:
        return type(error).__name__


WRITTEN = {
    "add": lambda a, b: a + b,
    "sub": lambda a, b: a - b,
    "mul": lambda a, b: a * b,
    "truediv": lambda a, b: a / b,
    "floordiv": lambda a, b: a // b,
    "mod": lambda a, b: a % b,
    "and_": lambda a, b: a & b,
    "or_": lambda a, b: a | b,
    "xor": lambda a, b: a ^ b,
}
for name, written in WRITTEN.items():
    results = [attempt(written, left, right) for left in NUMBERS for right in NUMBERS]
    called = [attempt(getattr(operator, name), NUMBERS[0], right) for right in NUMBERS]
    print(name, zlib.crc32(repr(results).encode()), results[: len(called)] == called)

nan, inf = float("nan"), float("inf")
REALS = [0, -0.0, 3, -2.5, nan, inf, -inf, 1e308, True]
for name in ("add", "sub", "mul", "truediv"):
    print(name, [attempt(WRITTEN[name], left, right) for left in REALS for right in REALS])
print([(a < b, a <= b, a == b, a != b, a >= b, a > b) for a in (1, 1.0, nan) for b in (1, 1.5, nan)])

# Literals may be worked out in advance, but not so that an error comes early.
print(2**0, 2**53, 2**128, 2**129, 2**-1, 1 << 31, 1 << 64, 7 // -2, -7 % 3, 1 / 4, 0 * -1, 2**53 - 1 + 1, -0.0, 3**2)
try:
    print("before")
    print(1 // 0)
except ZeroDivisionError as error:
    print(error)
