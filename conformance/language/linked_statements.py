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
