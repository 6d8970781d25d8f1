import { expect, test } from "vitest";
import { type ParseJson, readCallResult, shapeResult } from "../../src/calls/results.js";
import { ToolError } from "../../src/errors/call-errors.js";
import { RawJson } from "../../src/json/value.js";
import { pythonType } from "../../src/skills/schema/python-type.js";
import { mergeShapes, shapeOf } from "../../src/skills/schema/shapes.js";
import type { ToolValue } from "../../src/skills/types.js";

const WRAPPED = { "x-fastmcp-wrap-result": true };
const image = { type: "image", data: "AAAA", mimeType: "image/png" };

const blocks = (...content: Array<string | object>): string =>
  JSON.stringify({
    content: content.map((block) => (typeof block === "string" ? { type: "text", text: block } : block)),
  });

const shape = (source: string, parseJson: ParseJson = true, outputSchema?: Record<string, unknown>): ToolValue =>
  shapeResult(readCallResult(source), { name: "f", inputSchema: {}, outputSchema }, parseJson);

test("text is parsed only if it is a JSON object or array", () => {
  expect(shape(blocks(' [ {"a": 1.0} ]'))).toEqual({
    kind: "json",
    source: ' [ {"a": 1.0} ]',
    text: ' [ {"a": 1.0} ]',
  });
  for (const text of ["42", '"a"', "null", "[INFO] ok", '{"a": 1} and more'])
    expect(shape(blocks(text))).toEqual({ kind: "text", text });
  expect(shape(blocks("[1]"), false)).toEqual({ kind: "text", text: "[1]" });
});

test("several blocks make a list if each is JSON, and else one text", () => {
  expect(shape(blocks('{"a":1}', "[2]"))).toEqual({ kind: "json", source: '[{"a":1},[2]]', text: '{"a":1}\n[2]' });
  expect(shape(blocks('{"a":1}', "done"))).toEqual({ kind: "text", text: '{"a":1}\ndone' });
  expect(shape(blocks())).toEqual({ kind: "text", text: "" });
});

test.each([
  [[], "[]"],
  [['{"a":1}'], '[{"a":1}]'],
  [["[1,2]"], "[1,2]"],
  [["x", '{"a":1}'], '["x",{"a":1}]'],
])("rows always gives a list: %j", (texts, source) => {
  expect(shape(blocks(...texts), "rows")).toMatchObject({ kind: "json", source });
});

test("structured content comes first, exactly, and is opened only when marked", () => {
  const result = '{"content":[{"type":"text","text":"body"}],"structuredContent":{"result":[9007199254740993]}}';
  expect(shape(result)).toEqual({ kind: "json", source: '{"result":[9007199254740993]}', text: "body" });
  expect(shape(result, true, WRAPPED)).toEqual({ kind: "json", source: "[9007199254740993]", text: "body" });
  expect(shape('{"structuredContent":{"result":"hi"}}', true, WRAPPED)).toEqual({ kind: "text", text: "hi" });
  expect(shape('{"structuredContent":{"result":null}}', true, WRAPPED)).toEqual({ kind: "json", source: "null" });
  expect(shape('{"structuredContent":null,"content":[{"type":"text","text":"x"}]}')).toEqual({
    kind: "text",
    text: "x",
  });
});

test("media stay media, and an embedded text resource is text", () => {
  const link = { type: "resource_link", uri: "file:///a", name: "a" };
  expect(shape(blocks(image))).toEqual({ kind: "media", block: image });
  expect(shape(blocks("see", link))).toEqual({
    kind: "list",
    items: [
      { kind: "text", text: "see" },
      { kind: "media", block: link },
    ],
  });
  expect(shape(blocks({ type: "resource", resource: { uri: "a:b", text: "inside" } }))).toEqual({
    kind: "text",
    text: "inside",
  });
});

test("an error result is a ToolError with whatever reason it has", () => {
  expect(() => shape('{"isError":true,"content":[{"type":"text","text":"closed"}]}')).toThrow(new ToolError("closed"));
  expect(() => shape('{"isError":true,"structuredContent":{"code":7}}')).toThrow('{"code":7}');
});

test.each([
  [
    ['[{"id":1,"tags":["a"]},{"id":2.5,"tags":[],"note":null}]'],
    'list[{"id": float, "tags": list[str], "note"?: None}]',
  ],
  [['{"a":1}', '{"a":"x","b":true}'], '{"a": int | str, "b"?: bool}'],
  [['{"ann@example.test":{"age":3}}'], 'dict[str, {"age": int}]'],
  [['{"ann":{"age":3},"bo":{"age":4},"cy":{"age":5}}'], 'dict[str, {"age": int}]'],
  [['{"2026-01-01":1,"U0123":2}'], "dict[str, int]"],
  [['{"total":1,"items":[],"sk-4f9a2b71":"x"}'], '{"total": int, "items": list}'],
])("the shape of %j holds no values, even those used as keys", (samples, type) => {
  expect(pythonType(samples.map((source) => shapeOf(new RawJson(source))).reduce(mergeShapes, undefined), {})).toBe(
    type,
  );
});
