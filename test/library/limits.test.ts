import { execFileSync } from "node:child_process";
import { createOs, type Limits, loadSnapshot, memoryFileSystem, Program, Session } from "skillful-mcp/interpreter";
import { describe, expect, test } from "vitest";
import { as, failure, run, VirtualClock } from "./scripts.js";

/** Runs the code where a script that could catch the limit, or outlast it, would say so. */
async function expectStopped(code: string, limits: Limits, limit: keyof Limits, wording: RegExp): Promise<void> {
  const body = code.replaceAll(/^/gm, "    ");
  const guarded = `try:\n${body}\nexcept BaseException:\n    escaped()\nfinally:\n    escaped()`;
  let escapes = 0;
  const functions = { escaped: () => ++escapes, tool: () => "x".repeat(100_000), ping: () => null };
  const error = await failure(guarded, { limits, functions });
  expect({ limit: error.limit, escapes }).toEqual({ limit, escapes: 0 });
  expect(error.message).toMatch(wording);
  expect(error.message).toContain(limit);
}

describe("the time limit stops", () => {
  test.each([
    "while True: pass",
    "def f(n): return n and f(n - 1) + f(n - 1)\nf(99)",
    "import itertools\nsum(itertools.count())",
    "import itertools\n-1 in itertools.count()",
    "all(iter(lambda: 1, 0))",
    "import re\nre.match(r'(\\w+\\s?)*\\1$', 'word' * 40 + '!')",
    "7 ** 10**8",
    "s = 'a' * 10**7\nwhile True: s.upper()",
    "x = [0] * 10**6\nwhile True: 1 in x",
    "a = b = ()\nfor _ in range(99): a, b = (a, a), (b, b)\na == b",
    "class A:\n    def __hash__(self):\n        while True: pass\n{A()}",
    "import asyncio\nwhile True: await asyncio.sleep(0)",
    "import threading\ndef spin():\n    while True: pass\nthreading.Thread(target=spin).start()",
    "while True: ping()",
    "a, b = 'x' * 10**7 + 'a', 'x' * 10**7 + 'b'\nb in [a] * 10**6",
    "a, b = 'x' * 10**7 + 'a', 'x' * 10**7 + 'b'\nsorted([a, b] * 10**5)",
    "a, b = 'x' * 10**7 + 'a', 'x' * 10**7 + 'b'\na.startswith((b,) * 10**6)",
    "hash((1 << 10**7,) * 10**6)",
    "pow(3, 1 << 3 * 10**7, 1009)",
    "dict.fromkeys([n << 64 for n in range(10**6)])",
    "0.5 in dict.fromkeys(range(0, 10**6 << 32, 1 << 32))",
    "t = int\nfor _ in range(99): t = dict[t, t]\nrepr(t)",
    "t = []\nfor _ in range(99): t = [t, t]\nlist[t].__parameters__",
    "exec('x = 1\\n' * 170000)",
    "ascii('é' * 10**7)",
  ])("%s", (code) => expectStopped(code, { maxDurationSecs: 0.15 }, "maxDurationSecs", /time limit/));

  test("an exception's own __str__, and the result's own __repr__", async () => {
    const endless = "class E(Exception):\n    def __str__(self):\n        while True: pass\n    __repr__ = __str__\n";
    for (const last of ["raise E", "E()"]) {
      expect((await failure(endless + last, { limits: { maxDurationSecs: 0.1 } })).limit).toBe("maxDurationSecs");
    }
  });

  test("nothing that only waits", async () => {
    const options = { limits: { maxDurationSecs: 30 }, clock: new VirtualClock() };
    expect(await run("import time\ntime.sleep(3600)\n1", options)).toBe(1);
  });
});

describe("the memory limit stops", () => {
  test.each([
    "'ab' * 10**10",
    "[0] * 10**9",
    "bytes(10**9)",
    "1 << 10**9",
    "list(range(10**9))",
    "rows = []\nwhile True: rows.append([0] * 10000)",
    "rows = []\nwhile True: rows.append('x' * 1000)",
    "rows = []\nwhile True: rows.append(len(rows) / 3)",
    "rows = {}\nwhile True: rows[str(len(rows))] = None",
    "s = 'x'\nwhile True: s += s",
    "s = ''\nwhile True: s += 'twelve chars' * 9",
    "f = None\nwhile True: f = (lambda g: lambda: g)(f)",
    "class Node: __slots__ = ['next']\nhead = None\nwhile True:\n    node = Node()\n    node.next, head = head, node",
    "def f(): return [[0] * 100000, f()]\nf()",
    "x = []\nfor _ in range(99): x = [x, x]\nrepr(x)",
    "import asyncio\nwhile True: asyncio.ensure_future(asyncio.sleep(1))",
    "async def f(): pass\nwhile True: f()",
    "while True: print('x' * 1000)",
    "rows = []\nwhile True: rows.append(tool())",
    "x = 'a' * 10**6\nrows = [x + 'b' for _ in range(100)]\nsorted(rows)",
    "x = 'a' * 10**6\nrows = [x := x + 'b' for _ in range(100)]\nset(rows)",
    "repr('\\0' * 3 * 10**6)",
    "('😀' * 10**6)[::10**5]",
  ])("%s", (code) => expectStopped(code, { maxMemory: 8e6, maxDurationSecs: 40 }, "maxMemory", /memory limit/));

  test("a script that is over only for a moment", async () => {
    const error = await failure("len([str(n) for n in range(50000)])", { limits: { maxMemory: 200_000 } });
    expect(error.limit).toBe("maxMemory");
  });

  test("a traceback that would not fit", async () => {
    const code = "error = ValueError()\nerror.__notes__ = ['x' * 10**6] * 100\nraise error";
    expect((await failure(code, { limits: { maxMemory: 8e6 } })).limit).toBe("maxMemory");
  });

  test("a file or an input that would not fit", async () => {
    const big = "x".repeat(2e6);
    const limits = { maxMemory: 1e6 };
    const os = createOs({ mounts: { "/": memoryFileSystem({ big }) } });
    expect((await failure("open('/big').read()", { limits, os })).limit).toBe("maxMemory");
    expect((await failure("1", { limits, inputs: { big } })).limit).toBe("maxMemory");
  });

  test.each([
    "for n in range(200000): s = f'{n} ' * 20",
    "for n in range(2000): rows = [n] * 20000",
    "for n in range(100000):\n    a = []\n    a.append(a)",
    "s = 'x' * 100000\nrows = [s] * 10000\nfor n in range(200000): pair = (n, n / 2)",
    "for n in range(100): s = 'x' * 400000",
    "import asyncio\nfor _ in range(10000): await asyncio.wait_for(asyncio.sleep(0), 99)",
    "for _ in range(100): tool()",
    "s = ''\nfor _ in range(50000): s += 'twelve chars'",
    "rows = [1 << 10**5] * 10000\nfor n in range(200000): pair = (n, n / 2)",
    "rows = ['north', 'south'] * 30000\nfor n in range(200000): pair = (n, n / 2)",
  ])("no garbage and no sharing: %s", async (code) => {
    const functions = { tool: () => "x".repeat(100_000) };
    expect(await run(`${code}\n'done'`, { limits: { maxMemory: 1.5e6 }, functions })).toBe("done");
  });
});

test("a list longer than V8 can make is a MemoryError, with no limit set", async () => {
  expect(await run("try: [0] * 9 * 10**7\nexcept MemoryError: caught = True\ncaught")).toBe(true);
});

describe("in a process with a small heap", () => {
  function outcomeOf(code: string, limits: Limits): string {
    const host = `import { Program } from "skillful-mcp/interpreter";
      const running = Program.compile(${JSON.stringify(code)}).run({ limits: ${JSON.stringify(limits)} });
      process.stdout.write(await running.catch((error) => error.message));`;
    const options = ["--max-old-space-size=256", "--input-type=module", "--eval", host];
    return execFileSync(process.execPath, options, { encoding: "utf8" });
  }

  test("a script with no memory limit is stopped before the process ends", () => {
    expect(outcomeOf("rows = []\nwhile True: rows.append({'n': len(rows) / 2})", {})).toMatch(/running out of memory/);
  });

  test.each([40, 17_000])("slices of %i characters let go of the long strings that they were cut from", (length) => {
    const code = `rows = [(str(n) + 'x' * 10**6).upper()[:${length}] for n in range(400)]\nrows[399][:4]`;
    expect(outcomeOf(code, { maxMemory: 8e6 + 400 * length })).toBe("399X");
  });
});

test("calls are counted, and the one too many is never made", async () => {
  await expectStopped("while True: ping()", { maxToolCalls: 3 }, "maxToolCalls", /tool call limit/);
  let calls = 0;
  await failure("while True: f()", { limits: { maxToolCalls: 3 }, functions: { f: () => ++calls } });
  expect(calls).toBe(3);
});

test("allocations are counted", () =>
  expectStopped("while True: x = [1]", { maxAllocations: 1000 }, "maxAllocations", /allocation limit/));

test("steps are counted alike before and after a place has learned a short way", () => {
  const program = Program.compile(`
def same(value): return value
for n in range(30):
    same(f"{n:>4}") in {"a", "b", "c"}
    same(list(same(k) for k in range(n))) + sorted(set(same("abc")), reverse=True)
    any(same(k) > 9 for k in range(n)), dict(zip("ab", same((n, 2**70 * n))))
`);
  const counts = [undefined, undefined, { everySteps: 1 }, { everySteps: 7 }].map((pauses) => {
    let step = program.start({ pauses });
    while (step.kind === "pause") step = step.resume();
    expect(step.kind).toBe("done");
    return step.usage.steps;
  });
  expect(new Set(counts).size).toBe(1);
});

test("steps are counted alike however the script is paused", async () => {
  await expectStopped("while True: pass", { maxSteps: 1000 }, "maxSteps", /step limit/);
  const program = Program.compile("def f(n): return n and f(n - 1) + 1\nsum(f(n) for n in range(300))");
  const { steps } = program.start().usage;
  expect(await program.run({ limits: { maxSteps: steps }, pauses: { everySteps: 977 } })).toBe(44850);
  await expect(program.run({ limits: { maxSteps: steps - 1 } })).rejects.toMatchObject({ limit: "maxSteps" });
});

test("the recursion limit alone can be caught", async () => {
  const code = "def f(n):\n    try: return f(n + 1)\n    except RecursionError: return n\nf(2)";
  expect(await run(code, { limits: { maxRecursionDepth: 50 } })).toBe(50);
  expect(await run(code, { limits: { maxRecursionDepth: 50_000 } })).toBe(50_000);
  expect((await failure("def f(): f()\nf()", { limits: { maxRecursionDepth: 50 } })).hint).toContain(
    "maxRecursionDepth = 50",
  );
});

test("a limit's traceback shows where the script was", async () => {
  const { frames } = await failure("def f():\n    while True: pass\nx = 1\nf()", { limits: { maxSteps: 100 } });
  expect(frames.map(({ name, line }) => [name, line])).toEqual([
    ["<module>", 4],
    ["f", 2],
  ]);
});

test("limits and what has been spent travel in a snapshot", () => {
  const first = as("call", Program.compile("while True: f()").start({ functions: ["f"], limits: { maxToolCalls: 2 } }));
  const second = as("call", loadSnapshot(first.resume({ value: null }).dump()));
  expect(() => second.resume({ value: null })).toThrow(/maxToolCalls = 2/);
});

test.each(["items[1:1] = [0] * 8", "items.sort()", "items.sort(key=lambda item: tool() or item)"])(
  "a session keeps a list whose change a limit has cut short: %s",
  async (code) => {
    const session = new Session({ functions: { tool: () => null } });
    await session.feed("items = list(range(5000, 0, -1))");
    const limits = { maxSteps: 100, maxToolCalls: 2 };
    await expect(session.feed(code, { limits })).rejects.toHaveProperty("limit", expect.stringMatching(/^max/));
    expect(await session.feed("[len(items), items[0]]")).toEqual([5000, 5000]);
  },
);

test("a mistaken limit is refused", async () => {
  await expect(run("1", { limits: { maxMemroy: 1 } as Limits })).rejects.toThrow(/no limit 'maxMemroy'/);
  await expect(run("1", { limits: { maxSteps: Number.NaN } })).rejects.toThrow(/maxSteps must be a number/);
});
