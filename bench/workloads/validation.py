def check(record, schema):
    problems = []
    for field, kind in schema.items():
        try:
            value = record[field]
            if not isinstance(value, kind):
                record[field] = kind(value)
        except KeyError:
            problems.append(f"missing {field}")
        except (TypeError, ValueError) as error:
            problems.append(f"{field}: {type(error).__name__}")
    return problems


schema = {"id": int, "price": float, "name": str, "stock": int}
bad = 0
for i in range(40000):
    record = {"id": str(i), "price": "n/a" if i % 9 == 0 else i / 4, "name": i}
    if i % 5:
        record["stock"] = None if i % 7 == 0 else i
    bad += len("; ".join(check(record, schema)))
bad
