"""Where control goes after each kind of statement, and how often a truth value is asked for."""


class Noisy:
    def __init__(self, name, truth):
        self.name, self.truth = name, truth

    def __bool__(self):
        print(self.name, end="")
        return self.truth


for bits in range(8):
    a, b, c = (Noisy(name, bool(bits >> place & 1)) for place, name in enumerate("abc"))
    if not (a and not b) or c:
        print("+", end=" ")
    elif not not a:
        print("-", end=" ")
    print(1 if a or b and not c else 0, not (a or b), [0 for _ in "x" if a and b if not c], end=" ")
    while a and (b or c):
        print("w", end="")
        break
    else:
        print("e", end="")
    try:
        assert a or not b and c, "no"
    except AssertionError as error:
        print(error, end="")
    print()


def walk():
    for outer in range(4):
        inner = 0
        while (yield "test") is None and inner < outer:
            inner += 1
            if inner == 1:
                continue
            elif inner == 3:
                break
            seen = yield inner
        else:
            if outer == 0:
                continue
            yield "else"
            pass
        del inner
        yield "after"
    return "done"
    yield "never"


print(list(walk()))


def noted(value):
    print(value, end=" ")
    return value


class Addend:
    def __radd__(self, total):
        return noted(f"+{total}") and total + 100


# What takes a generator's items one by one must seem to do so, and must leave the rest in it.
print(sum(noted(n) if n != 2 else Addend() for n in range(5)), sum(n for n in (1, 2**20, 0.1, 1, True, 0.2)))
rest = (noted(n) > 1 for n in range(6))
print(any(rest), all(rest), any(rest), all(noted(n) and Noisy("t", n < 2) for n in (1, 2, 3)))
growing = [1]
growing.extend(len(growing) for _ in range(3))
broken = (6 // n for n in (3, 2, 0, 1))
try:
    growing.extend(broken)
except ZeroDivisionError:
    print(growing, list(broken), list(None for _ in "ab"))
itself = (list(itself) for _ in "a")
try:
    list(itself)
except ValueError as error:
    print(error)
