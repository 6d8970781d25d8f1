FOLD = {"é": "e", "è": "e", "ü": "u", "ñ": "n", "ç": "c", "ø": "o"}
titles = [f"Crème brûlée à Zürich n°{i}: el niño, façade & smørrebrød" for i in range(6000)]
seen = {}
for title in titles:
    plain = "".join(FOLD.get(c, c) for c in title.lower())
    slug = "-".join("".join(c if c.isalnum() else " " for c in plain).split())
    seen[slug[:28]] = seen.get(slug[:28], 0) + 1
len(seen)
