import { type HostValue, Program } from "skillful-mcp/interpreter";
import { expect, test } from "vitest";

const run = (code: string, text: string): Promise<HostValue> =>
  Program.compile(code).run({ inputs: { text }, skillfulModule: true });

const PARSE = "from skillful import parse_data\nrepr(parse_data(text))";

test("the module exists only where the host offers it", async () => {
  const program = Program.compile("import skillful\nfrom skillful import parse_data");
  expect(program.check({ skillfulModule: true })).toEqual([]);
  expect(program.check()).toMatchObject([{ type: "ModuleNotFoundError" }]);
  await expect(program.run()).rejects.toMatchObject({ type: "ModuleNotFoundError" });
  await expect(Program.compile("import skillful._data").run()).rejects.toMatchObject({ type: "ModuleNotFoundError" });
});

test.each([
  [" 42\n", "42"],
  ['{"n": 9007199254740993}\nPage 1', "{'n': 9007199254740993}"],
  ["It's here: [{'a': None, 'b': (1, \"]\")}]. That's all.", "[{'a': None, 'b': (1, ']')}]"],
  ['Result:\n```json\n{"a": [1]}\n```\nDone.', "{'a': [1]}"],
  ['### Result\n```\n"title"\n```', "'title'"],
  ['[INFO] [2026-01-02 10:00] rows[0], {name}, [1](http://a.test), - [ ] and [...]: {"a": "}"}', "{'a': '}'}"],
  ["Found nothing :-[ []", "[]"],
  [
    "Rows:\r\n| a | b |\r\n|:--|--:|\r\n| 1 | x \\| [2] |\r\n| 2 |\r\n\r\nEnd",
    "[{'a': '1', 'b': 'x | [2]'}, {'a': '2', 'b': ''}]",
  ],
  ["a | b\n--- | ---", "[]"],
])("parse_data reads %j", async (text, value) => {
  expect(await run(PARSE, text)).toBe(value);
});

test.each([
  ["", "no JSON"],
  ["1,234", "no JSON"],
  ["Nothing [here]", "no JSON"],
  ['{"a": 1}\n{"a": 2}', "2 pieces"],
  ['```\n[1]\n```\nand {"a": 1}', "2 pieces"],
  ['Rows: [{"a": 1}, {"a"', "cut short"],
  ['{"rows": [1, 2], "next": ', "cut short"],
  ["[[1, 2], [3", "cut short"],
  ["{rows: [1, 2]}", "malformed"],
  ["[1, 2, ...]", "cut short"],
  ["|a|a|\n|-|-|\n|1|2|", "same name"],
  ["|a|\n|-|\n|1|2|", "2 cells"],
])("parse_data does not guess at %j", async (text, reason) => {
  await expect(run(PARSE, text)).rejects.toMatchObject({
    type: "ValueError",
    message: expect.stringContaining(reason),
  });
});

test.each([
  ["text['a']", '{"a": 1}', ["json.loads"]],
  ["text.get('a')", '{"a": 1}', ["json.loads"]],
  ["text['a']", 'Found: {"a": 1}', ["parse_data"]],
  ["import json; json.loads(text)", "{'a': 1}", ["parse_data"]],
  ["text['a']", '{"a": 1} {"a": 2}', []],
  ["text['a']", "No such user", []],
  ["import json; json.loads(text)", "No such user", []],
  ["for row in text: row['a']", "[{}]", []],
])("the hint for %s on %j names only what works", async (code, text, names) => {
  const hint = await run(code, text).catch((error: { hint?: string }) => error.hint ?? "");
  expect(["json.loads", "parse_data"].filter((name) => String(hint).includes(name))).toEqual(names);
});
