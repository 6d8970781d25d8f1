"""Seeded cases for `yaml`. The same code runs with PyYAML and here, and each case gives one line."""

import datetime
import random

import yaml

WORDS = """yes No ON off y n ~ null Null = << 0 -0 017 08 0o7 0x1F 0b11 1_000 1:30 1:60 0:30 190:20:30.15 1e3 1.0e+3 1.e-2
.5 -.5 1. .inf -.INF .NaN 12345678901234567890123 2001-12-14 2001-1-1 2001-12-14t21:59:43.10-05:30
2002-01-01T01:02:03Z a b key name http://x/y?z=1 it's --- ... - ? : # , é 日本 😀
a-rather-long-word-that-fills-the-line""".split()
CHARACTERS = [*"ab1 \n\n:#-?,[]{}&*!|>'\"%@`\\\t\r\0\x1b\x7f\x85\xa0\u2028\ufeffé😀", " ", " ", ": ", " #"]
SYNTAX = ["a", "b", "1", "a: ", "b: ", "c:", "- ", "- ", "? ", ": ", " ", "  ", "\n", "\n", "\n ", "\n  ", "\n    ",
          "[", "]", "{", "}", ", ", "'", '"', "'x'", '"y"', "|\n", ">\n", "|+\n ", ">-\n  ", "|2\n", "&x ", "*x",
          "&y ", "*y ", "<<: ", " #c", "---\n", "--- ", "...\n", "!!str ", "!!set ", "! ", "\\", "\\n", "\t", "\r\n",
          "\u2028", "%YAML 1.1\n", "~"]
OPTIONS = {
    "default_flow_style": [True, None], "sort_keys": [False], "allow_unicode": [True], "indent": [1, 3, 4, 9],
    "width": [5, 12, 20, 40, float("inf")], "explicit_start": [True], "explicit_end": [True],
    "default_style": ["'", '"', "|", ">"],
}
RARE_OPTIONS = {"encoding": ["utf-8", "utf-16-le"], "line_break": ["\r\n"], "version": [(1, 1)]}


def joined(pieces, most, glue=""):
    return glue.join([random.choice(pieces) for _ in range(random.randint(0, most))])


def scalar():
    return random.choice([
        lambda: random.choice(WORDS),
        lambda: joined(WORDS, 30, " "),
        lambda: joined([*WORDS, "\n", "\n\n", " ", "\n "] + [" "] * 30 + ["\n"] * 5, 40),
        lambda: joined(CHARACTERS, 5),
        lambda: joined(CHARACTERS, 60),
        lambda: random.choice([None, True, False, 0, -7, 2**70, 1e17, 1e-7, -0.0, float("inf"), random.random()]),
        lambda: random.choice([b"", b"\xff" * 70, "k" * 122, "k" * 123, datetime.date(2026, 1, 2),
                               datetime.datetime(2026, 1, 2, 3, 4, 5, 60, datetime.timezone.utc)]),
    ])()


def data(depth, made):
    kind, size = random.randrange(10) if depth else 0, random.randrange(4)
    if kind < 3:
        return scalar()
    if kind == 3 and made:
        return random.choice(made)
    if kind < 6:
        value = [data(depth - 1, made) for _ in range(size)]
    elif kind < 9:
        value = {random.choice([*WORDS[:40], (size, 1), *[scalar()] * 30]): data(depth - 1, made) for _ in range(size)}
    else:
        value = random.choice([set(range(size)), tuple([data(depth - 1, made) for _ in range(size)])])
    made.append(value)
    return value


def shape(value, seen):
    """Shows which objects are shared, and does not depend on the order of a set."""
    if not isinstance(value, (list, dict, set)):
        return [shape(item, seen) for item in value] + ["tuple"] if type(value) is tuple else value
    if id(value) in seen:
        return f"<shared {seen.index(id(value))}>"
    seen.append(id(value))
    if type(value) is dict:
        return {key: shape(item, seen) for key, item in value.items()}
    return sorted(map(ascii, value)) + ["set"] if type(value) is set else [shape(item, seen) for item in value]


def loaded(text, loader=yaml.SafeLoader):
    try:
        return shape(list(yaml.load_all(text, loader)), [])
    except (yaml.YAMLError, ValueError):
        return "refused"


def dumped():
    options = {name: random.choice(values) for name, values in OPTIONS.items() if random.random() < 0.3}
    options |= {name: random.choice(values) for name, values in RARE_OPTIONS.items() if random.random() < 0.05}
    documents = [data(3, []) for _ in range(random.choice([1, 1, 1, 2]))]
    return random.choice([yaml.safe_dump_all, yaml.dump_all])(documents, **options)


def round_trip():
    text = dumped()
    return text, loaded(text, yaml.FullLoader)


def scalars():
    text = random.choice([random.choice(WORDS), joined(WORDS, 2), joined("0011567_:.-+exb", 6)])
    return text, loaded(text), loaded(f"[{text}]"), loaded(f"{text}: {text}", yaml.BaseLoader), yaml.safe_dump(text)


def fragments():
    text = joined(SYNTAX, 10)
    return text, loaded(text)


def edited():
    text = random.choice(FILES)
    for _ in range(random.randrange(3)):
        at = random.randrange(len(text))
        text = text[:at] + joined(SYNTAX, 1) + text[at + random.randrange(3):]
    return text, loaded(text)


def files():
    documents = list(yaml.safe_load_all(random.choice(FILES)))
    return documents, yaml.dump_all(documents, sort_keys=random.random() < 0.5, width=random.choice([30, 80]))


def show(case, first, count):
    for seed in range(first, first + count):
        random.seed(seed)
        print(seed, ascii(case()))
