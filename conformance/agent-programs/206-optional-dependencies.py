import importlib, importlib.util, sys, platform

for name in ["json", "toml", "pandas", "csv"]:
    print(name, importlib.util.find_spec(name) is not None)
try:
    import toml
except ImportError as e:
    toml = None
    print("no toml:", e, e.name)
loads = importlib.import_module("json").loads
print(loads("[1]"), platform.python_version_tuple()[:2], sys.version_info >= (3, 11))
