import re
from collections import Counter

STOP = {"the", "a", "of", "and", "to"}
counts = Counter()
pairs = {}
for i in range(12000):
    review = f"The delivery of order {i % 700} was late, and the café's reply to ticket T-{i % 90} didn't help!"
    words = [word for word in re.findall(r"\w+", review.lower()) if word not in STOP]
    counts.update(words)
    for first, second in zip(words, words[1:]):
        key = first + " " + second
        pairs[key] = pairs.get(key, 0) + 1
sum(count for _, count in counts.most_common(10)) + len(pairs)
