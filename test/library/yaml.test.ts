import { createOs, JsonText, loadSnapshot, memoryFileSystem, Program } from "skillful-mcp/interpreter";
import { describe, expect, test } from "vitest";
import { outputWithReloads } from "./reloading.js";
import { as, failure, printed, run } from "./scripts.js";

const IMPORTS = "import collections, io, yaml\n";

test("documents are read from text, bytes and files, and written to them", async () => {
  const os = createOs({ mounts: { "/t": memoryFileSystem() } });
  const code = `${IMPORTS}
with open("/t/a.yaml", "w") as file:
    print(yaml.safe_dump({"b": "é", "a": ["no", 1]}, file, allow_unicode=True, encoding="utf-8"))
text = open("/t/a.yaml").read()
print(text, end="")
sources = text, text.encode(), text.encode("utf-16"), open("/t/a.yaml"), open("/t/a.yaml", "rb"), io.StringIO(text)
print({repr(yaml.load(source, Loader=yaml.CSafeLoader)) for source in sources})
binary = io.BytesIO()
yaml.dump_all([1, [2]], binary, encoding="utf-8")
print(binary.getvalue())`;
  expect(await printed(code, { os })).toBe(
    `None\na:\n- 'no'\n- 1\nb: é\n{"{'a': ['no', 1], 'b': 'é'}"}\nb'1\\n---\\n- 2\\n'\n`,
  );
});

test("a tool's text that arrived parsed as JSON is read as that text", async () => {
  const inputs = { r: new JsonText('{"a": 1e3}', '{"a": 1e3}') };
  expect(await run(`${IMPORTS}repr(yaml.safe_load(r))`, { inputs })).toBe("{'a': '1e3'}");
  expect((await failure(`${IMPORTS}yaml.safe_load({"a": 1})`)).message).toContain("must be str, bytes or an open file");
});

test("every mapping given to << is merged, and the first of a list wins", async () => {
  const text = "- &a {x: 1}\n- &b {<<: *a, x: 2}\n- {<<: [*a, *b], <<: {y: 3}}";
  expect(await run(`${IMPORTS}repr(yaml.safe_load(text)[2])`, { inputs: { text } })).toBe("{'x': 1, 'y': 3}");
});

test.each([
  ["a: b: c", "scanner.ScannerError", 1, 5],
  ["a:\n\t- b", "scanner.ScannerError", 2, 1],
  ["a: 1\nb\nc: 2", "scanner.ScannerError", 3, 1],
  ["a: [1, 2\nb: 3", "parser.ParserError", 2, 2],
  ["a:\n  - b\n c: 1", "parser.ParserError", 3, 2],
  ["a: *b", "composer.ComposerError", 1, 4],
  ["a\n---\nb", "composer.ComposerError", 2, 1],
  ["a: !Ref b", "constructor.ConstructorError", 1, 4],
  ["a: {{ b }}", "constructor.ConstructorError", 1, 5],
  ["!!python/tuple [1]", "constructor.ConstructorError", 1, 1],
])("%j raises %s at line %i, column %i", async (text, type, line, column) => {
  const code = `${IMPORTS}
try:
    yaml.safe_load(text)
except yaml.YAMLError as error:
    found = [type(error) is yaml.${type}, error.problem_mark.line + 1, error.problem_mark.column + 1, str(error)]
found`;
  const place = expect.stringContaining(`line ${line}, column ${column}`);
  expect(await run(code, { inputs: { text } })).toEqual([true, line, column, place]);
});

test.each([
  "yaml.add_constructor('!Ref', print)",
  "yaml.SafeLoader.add_constructor('!Ref', print)",
  "from yaml import add_representer",
  "class Indented(yaml.SafeDumper): pass",
  "yaml.Dumper.ignore_aliases = lambda *args: True",
  "yaml.load('!!python/object:a.B {}', yaml.Loader)",
  "yaml.load('a', dict)",
  "yaml.safe_load('!Ref a')",
  "yaml.dump(collections.OrderedDict())",
  "yaml.dump(1, canonical=True)",
  "yaml.dump(1, encoding='utf-16')",
  "yaml.compose('a')",
  "yaml.CSafeDumper",
])("%s is refused as unsupported", async (code) => {
  expect((await failure(IMPORTS + code)).message).toContain("not supported");
});

test("safe_dump refuses an object, and the C dumpers fail to import as they may with PyYAML", async () => {
  expect((await failure(`${IMPORTS}yaml.safe_dump(object())`)).type).toContain("RepresenterError");
  expect((await failure("from yaml import CDumper")).type).toBe("ImportError");
});

test("other YAML packages point to yaml", async () => {
  expect((await failure("from ruamel.yaml import YAML\nYAML()")).hint).toContain("Use yaml");
});

describe("limits", () => {
  const levels = (entry: (alias: string) => string): string =>
    Array.from({ length: 40 }, (_, level) => `- &n${level + 1} ${entry(`*n${level}`)}\n`).join("");

  test.each([
    ["aliases", levels((alias) => `[${alias}, ${alias}, ${alias}]`)],
    ["merges", levels((alias) => `{<<: [${alias}, ${alias}, ${alias}]}`)],
  ])("nested %s stay small when loaded and dumped", async (_, rest) => {
    const inputs = { text: `- &n0 {a: 1}\n${rest}` };
    const code = `${IMPORTS}len(yaml.safe_dump(yaml.safe_load(text)))`;
    expect(await run(code, { inputs, limits: { maxDurationSecs: 30 } })).toBeLessThan(3000);
  });

  test.each([
    "yaml.safe_load('[' * 10**5)",
    "yaml.safe_load('- ' * 10**5)",
    "x = []\nfor _ in range(10**4): x = [x]\nyaml.dump(x)",
  ])("deep nesting raises RecursionError in %j", async (code) => {
    expect((await failure(IMPORTS + code)).type).toBe("RecursionError");
  });

  test("the time limit stops a long document", async () => {
    const error = await failure(`${IMPORTS}yaml.safe_load('- a\\n' * 10**7)`, { limits: { maxDurationSecs: 0.3 } });
    expect(error.limit).toBe("maxDurationSecs");
  });
});

test("the module, a half-read stream and an error survive a snapshot at a tool call", () => {
  const code = `${IMPORTS}
from yaml import safe_dump
documents = yaml.safe_load_all("a: 1\\n---\\n[&d 2026-01-02, *d]")
first = next(documents)
try:
    yaml.safe_load("a: b: c")
except yaml.YAMLError as error:
    kept = error
more = yaml.load(fetch(), yaml.SafeLoader)
safe_dump([first, next(documents), more, isinstance(kept, yaml.YAMLError), kept.problem_mark.column], default_flow_style=True)`;
  const call = as(
    "call",
    loadSnapshot(
      Program.compile(code)
        .start({ functions: ["fetch"] })
        .dump(),
    ),
  );
  expect(as("done", call.resume({ value: "b: on" })).value).toBe(
    "[{a: 1}, [&id001 2026-01-02, *id001], {b: true}, true, 4]\n",
  );
});

test("loading and dumping survive snapshots in their midst", () => {
  const code = `${IMPORTS}print(yaml.dump(yaml.safe_load("- &a {k: 'v w'}\\n- {<<: *a, n: 0x10}")), end="")`;
  expect(outputWithReloads(code, { everySteps: 97 })).toBe("- k: v w\n- k: v w\n  n: 16\n");
});
