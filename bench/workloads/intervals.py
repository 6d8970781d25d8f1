spans = [(i * 7919 % 100000, i * 7919 % 100000 + i % 9) for i in range(80000)]
spans.sort()
merged = []
for start, end in spans:
    if merged and start <= merged[-1][1]:
        merged[-1][1] = max(merged[-1][1], end)
    else:
        merged.append([start, end])
def find(x):
    low, high = 0, len(merged)
    while low < high:
        middle = (low + high) // 2
        if merged[middle][0] <= x:
            low = middle + 1
        else:
            high = middle
    return low
sum(find(x) for x in range(0, 100000, 5))
