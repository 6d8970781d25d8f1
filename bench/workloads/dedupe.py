people = [{"email": f" User{i % 9000}@Example.com ", "tags": [f"t{i % 5}", f"t{i % 3}"]} for i in range(50000)]
unique = {}
for person in people:
    email = person["email"].strip().lower()
    name, _, domain = email.partition("@")
    if email in unique:
        unique[email]["tags"] |= set(person["tags"])
    else:
        unique[email] = {"name": name, "domain": domain, "tags": set(person["tags"])}
sum(len(sorted(entry["tags"])) for entry in unique.values())
