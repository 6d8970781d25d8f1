def primes(limit):
    sieve = [True] * (limit + 1)
    n = 2
    while n * n <= limit:
        if sieve[n]:
            for multiple in range(n * n, limit + 1, n):
                sieve[multiple] = False
        n += 1
    return [n for n in range(2, limit + 1) if sieve[n]]


def distance(a, b):
    previous = list(range(len(b) + 1))
    for i, x in enumerate(a, 1):
        current = [i]
        for j, y in enumerate(b, 1):
            current.append(min(previous[j] + 1, current[-1] + 1, previous[j - 1] + (x != y)))
        previous = current
    return previous[-1]


found = primes(300000)
gaps = [b - a for a, b in zip(found, found[1:])]
max(gaps) + distance("reconciliation " * 25, "recalculation " * 25)
