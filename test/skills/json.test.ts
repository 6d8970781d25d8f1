import fc from "fast-check";
import { expect, test } from "vitest";
import { differsOnlyInSpace } from "../../src/json/compare.js";
import { firstItems, opened, readJson, toPlain } from "../../src/json/read.js";
import { RawJson } from "../../src/json/value.js";
import { writeJson } from "../../src/json/write.js";

const seeded = { seed: 7, numRuns: 500 };

function accepts(read: () => unknown): boolean {
  try {
    read();
    return true;
  } catch (error) {
    expect(error).toBeInstanceOf(SyntaxError);
    return false;
  }
}

test.each([
  '{"b":1,"2":2,"1":3,"__proto__":{}}',
  "[9007199254740993,-123456789012345678901234567890,1.0,-0.0,0.5,1e+300]",
  "[NaN,Infinity,-Infinity]",
  '"\\ud800 \\n é"',
])("%s comes back as it went in", (source) => {
  expect(writeJson(readJson(source))).toBe(source);
  expect(writeJson(readJson(source, 0))).toBe(source);
});

test("reads what JSON.parse reads", () => {
  fc.assert(
    fc.property(fc.jsonValue({ stringUnit: "binary" }), fc.nat(2), (value, indent) => {
      const source = JSON.stringify(value, null, indent);
      expect(JSON.stringify(toPlain(readJson(source)))).toBe(JSON.stringify(value));
    }),
    seeded,
  );
});

test("refuses what JSON.parse refuses, whether it builds the value or only checks it", () => {
  const damage = fc.constantFrom("", ...'{}[],:"\\0-.eu\n\t ');
  fc.assert(
    fc.property(fc.json({ maxDepth: 2 }), fc.nat(), damage, (source, place, character) => {
      const at = place % source.length;
      const damaged = source.slice(0, at) + character + source.slice(at + 1);
      const expected = accepts(() => JSON.parse(damaged));
      expect([accepts(() => readJson(damaged)), accepts(() => readJson(damaged, 0))]).toEqual([expected, expected]);
    }),
    { ...seeded, numRuns: 3000 },
  );
});

test("checks a long text as strictly as a short one", () => {
  const damage = fc.constantFrom("", ", ", " ,", ...'{}[],:"\\0-.eu\n\t ');
  const tail = JSON.stringify("x".repeat(20_000));
  fc.assert(
    fc.property(fc.jsonValue({ maxDepth: 4 }), fc.nat(1), fc.nat(), damage, (value, indent, place, character) => {
      const source = JSON.stringify(value, null, indent);
      const at = place % source.length;
      const damaged = source.slice(0, at) + character + source.slice(at + 1);
      for (const text of [`[1, ${damaged}, ${tail}]`, `{"a": ${damaged}, "b": ${tail}}`])
        expect(accepts(() => readJson(text, 0))).toBe(accepts(() => JSON.parse(text)));
    }),
    { ...seeded, numRuns: 3000 },
  );
});

test("reads only the first items of an array", () => {
  expect(firstItems(new RawJson('[ 1, {"a": 2} , 3]'), 2)).toEqual([1, new RawJson('{"a": 2}')]);
  expect(firstItems(new RawJson("[ ]"), 2)).toEqual([]);
});

test.each([
  ['{"a":[1,true]}', ' {\n "a": [ 1, true ]\n}\n', true],
  ['["a\\" b"]', '[ "a\\" b" ]', true],
  ['["a\\" b"]', '["a\\"b"]', false],
  ['["a b"]', '["ab"]', false],
  ["[12]", "[1  2]", false],
  ["[true]", "[tr ue]", false],
])("%j and %j differ only in space: %s", (source, text, expected) => {
  expect(differsOnlyInSpace(source, text)).toBe(expected);
});

test("leaves deeper levels as text, to be opened later", () => {
  const outer = readJson('{"rows": [ {"id": 1} ], "n": 2}', 1);
  expect(outer).toEqual(
    new Map<string, unknown>([
      ["rows", new RawJson('[ {"id": 1} ]')],
      ["n", 2],
    ]),
  );
  expect(opened(new RawJson('[ {"id": 1} ]'))).toEqual([new RawJson('{"id": 1}')]);
});

test("refuses absurd nesting and absurd integers by name", () => {
  expect(() => readJson("[".repeat(100_000))).toThrow(/levels of nesting/);
  expect(() => readJson("9".repeat(200_000))).toThrow(/digits/);
});
