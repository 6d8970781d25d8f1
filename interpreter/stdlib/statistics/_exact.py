"""Sums without rounding, in integers over one denominator, and the way back to the data's own type."""

from math import gcd, isfinite, isqrt, lcm

from _wrappers import unwrapped


def _is_decimal(kind):
    return hasattr(kind, "quantize")


def _wider(one, other):
    """The type that holds values of both."""
    if other is bool or issubclass(one, other):
        return one
    if issubclass(other, one) or issubclass(one, int):
        return other
    if issubclass(other, int):
        return one
    if not _is_decimal(one) and not _is_decimal(other) and issubclass(one, float) != issubclass(other, float):
        return one if issubclass(one, float) else other
    raise TypeError(f"don't know how to coerce {one.__name__} and {other.__name__}")


def _ratio(value):
    if hasattr(value, "as_integer_ratio"):
        return value.as_integer_ratio()
    if hasattr(value, "denominator"):
        return value.numerator, value.denominator
    raise TypeError(f"can't convert type '{type(value).__name__}' to numerator/denominator")


class Sample:
    """Values as `numerators` over `denominator`. If some are infinite or NaN, `unbounded` is the sum of those."""

    def __init__(self, values: list) -> None:
        self.count = len(values)
        self.kind = int
        self.unbounded = None
        kinds = dict.fromkeys(map(type, values))
        if dict in kinds:
            values = list(map(unwrapped, values))
            kinds = dict.fromkeys(map(type, values))
        if kinds.keys() <= {int, bool}:
            self.numerators, self.denominator = values, 1
            return
        try:
            ratios = [_ratio(value) for value in values]
        except (OverflowError, ValueError):
            ratios = []
            self.unbounded = sum(value for value in values if not isfinite(value))
        for kind in kinds:
            self.kind = _wider(self.kind, kind)
        self.denominator = common = lcm(*{bottom for _, bottom in ratios})
        self.numerators = [top * (common // bottom) for top, bottom in ratios]

    def mean(self) -> Number:
        return self.quotient(sum(self.numerators), self.denominator * self.count)

    def spread(self, freedom: int, centre: Number | None) -> tuple[int, int]:
        """The sum of squared deviations over `freedom`, as a ratio. Given a centre, the values are those squares."""
        total = sum(self.numerators)
        if centre is not None:
            return total, self.denominator * freedom
        squares = sum([top * top for top in self.numerators])
        return self.count * squares - total * total, self.count * self.denominator**2 * freedom

    def quotient(self, top: int, bottom: int) -> Number:
        kind = self.kind
        if self.unbounded is not None:
            return kind(self.unbounded)
        if issubclass(kind, int):
            return top / bottom if top % bottom else kind(top // bottom)
        if issubclass(kind, float):
            return kind(top / bottom)
        common = gcd(top, bottom)
        return kind(top // common) / kind(bottom // common)

    def root(self, top: int, bottom: int) -> Number:
        """The square root of a ratio, rounded once."""
        if self.unbounded is not None:
            raise ValueError("inf or nan encountered in data")
        if _is_decimal(self.kind):
            return _decimal_root(top, bottom)
        scale = 1 << max(0, 64 + (bottom.bit_length() - top.bit_length()) // 2)
        whole = isqrt(top * scale * scale // bottom)
        # Half a unit stands for whatever was cut off, so that no false tie arises.
        return (2 * whole + (whole * whole * bottom != top * scale * scale)) / (2 * scale)


def _decimal_root(top, bottom):
    from decimal import Decimal, getcontext, localcontext

    if top == 0:
        return Decimal("0.0")
    common = gcd(top, bottom)
    with localcontext(prec=2 * getcontext().prec + 10):
        square = Decimal(top // common) / Decimal(bottom // common)
    return square.sqrt()
