// How a tool's definition becomes a Python function: its name, its signature and its arguments.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { TextOf } from "../../src/calls/argument-types.js";
import { bindArguments } from "../../src/calls/arguments.js";
import type { ToolDefinition } from "../../src/downstream/offer.js";
import { EMPTY_LISTING } from "../../src/downstream/offer.js";
import { ArgumentError } from "../../src/errors/call-errors.js";
import { readJson } from "../../src/json/read.js";
import type { PlainObject } from "../../src/json/value.js";
import { writeJson } from "../../src/json/write.js";
import { SkillCatalog } from "../../src/skills/catalog/catalog.js";
import { assignScriptNames } from "../../src/skills/catalog/script-names.js";
import { Toolset } from "../../src/skills/catalog/toolset.js";
import { describeSkill, describeTool, signature } from "../../src/skills/describe.js";
import type { Provider } from "../../src/skills/provider.js";
import type { Catalog, Tool, ToolReference } from "../../src/skills/types.js";

const str = { type: "string" };
const int = { type: "integer" };

function catalogOf(tools: ToolDefinition[]): Catalog {
  const source: Provider = {
    name: "s",
    kind: "server",
    state: "ready",
    description: "",
    listing: { ...EMPTY_LISTING, tools },
  };
  return new SkillCatalog([source], new Toolset([source]));
}

const toolWith = (inputSchema: PlainObject, more = {}): Tool =>
  catalogOf([{ name: "f", inputSchema, ...more }]).skills[0].tools[0];

function bind(tool: Tool, args: string, kwargs = "{}", textOf?: TextOf): string {
  const [positional, keywords] = [readJson(args), readJson(kwargs)];
  if (!Array.isArray(positional) || !(keywords instanceof Map)) throw new Error("expected a list and an object");
  return writeJson(bindArguments(tool, positional, keywords, textOf));
}

describe("names", () => {
  const references = (names: string[]): ToolReference[] =>
    names.map((full) => ({ skill: full.split("/")[0], name: full.split("/")[1] }));
  const shownNames = (user: string[], builtin: string[] = []): unknown[] => {
    const [userTools, builtinTools] = [references(user), references(builtin)];
    const { shown } = assignScriptNames(userTools, builtinTools);
    return [...userTools, ...builtinTools].map((tool) => shown.get(tool));
  };

  test("are made spellable", () => {
    expect(shownNames(["s/find-Trains", "s/3d.view", "s/import", "s/list", "s/天气"])).toEqual([
      "find_Trains",
      "_3d_view",
      "import_",
      "list_",
      "天气",
    ]);
  });

  test("take the skill's prefix when shared, even only after respelling", () => {
    expect(shownNames(["my-db/search", "web/search", "a/get-x", "b/get_x"])).toEqual([
      "my_db_search",
      "web_search",
      "a_get_x",
      "b_get_x",
    ]);
  });

  test("that clash within a skill favour the one that was spellable", () => {
    expect(shownNames(["s/get-x", "s/get_x", "s/get.x"])).toEqual(["s_get_x_2", "get_x", "s_get_x_3"]);
  });

  test("of built-in tools give way", () => {
    expect(shownNames(["ci/get_run"], ["runs/get_run", "runs/list_runs"])).toEqual([
      "get_run",
      "runs_get_run",
      "list_runs",
    ]);
  });

  test("always work, and do not depend on order", () => {
    const word = fc.string({ unit: fc.constantFrom(..."ab_-2"), minLength: 1, maxLength: 3 });
    const tools = fc.uniqueArray(fc.record({ skill: word, name: word }), {
      selector: (tool) => JSON.stringify(tool),
      maxLength: 30,
      size: "max",
    });
    fc.assert(
      fc.property(tools, (all) => {
        const { shown, callable } = assignScriptNames(all, []);
        const reversed = assignScriptNames(all.toReversed(), []);
        for (const tool of all) {
          expect(shown.get(tool)).toMatch(/^[a-z_]\w*$/);
          expect(callable.get(shown.get(tool) ?? "")).toBe(tool);
          expect(reversed.shown.get(tool)).toBe(shown.get(tool));
        }
      }),
      { seed: 7, numRuns: 200 },
    );
  });
});

describe("signatures", () => {
  test("show order, spelling, enums, defaults, unions and nested fields", () => {
    const properties = {
      z: { type: "boolean", default: true },
      from: str,
      id: { anyOf: [int, { type: "null" }] },
      mode: { enum: ["a", "b"], default: "a" },
      rows: {
        type: "array",
        items: { type: "object", properties: { k: str, n: { type: "number" } }, required: ["k"] },
      },
      tags: { type: "object", additionalProperties: str },
    };
    expect(signature(toolWith({ properties, required: ["rows", "from"] }))).toBe(
      'f(rows: list[{"k": str, "n"?: float}], from_: str, id: int | None = None, mode: Literal["a", "b"] = "a", tags: dict[str, str] = None, z: bool = True) -> Any',
    );
  });

  test("show **kwargs only where the schema asks for them", () => {
    expect(signature(toolWith({ type: "object" }))).toBe("f() -> Any");
    expect(signature(toolWith({ additionalProperties: str }))).toBe("f(**kwargs) -> Any");
  });

  test("follow references, and name a type that holds itself", () => {
    const $defs = {
      Node: { type: "object", properties: { children: { type: "array", items: { $ref: "#/$defs/Node" } } } },
    };
    const tool = toolWith({
      $defs,
      properties: { tree: { allOf: [{ $ref: "#/$defs/Node" }] }, lost: { $ref: "#/nowhere" } },
    });
    expect(signature(tool)).toBe('f(lost: Any = None, tree: {"children"?: list[Node]} = None) -> Any');
  });

  test("stay small when references multiply", () => {
    const level = (depth: number): object => ({
      type: "object",
      properties: Object.fromEntries([..."abcdefghij"].map((key) => [key, { $ref: `#/$defs/${depth + 1}` }])),
    });
    const $defs = Object.fromEntries(Array.from({ length: 40 }, (_, depth) => [depth, level(depth)]));
    expect(describeTool(toolWith({ $defs, properties: { x: { $ref: "#/$defs/0" } } })).length).toBeLessThan(10_000);
  });

  test("open a wrapped result, and put descriptions below", () => {
    const outputSchema = { properties: { result: { type: "array", items: int } }, "x-fastmcp-wrap-result": true };
    const tool = toolWith(
      { properties: { day: { ...str, description: "When.", format: "date" } } },
      { outputSchema, description: "One.\nTwo." },
    );
    expect(describeTool(tool)).toBe("f(day: str = None) -> list[int]\n  One.\n  Two.\n  day: When. (date)");
  });

  test("any nonsense for a schema can be described and bound", () => {
    const key = fc.constantFrom(
      "type",
      "properties",
      "items",
      "anyOf",
      "allOf",
      "$ref",
      "enum",
      "required",
      "default",
      "a",
      "prefixItems",
    );
    const leaf = fc.constantFrom("#", "#/properties/a", "object", "array", "string", "a", 1, null, true);
    const { node } = fc.letrec((tie) => ({
      node: fc.oneof(
        { maxDepth: 4 },
        leaf,
        fc.array(tie("node"), { maxLength: 3 }),
        fc.dictionary(key, tie("node"), { maxKeys: 4 }),
      ),
    }));
    fc.assert(
      fc.property(fc.dictionary(key, node), node, fc.json({ maxDepth: 2 }), (schema, field, argument) => {
        const tool = toolWith({ ...schema, properties: { a: field } }, { outputSchema: schema });
        expect(describeTool(tool)).toMatch(/^f\(/);
        try {
          bind(tool, `[${argument}]`);
        } catch (error) {
          expect(error).toBeInstanceOf(ArgumentError);
        }
      }),
      { seed: 7, numRuns: 500 },
    );
  });

  test.each([20_000, 5000, 600])("a skill too large for %i characters gets an index within them", (maxChars) => {
    const tools = Array.from({ length: 150 }, (_, n) => ({
      name: `tool_${n}`,
      description: "Long. ".repeat(50),
      inputSchema: { properties: { a: str } },
    }));
    const catalog = catalogOf(tools);
    const index = describeSkill(catalog, catalog.skills[0], { maxChars });
    expect(index.length).toBeLessThanOrEqual(maxChars);
    expect(index).toMatch(/index of 150 tools.*tool_0/s);
    expect(describeSkill(catalog, catalog.skills[0], { maxChars, tools: ["tool_149"] })).toMatch(/^tool_149\(a: str/);
  });
});

describe("arguments", () => {
  const rows = { type: "array", items: { type: "object", properties: { n: int } } };
  const tool = toolWith({
    properties: { from: str, count: int, note: { type: ["string", "null"] }, rows },
    required: ["from"],
  });

  test("are matched by position and by either spelling", () => {
    expect(bind(tool, '["A", 2]')).toBe('{"from":"A","count":2}');
    expect(bind(tool, "[]", '{"from_": "A"}')).toBe(bind(tool, "[]", '{"from": "A"}'));
  });

  test("None is sent only where null is allowed", () => {
    expect(bind(tool, '["A", null, null]')).toBe('{"from":"A","note":null}');
  });

  test("a whole float serves as an integer, and remembered text as a string", () => {
    expect(bind(tool, "[[1], 2.0]", "{}", () => "[ 1 ]")).toBe('{"from":"[ 1 ]","count":2}');
  });

  test.each([
    ["[]", "{}", "f() missing 1 required argument: 'from_'"],
    ['["A", 1, "n", [], 5]', "{}", "f() takes 4 positional arguments but 5 were given"],
    ['["A"]', '{"from": "B"}', "f() got multiple values for argument 'from'"],
    ['["A"]', '{"cuont": 1}', "f() got an unexpected keyword argument 'cuont'. Did you mean 'count'?"],
    ["[null]", "{}", "f() argument 'from_' must be str, not None"],
    ['["A", true]', "{}", "f() argument 'count' must be int, not bool"],
    ['["A", 1.5]', "{}", "f() argument 'count' must be int, not float"],
    ['["A"]', '{"rows": [{"n": 1}, {"n": "2"}]}', `f() argument 'rows[1]["n"]' must be int, not str`],
    ['["A"]', '{"rows": [{"other": [NaN]}]}', `f() argument 'rows[0]["other"][0]' must be a finite number`],
  ])("%s %s is refused", (args, kwargs, message) => {
    expect(() => bind(tool, args, kwargs)).toThrow(new ArgumentError(message));
  });

  test("a schema is read no more often for many rows than for one", () => {
    const readsFor = (count: number): number => {
      let reads = 0;
      const row = {
        get properties(): object {
          reads++;
          return { id: int };
        },
      };
      const rows = Array(count).fill('{"id":2.0}').join(",");
      const sent = bind(toolWith({ properties: { rows: { items: row } } }), `[[${rows}]]`);
      expect(sent).toBe(`{"rows":[${rows.replaceAll("2.0", "2")}]}`);
      return reads;
    };
    expect(readsFor(100)).toBe(readsFor(1));
  });

  test("other keywords pass where the schema invites them", () => {
    expect(bind(toolWith({ properties: {}, additionalProperties: true }), "[]", '{"x": 1.0}')).toBe('{"x":1.0}');
  });
});

describe("search", () => {
  const define = (name: string, description: string, properties = {}): ToolDefinition => ({
    name,
    description,
    inputSchema: { properties },
  });
  const catalog = catalogOf([
    ...Array.from({ length: 300 }, (_, n) => define(`report_${n}`, "Lists the rows of a report.")),
    define("captureScreenshot", "Saves a picture of the page."),
    define("list_pull_requests", "Open changes in a GitHub repository."),
    define("notify", "Sends a message.", { slackChannel: str }),
    define("weather", "查询城市天气。Météo."),
  ]);

  test.each([
    ["take screenshots", "captureScreenshot"],
    ["listing pull request", "list_pull_requests"],
    ["github repositories", "list_pull_requests"],
    ["slack channel", "notify"],
    ["screnshot", "captureScreenshot"],
    ["天气", "weather"],
    ["meteo", "weather"],
    ["report_217", "report_217"],
  ])("%s finds %s first", async (query, name) => {
    expect((await catalog.search(query)).tools[0].name).toBe(name);
  });

  test("finds nothing for words that no tool has", async () => {
    expect((await catalog.search("the zebra (*")).tools).toEqual([]);
  });
});
