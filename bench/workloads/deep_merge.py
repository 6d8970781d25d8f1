def merge(base, extra):
    out = dict(base)
    for key, value in extra.items():
        if isinstance(value, dict) and isinstance(out.get(key), dict):
            out[key] = merge(out[key], value)
        else:
            out[key] = value
    return out


def dig(data, path, default=None):
    for part in path.split("."):
        if not isinstance(data, dict) or part not in data:
            return default
        data = data[part]
    return data


defaults = {"http": {"port": 80, "tls": {"on": False, "min": 2}}, "name": "x", "retries": 3}
total = 0
for i in range(30000):
    config = merge(defaults, {"http": {"tls": {"on": i % 2 == 0}}, "retries": i % 5})
    total += dig(config, "http.tls.min") + dig(config, "retries") + dig(config, "a.b", default=1)
total
