sales = [{"month": i % 12, "shop": f"s{i % 37}", "units": i % 11, "price": 1.5 + i % 7} for i in range(70000)]
table = {}
for sale in sales:
    cell = table.setdefault((sale["shop"], sale["month"]), {"units": 0, "revenue": 0.0})
    cell["units"] += sale["units"]
    cell["revenue"] += sale["units"] * sale["price"]
top = sorted(table.items(), key=lambda item: -item[1]["revenue"])[:20]
sum(cell["units"] for _, cell in top) + len([s for s in sales if s["units"] > 5 and s["price"] < 4.0])
