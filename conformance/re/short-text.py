"""Every match in a short text, for patterns that never match nothing."""

import re

PATTERNS = [r"\d+", r"\s+", r"[,;] ?", r"a|ab", r"\w+", r"^a", r"(?m)^a", r"b$", r"(?<=a)b", r"\bé\w*", r"(?i)A", r".", r"(a)(x)?", r"\W"]
for pattern in PATTERNS:
    for text in ["", "a", "ab, 12;b\nab\n", "été ٣ à", "a🙂b \ud83d"]:
        print(ascii([re.findall(pattern, text), re.split(pattern, text), re.sub(pattern, "-", text)]))
    print(re.sub(pattern, "$&$1", "ab 1"), re.sub(pattern, r"[\g<0>]", "ab 1"), re.subn(pattern, "", "ab 1"))
print(re.compile("a").findall("aaaa", 1, 3), re.sub("a", "b", "aaa", count=2), re.split("a", "1a2a3", maxsplit=1))
print(re.findall(b"a", b"aba"), re.sub(b"a", b"c", b"aba"), re.split(b"b", b"aba"))
