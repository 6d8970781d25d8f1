rows = [{"name": f"service-{i % 97}", "calls": i * 7919 % 100003, "rate": i % 1000 / 1000, "up": i % 11 > 0} for i in range(12000)]
size = 0
for column in ("name", "calls", "rate"):
    rows.sort(key=lambda row: row[column])
    out = "| " + " | ".join(key.title() for key in rows[0]) + " |\n"
    for row in rows:
        cells = [row["name"].ljust(12), f"{row['calls']:,}", f"{row['rate']:.1%}", str(row["up"])]
        out += "| " + " | ".join(cells) + " |\n"
    size += len(out)
size
