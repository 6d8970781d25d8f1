import math

def describe(values):
    ordered = sorted(values)
    mean = sum(values) / len(values)
    spread = math.sqrt(sum((v - mean) ** 2 for v in values) / len(values))
    return {"mean": round(mean, 3), "sd": round(spread, 3), "p95": ordered[int(len(ordered) * 0.95)], "max": max(values)}


seed = 7
total = 0.0
for series in range(600):
    values = []
    for _ in range(250):
        seed = (seed * 1103515245 + 12345) % 2147483648
        values.append(seed / 2147483648 * 100)
    summary = describe(values)
    total += summary["sd"] + summary["p95"]
int(total)
