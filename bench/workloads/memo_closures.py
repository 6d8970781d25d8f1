def memoize(function):
    known = {}

    def wrapper(*args):
        if args not in known:
            known[args] = function(*args)
        return known[args]

    return wrapper


@memoize
def ways(amount, coin):
    if amount == 0:
        return 1
    if amount < 0 or coin == 0:
        return 0
    return (ways(amount - [0, 1, 2, 5, 10, 20, 50][coin], coin) + ways(amount, coin - 1)) % 1000003


sum(ways(amount, 6) for amount in range(20000))
