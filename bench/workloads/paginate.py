def fetch(cursor, size=50):
    start = cursor or 0
    items = [{"id": n, "state": "open" if n % 3 else "closed", "labels": [{"name": "bug"}, {"name": "p" + str(n % 4)}], "user": {"login": f"dev{n % 40}"}} for n in range(start, start + size)]
    return {"items": items, "next": start + size if start < 60000 else None}


issues = []
cursor = None
while True:
    page = fetch(cursor)
    issues.extend(item for item in page["items"] if item.get("state") == "open")
    cursor = page.get("next")
    if not cursor:
        break
by_user = {}
for issue in issues:
    names = {label["name"] for label in issue.get("labels", [])}
    if "p0" in names or any(name.startswith("p1") for name in names):
        by_user.setdefault(issue["user"]["login"], []).append(issue["id"])
max(len(ids) for ids in by_user.values())
