text = "id,name,city,amount\n" + "\n".join(f"{i},Name {i % 300},{['Oslo', 'Málaga', 'Łódź'][i % 3]},{i % 977}.{i % 100:02d}" for i in range(40000))
lines = text.splitlines()
header = lines[0].split(",")
rows = [dict(zip(header, line.split(","))) for line in lines[1:]]
totals = {}
for row in rows:
    totals[row["city"]] = totals.get(row["city"], 0.0) + float(row["amount"])
int(sum(round(total, 2) for total in totals.values()))
