import { loadSnapshot, Program } from "skillful-mcp/interpreter";
import { expect, test } from "vitest";

const HABITS = {
  "return 1": "SyntaxError",
  true: "NameError",
  "import pandas": "ModuleNotFoundError",
  "a.b()": "NameError",
};

test.each(Object.entries(HABITS))("%s is refused unless the host asks for lenience", async (code, type) => {
  const run = async (lenient: boolean) => Program.compile(code, { lenient }).run({ functions: { "a.b": () => 1 } });
  await expect(run(false)).rejects.toMatchObject({ type });
  await expect(run(true)).resolves.not.toBeUndefined();
});

test("lenience, call sites and docs travel in snapshots", () => {
  const code = "from a import b\nb()\nif true:\n  return [null, a.c.__doc__]";
  const program = Program.load(Program.compile(code, { lenient: true }).dump());
  const step = loadSnapshot(program.start({ functions: ["a.b", "a.c"], docs: { "a.c": "Sees." } }).dump());
  expect(step).toMatchObject({ kind: "call", name: "a.b", site: { line: 2, isDiscarded: true } });
  expect(step.kind === "call" && step.resume({ value: 1 })).toMatchObject({ value: [null, "Sees."] });
});
