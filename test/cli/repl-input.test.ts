import { statSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { addToHistory, completions, readHistory } from "../../src/cli/scripts/repl-input.js";
import { posix, testNeeding } from "../fixtures/parts.js";
import { shop } from "../fixtures/shop.js";
import { workspace } from "../fixtures/workspace.js";
import { openRegistry } from "../skills/fixtures/registry.js";

test("completion offers variables, tools, builtins and attributes, and evaluates no call", async () => {
  const box = workspace();
  const catalog = await (await openRegistry(box, shop(box))).catalog({
    isEnough: ({ functions }) => functions.has("send"),
  });
  const dir = vi.fn(async (owner: string) => (owner === "" ? ["prices"] : ["__class__", "split", "strip"]));
  expect(await completions("x = pri", catalog, dir)).toEqual([["price", "prices", "print"], "pri"]);
  expect(await completions("f(row.name.", catalog, dir)).toEqual([["split", "strip"], ""]);
  expect(await completions('send("a").s', catalog, dir)).toEqual([[], ""]);
  expect(dir.mock.calls).toEqual([[""], ["row.name"]]);
});

testNeeding(posix)("the history is kept, for its owner alone", () => {
  const { home } = workspace();
  vi.stubEnv("SKILLFUL_MCP_HOME", home);
  for (const line of ["first", "    second"]) addToHistory(line);
  expect(readHistory()).toEqual(["    second", "first"]);
  expect(statSync(join(home, "repl-history")).mode & 0o777).toBe(0o600);
});
