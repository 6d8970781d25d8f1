"""Pseudo-random numbers. Each method draws from the generator as CPython's does, so a seed gives the same results."""

import math as _math

import _random
from _wrappers import unwrapped as _unwrapped
from operator import index as _index

_STATE_VERSION = 3


def _rarer():
    """The rarer distributions, loaded on first use."""
    from random import _distributions

    return _distributions


def _below_from_bits(self, limit):
    width = limit.bit_length()
    while (drawn := self.getrandbits(width)) >= limit:
        pass
    return drawn


def _below_from_fractions(self, limit):
    span = 2**53
    if limit >= span:
        return _math.floor(self.random() * limit)
    # Beyond the last whole multiple of the limit, low results would be favoured.
    fair = (span - span % limit) / span
    while (drawn := self.random()) >= fair:
        pass
    return _math.floor(drawn * span) % limit


def _is_sequence(value):
    if isinstance(_unwrapped(value), (list, tuple, str, range)):
        return True
    from collections.abc import Sequence

    return isinstance(value, Sequence)


def _running_totals(weights):
    from itertools import accumulate

    return list(accumulate(weights))


class Random(_random.Random):
    VERSION = _STATE_VERSION

    def __init__(self, x: object = None) -> None:
        self.seed(x)

    def __init_subclass__(cls, /, **kwargs):
        super().__init_subclass__(**kwargs)
        if "getrandbits" in vars(cls):
            cls._below = _below_from_bits
        elif "random" in vars(cls):
            cls._below = _below_from_fractions

    def seed(self, a: int | float | str | bytes | bytearray | None = None, version: int = 2) -> None:
        if isinstance(a, (str, bytes, bytearray)):
            if version != 2:
                raise NotImplementedError("seeding from text with version=1 is not supported in this sandbox")
            a = _random.seed_from_bytes(a.encode() if isinstance(a, str) else a)
        elif isinstance(a, float):
            a = hash(a) % 2**64
        elif a is not None and not isinstance(a, int):
            raise TypeError("The only supported seed types are:\nNone, int, float, str, bytes, and bytearray.")
        super().seed(a)
        self.gauss_next = None

    def getstate(self) -> tuple:
        return _STATE_VERSION, super().getstate(), self.gauss_next

    def setstate(self, state: tuple) -> None:
        if state[0] != _STATE_VERSION:
            raise ValueError(f"state with version {state[0]} passed to Random.setstate() of version {_STATE_VERSION}")
        _, words, self.gauss_next = state
        super().setstate(words)

    def __setstate__(self, state):
        self.setstate(state)

    def __reduce__(self):
        return type(self), (), self.getstate()

    def randbytes(self, n: int) -> bytes:
        return self.getrandbits(8 * n).to_bytes(n, "little")

    def randrange(self, start: int, stop: int | None = None, step: int = 1) -> int:
        first = _index(start)
        if stop is None:
            if step != 1:
                raise TypeError("Missing a non-None stop argument")
            if first <= 0:
                raise ValueError("empty range for randrange()")
            return self._below(first)
        end, stride = _index(stop), _index(step)
        if stride == 0:
            raise ValueError("zero step for randrange()")
        count = -((first - end) // stride)
        if count <= 0:
            raise ValueError(f"empty range in randrange{(start, stop) if stride == 1 else (start, stop, step)}")
        return first + stride * self._below(count)

    def randint(self, a: int, b: int) -> int:
        low, high = _index(a), _index(b)
        if high < low:
            raise ValueError(f"empty range in randint({low}, {high})")
        return low + self._below(high - low + 1)

    def choice(self, seq: Sequence) -> object:
        count = len(seq)
        if count == 0:
            raise IndexError("Cannot choose from an empty sequence")
        return seq[self._below(count)]

    def shuffle(self, x: MutableSequence) -> None:
        for last in range(len(x) - 1, 0, -1):
            other = self._below(last + 1)
            x[last], x[other] = x[other], x[last]

    def sample(self, population: Sequence, k: int, *, counts: Iterable[int] | None = None) -> list:
        if not _is_sequence(population):
            raise TypeError("Population must be a sequence.  For dicts or sets, use sorted(d).")
        if counts is None:
            return [population[position] for position in self._distinct(len(population), k)]
        from bisect import bisect

        ends = _running_totals(counts)
        if len(ends) != len(population):
            raise ValueError("The number of counts does not match the population")
        total = ends.pop() if ends else 0
        if not isinstance(total, int):
            raise TypeError("Counts must be integers")
        if total < 0:
            raise ValueError("Counts must be non-negative")
        return [population[bisect(ends, position)] for position in self._distinct(total, k)]

    def _distinct(self, limit, count):
        """Different positions below a limit: dealt from a deck if it is small, and else drawn until they are new."""
        if not 0 <= count <= limit:
            raise ValueError("Sample larger than population or is negative")
        largest_deck = 21 + (4 ** _math.ceil(_math.log(3 * count, 4)) if _index(count) > 5 else 0)
        if limit > largest_deck:
            drawn = {}
            while len(drawn) < count:
                drawn[self._below(limit)] = None
            return list(drawn)
        deck, dealt = list(range(limit)), []
        while len(dealt) < count:
            place = self._below(len(deck))
            dealt.append(deck[place])
            deck[place] = deck[-1]
            deck.pop()
        return dealt

    def choices(
        self,
        population: Sequence,
        weights: Iterable[float] | None = None,
        *,
        cum_weights: Sequence[float] | None = None,
        k: int = 1,
    ) -> list:
        count = len(population)
        if weights is None and cum_weights is None:
            return [population[int(self.random() * count)] for _ in range(k)]
        if weights is not None and cum_weights is not None:
            raise TypeError("Cannot specify both weights and cumulative weights")
        if isinstance(weights, int):
            raise TypeError(f"The number of choices must be a keyword argument: k={weights}")
        ends = cum_weights if weights is None else _running_totals(weights)
        if len(ends) != count:
            raise ValueError("The number of weights does not match the population")
        total = ends[-1] + 0.0
        if total <= 0:
            raise ValueError("Total of weights must be greater than zero")
        if not _math.isfinite(total):
            raise ValueError("Total of weights must be finite")
        from bisect import bisect

        return [population[bisect(ends, self.random() * total, 0, count - 1)] for _ in range(k)]

    def uniform(self, a: float, b: float) -> float:
        return a + (b - a) * self.random()

    def gauss(self, mu: float = 0.0, sigma: float = 1.0) -> float:
        # The Box-Muller transform makes two deviates at a time.
        deviate, self.gauss_next = self.gauss_next, None
        if deviate is None:
            angle = self.random() * _math.tau
            radius = _math.sqrt(-2.0 * _math.log(1.0 - self.random()))
            deviate, self.gauss_next = _math.cos(angle) * radius, _math.sin(angle) * radius
        return mu + deviate * sigma

    def expovariate(self, lambd: float = 1.0) -> float:
        return -_math.log(1.0 - self.random()) / lambd

    def paretovariate(self, alpha: float) -> float:
        return (1.0 - self.random()) ** (-1.0 / alpha)

    def weibullvariate(self, alpha: float, beta: float) -> float:
        return alpha * (-_math.log(1.0 - self.random())) ** (1.0 / beta)

    def normalvariate(self, mu: float = 0.0, sigma: float = 1.0) -> float:
        return mu + _rarer().normal(self.random) * sigma

    def lognormvariate(self, mu: float, sigma: float) -> float:
        return _math.exp(self.normalvariate(mu, sigma))

    def triangular(self, low: float = 0.0, high: float = 1.0, mode: float | None = None) -> float:
        return _rarer().triangular(self.random(), low, high, mode)

    def vonmisesvariate(self, mu: float, kappa: float) -> float:
        return _rarer().von_mises(self.random, mu, kappa)

    def gammavariate(self, alpha: float, beta: float) -> float:
        if alpha <= 0 or beta <= 0:
            raise ValueError("gammavariate: alpha and beta must be > 0.0")
        return _rarer().gamma(self.random, alpha) * beta

    def betavariate(self, alpha: float, beta: float) -> float:
        share = self.gammavariate(alpha, 1.0)
        return share and share / (share + self.gammavariate(beta, 1.0))

    def binomialvariate(self, n: int = 1, p: float = 0.5) -> int:
        if n < 0:
            raise ValueError("n must be non-negative")
        if not 0 <= p <= 1:
            raise ValueError("p must be in the range 0.0 <= p <= 1.0")
        return _rarer().binomial(self.random, n, p)


class SystemRandom(Random):
    """Takes every number from the host."""

    def seed(self, *args: object, **kwargs: object) -> None:
        self.gauss_next = None

    def randbytes(self, n: int) -> bytes:
        return _random.host_bytes(n)

    def getrandbits(self, k: int) -> int:
        if k < 0:
            raise ValueError("number of bits must be non-negative")
        return int.from_bytes(_random.host_bytes((k + 7) // 8)) >> (-k % 8)

    def random(self) -> float:
        return self.getrandbits(53) / 2**53

    def getstate(self, *args: object) -> NoReturn:
        raise NotImplementedError("System entropy source does not have state.")

    setstate = getstate


_FUNCTIONS = (
    "betavariate binomialvariate choice choices expovariate gammavariate gauss getrandbits getstate lognormvariate "
    "normalvariate paretovariate randbytes randint random randrange sample seed setstate shuffle triangular uniform "
    "vonmisesvariate weibullvariate"
).split()
__all__ = ["Random", "SystemRandom", *_FUNCTIONS]

_shared = Random()
globals().update({name: getattr(_shared, name) for name in _FUNCTIONS})
