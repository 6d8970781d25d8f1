"""Each mix of the options that `dumps` mostly gets, with values that only look usual."""

import json

row = {"z": "é", "a": [1, {}], "m": {2, 1} and None}
for options in [{"indent": 0}, {"indent": -1}, {"indent": None}, {"indent": True}, {"indent": "\t"}, {"sort_keys": 1},
                {"sort_keys": True}, {"sort_keys": False, "indent": 1}, {"ensure_ascii": False}, {"default": None},
                {"indent": 1, "separators": (";", "=")}, {"sort_keys": True, "skipkeys": True}]:
    print(repr(json.dumps(row, **options)), repr(json.dumps([row, row], **options)))
print(json.dumps({1j}, default=str, indent=2))
try:
    json.dumps(row, colour=True)
except TypeError as error:
    print(error)
