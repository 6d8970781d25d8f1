import {
  createOs,
  type HostInput,
  type HostValue,
  isWrapper,
  JsonText,
  loadSnapshot,
  memoryFileSystem,
  Program,
  PythonError,
  Session,
} from "skillful-mcp/interpreter";
import { describe, expect, test } from "vitest";

const MODULES =
  "ast base64 bisect copy csv dataclasses heapq html io itertools json logging math operator os pprint random re reprlib " +
  "shlex statistics string sys textwrap tomllib urllib.parse yaml";
const PRELUDE = `import ${MODULES.replaceAll(" ", ", ")}
import xml.etree.ElementTree as ET
from collections import ChainMap, Counter, OrderedDict, deque
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
`;

const wrapped = (json: string): JsonText => new JsonText(`{"result":${json}}`, json, { isWrapper: true });

/** All that the code prints, and its value or its error. */
async function outcome(code: string, r: HostInput): Promise<string> {
  const printed: string[] = [];
  const os = createOs({ mounts: { "/t": memoryFileSystem({ "a.txt": "A" }) } });
  const options = { inputs: { r }, os, display: true, print: (text: string) => void printed.push(text) };
  try {
    const step = Program.compile(PRELUDE + code).start(options);
    return printed.join("") + (step.kind === "done" ? step.text : step.kind);
  } catch (error) {
    if (!(error instanceof PythonError)) throw error;
    return `raised ${error.type}: ${error.message}`;
  }
}

const matching = (pattern: string): string => `match r:\n  case ${pattern}: print("matched")\n  case _: print("no")`;

const SEQUENCE = [
  "len(r), bool(r), not r, r[0], r[-1], r[1:], r[::-1], list(r), tuple(r), sorted(set(r)), sorted(frozenset(r))",
  "sorted(r), min(r), max(r), list(reversed(r)), list(enumerate(r)), list(zip(r, r)), any(r), all(r), next(iter(r))",
  "[x for x in r], {x: 1 for x in r}, [*r], (*r,), sorted({*r}), list(map(str, r)), list(filter(None, r))",
  "a, *b = r\na, b",
  "a, b, c = r\nprint(c, *r)",
  "for x in r: print(x)",
  "r * 2, 2 * r, r + r, r < r, r <= r, r == r, r != r, r[0] in r, r.count(r[0]), r.index(r[1])",
  "Counter(r), deque(r), dict.fromkeys(r), list(itertools.chain(r, r)), heapq.nlargest(2, r), bisect.bisect(r, r[0])",
  "c = Counter(); c.update(r); c.subtract(r); c",
  "s = set(); s.update(r); sorted(s), s.issubset(r), s.isdisjoint(r), len(s.intersection(r)), s.difference(r)",
  "s = set(r); s.symmetric_difference(r), s.issuperset(r), len(set().union(r)), {r[0]: 1}.keys() & r",
  "random.seed(1); random.choice(r), random.sample(r, 2), random.choices(r, k=2)",
  "x = [0]; x += r; x.extend(r); x[:1] = r; x",
  "len(copy.copy(r)), len(copy.deepcopy(r)), len(copy.deepcopy([r, ()])[0]), operator.itemgetter(0)(r)",
];
const ANY = [
  "str(r), f'{r}', f'{r!s:>20}', format(r), '{}'.format(r), '%s' % r, '%s|%s' % (r, r), 'y' if r else 'n'",
  "print(r); print('a', r, sep='-'); string.Template('$a').substitute(a=r)",
  "logging.basicConfig(stream=sys.stdout); logging.warning(r); logging.warning('got %s', r)",
  "f = io.StringIO(); csv.writer(f).writerow([r, 1]); f.getvalue()",
];

const AS_THE_VALUE: Record<string, string[]> = {
  '"b,a"': [
    ...ANY,
    ...SEQUENCE,
    "'x' + r, r + 'x', 'a' in r, 'z' in r, r in 'ab,ac', r in ['b,a'], r in {'b,a'}, {'b,a': 1}[r], r == 'b,a', 'b,a' == r",
    "r > 'a', 'c' > r, r.upper(), r.split(','), '-'.join(r), '-'.join([r, r]), r.join('12'), f'{r:>5}', r.encode()",
    "'b,a!'.startswith(r), 'b,a!'.startswith((r,)), 'xb,a'.replace(r, r + r), bytes(r, 'utf8'), json.dumps({r: 1})",
    "re.findall('[ab]', r), re.sub('a', r, r), re.match(r, 'b,a')[0], list(csv.reader(io.StringIO(r))), list(csv.reader([r]))",
    "with open('/t/o', 'w') as f: f.write(r); f.writelines([r])\nPath('/t/p').write_text(r), open('/t/o').read()",
    "sys.stdout.write(r), textwrap.dedent(r) + '', textwrap.fill(r), textwrap.indent(r, ' '), html.escape(r), shlex.split(r)",
    "urllib.parse.quote(r), urllib.parse.urlencode({'q': r}), os.path.join('a', r), Path('a') / r, Path(r)",
    "s = 'x'; s += r; r += 'y'; s, r",
    matching("'b,a'"),
    matching("str()"),
    matching("[*_]"),
  ],
  '""': ANY,
  '" 12 "': ["int(r), float(r), int(r, 16), Decimal(r), Fraction(r), json.loads(r), ast.literal_eval(r)"],
  '"a = 1"': ["tomllib.loads(r)"],
  '"a: [1, no]"': ["yaml.safe_load(r), list(yaml.safe_load_all(r))"],
  '"<a>b</a>"': ["ET.fromstring(r).text"],
  '"YQ=="': ["base64.b64decode(r)"],
  '"2026-01-02"': ["date.fromisoformat(r)"],
  '"/t/a.txt"': ["open(r).read(), os.path.exists(r), os.path.basename(r)"],
  "[3,1,2]": [
    ...ANY,
    ...SEQUENCE,
    "sum(r), statistics.mean(r), math.fsum(r), bytes(r), r + [4], [4] + r, r == [3, 1, 2], [3, 1, 2] == r, 9 in r, [] in r",
    "r.append(0); r.sort(); r[0] = 7; del r[1]; r.pop(), r.pop(0), len(r), list(r)",
    "alias = r; r += [4]; list(alias)",
    "c = r.copy(); c.append(4); d = copy.deepcopy(r); d.pop(); list(r), list(c), list(d)",
    "random.seed(1); random.shuffle(r); list(r)",
    matching("[3, *_]"),
    matching("list()"),
  ],
  "[]": [...ANY, "len(r), list(r), r or 'none'"],
  "7": [
    ...ANY,
    "r + 1, 1 + r, r - 1.5, 1.5 * r, r / 2, 9 // r, r % 4, r ** 2, 2 ** r, -r, ~r, abs(r), r | 8, r << 1, divmod(r, 2)",
    "int(r), float(r), round(r), r > 6, 6 < r, r == 7, 7.0 == r, r in (7,), list(range(r)), 'a' * r, 'abcdefgh'[r], hex(r)",
    "f'{r:03d}', '%d %.1f %x' % (r, r, r), sum([r, r]), math.sqrt(r), r.bit_length(), max(r, 9), {7: 'a'}[r], pow(r, 2)",
    "Decimal(r), Decimal(1) + r, Fraction(r), timedelta(days=r), timedelta(1) * r, statistics.mean([r, 1]), list(range(9))[:r]",
    "n = 1; n += r; r += 1; n, r",
    matching("7"),
    matching("int()"),
  ],
  "2.5": [
    ...ANY,
    "float(r), int(r), round(r), round(r, 1), math.floor(r), math.ceil(r), r * 2, f'{r:.2f}', '%d' % r, math.exp(r), timedelta(r), date.fromtimestamp(r)",
  ],
  "0": ANY,
  false: [...ANY, "r == False, int(r), r or 1, r + 1", matching("False")],
  null: [...ANY, "r == None, r != None, r or 1", matching("None")],
  '{"a":1,"b":2}': [
    ...ANY.slice(0, 2),
    "len(r), list(r), r['a'], 'a' in r, 'z' in r, r == {'a': 1, 'b': 2}, sorted(r), Counter(r)",
    "r['a'] += 1; r['c'] = 3; del r['b']; r.pop('c'), r['a'], len(r)",
    matching("{'a': 1}"),
  ],
};

describe.each(Object.entries(AS_THE_VALUE))("a wrapper of %s", (json, uses) => {
  test.each(uses)("answers as its value in %j", async (code) => {
    const expected = await outcome(code, new JsonText(json));
    expect(expected).not.toMatch(/^raised/);
    expect(await outcome(code, wrapped(json))).toBe(expected);
  });
});

describe.each(['"text"', '""', "[3,1]", "[]", "0", "null", '{"a":1}'])("a wrapper of %s", (json) => {
  test.each([
    "r",
    "r['result'], r.get('result'), r.get('other', 5), r.keys(), r.values(), r.items(), 'result' in r, repr(r), f'{r!r}', [r]",
    "dict(r), {**r}, {'x': 1, **r}, (lambda **k: k)(**r), r | {'x': 1}, {'x': 1} | r, OrderedDict(r), dict(r, x=1)",
    "d = {'x': 1}; d.update(r); e = {}; e |= r; d, e, r == dict(r), dict(r) == r, r != dict(r), r.keys() & {'result'}",
    "isinstance(r, dict), isinstance(r, (str, list, int)), type(r), type(r) is dict, r.__class__.__name__",
    "json.dumps(r), json.dumps([r], indent=1, sort_keys=True), json.JSONEncoder().encode(r)",
    "yaml.safe_dump(r), yaml.dump([r], sort_keys=False)",
    "r.copy(), copy.copy(r), copy.deepcopy(r), copy.deepcopy((r, {1}))",
    "pprint.pprint(r); pprint.pprint(r, width=5); pprint.pprint((r,), depth=5); reprlib.repr(r)",
    "'{result}'.format(**r), '{result}'.format_map(r), '%(result)s' % r, '{0[result]}'.format(r)",
    "@dataclasses.dataclass\nclass A: a: dict\ndataclasses.asdict(A(r))",
    "f = io.StringIO(); csv.DictWriter(f, ['result']).writerow(r); f.getvalue(), urllib.parse.urlencode(r)",
    "r.pop('result'), r, len(r), bool(r), str(r)",
    "r.update(x=1); r, len(r), list(r), str(r), 'x' in r",
    "r['result'] = 1; r",
    matching("{'result': _}"),
    matching("dict()"),
  ])("is still a dict in %j", async (code) => {
    const expected = await outcome(code, new JsonText(`{"result":${json}}`));
    expect(expected).not.toMatch(/^raised/);
    expect(await outcome(code, wrapped(json))).toBe(expected);
  });
});

test.each([
  ["7", "len(r)"],
  ["null", "list(r)"],
  ['"a"', "r['key']"],
  ['"a"', "r - 1"],
  ["[1]", "r[5]"],
  ["[1]", "{r}"],
  ['{"a":1}', "r['b']"],
])("a wrapper of %s fails as its value does in %s", async (json, code) => {
  const kind = async (r: JsonText): Promise<string> => (await outcome(code, r)).split(":")[0];
  expect(await kind(wrapped(json))).toBe(await kind(new JsonText(json)));
});

test("a wrapper of other data than text still stands for the text that it came as", async () => {
  expect(await outcome("'n=' + r, json.loads(r), r.splitlines()", wrapped("[1]"))).toBe("('n=[1]', [1], ['[1]'])");
});

test("a wrapper and its extras survive a snapshot and a saved session", async () => {
  const r = new JsonText('{"result":[1,2]}', undefined, { isWrapper: true, extras: ["more"] });
  const first = Program.compile("f([r], dict(r))\nlen(r), r").start({ inputs: { r }, functions: ["f"], display: true });
  const step = loadSnapshot(first.dump());
  if (step.kind !== "call") throw new Error(step.kind);
  expect(step.args.flat().map((value: HostValue) => isWrapper(value))).toEqual([true, false]);
  const done = loadSnapshot(step.resume({ value: null }).dump());
  expect(done).toMatchObject({ text: "(2, {'result': [1, 2]})", extras: ["more"] });

  const session = Session.load(new Session({ inputs: { r } }).dump());
  expect(await session.feed("[len(r), r.extra_blocks]")).toEqual([2, ["more"]]);
});

test.each(['"ab"', "7", "2.5"])("%s with extras is what it would be without them", async (json) => {
  const r = new JsonText(json, undefined, { extras: ["more"] });
  const code = "r, r * 2, r + r, type(r), json.dumps(r), {r: 1}, f'{r}', copy.copy(r), copy.deepcopy([r]), r == r";
  expect(await outcome(code, r)).toBe(await outcome(code, new JsonText(json)));
  expect(await outcome("r.extra_blocks", r)).toBe("['more']");
});
