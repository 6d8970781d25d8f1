import json
import re

FIELD = re.compile(r'(?P<key>\w+)=(?P<value>"[^"]*"|\S+)')
size = 0
for i in range(9000):
    line = f'level=info user=u{i % 70} msg="page {i} served" ms={i % 300} path=/a/b/{i}'
    fields = {m.group("key"): m.group("value").strip('"') for m in FIELD.finditer(line)}
    fields["ms"] = int(fields["ms"])
    size += len(json.dumps(fields))
size
