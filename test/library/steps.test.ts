import fc from "fast-check";
import {
  type HostValue,
  loadSnapshot,
  Program,
  PythonTuple,
  type StartOptions,
  type Step,
} from "skillful-mcp/interpreter";
import { expect, test } from "vitest";
import { as } from "./scripts.js";

const start = (code: string, options?: StartOptions): Step =>
  Program.compile(code).start({ functions: ["f"], ...options });

test("a call is answered with a value or an error", () => {
  const first = as("call", start("a = f(1, k=2)\ntry:\n    f()\nexcept KeyError as e:\n    b = e.args\n(a, b)"));
  expect({ ...first }).toEqual({
    kind: "call",
    id: 1,
    name: "f",
    args: [1],
    kwargs: { k: 2 },
    awaited: false,
    cancelled: [],
  });
  const done = as("call", first.resume({ value: "one" })).resume({ error: { type: "KeyError", message: "k" } });
  expect(as("done", done).value).toEqual(new PythonTuple(["one", new PythonTuple(["k"])]));
  expect(done.usage.toolCalls).toBe(2);
});

test("pending calls are waited for, and may end in any order", () => {
  const first = as("call", start("import asyncio\nawait asyncio.gather(f(), f())"));
  expect(first.awaited).toBe(true);
  const both = as("wait", as("call", first.resume({ pending: true })).resume({ pending: true }));
  expect([both.pending, both.wakeAt]).toEqual([[1, 2], undefined]);
  const one = as("wait", both.resume({ results: [{ id: 2, value: "b" }] }));
  expect(one.pending).toEqual([1]);
  expect(as("done", one.resume({ results: [{ id: 1, value: "a" }] })).value).toEqual(["a", "b"]);
});

test("a sleep is a wait that ends only when the clock says so", () => {
  let now = 5000;
  const early = as("wait", start("import time\ntime.sleep(2)\n'up'", { clock: { now: () => now } }));
  expect([early.pending, early.wakeAt]).toEqual([[], 7000]);
  const again = as("wait", early.resume());
  now = 7000;
  expect(as("done", again.resume({})).value).toBe("up");
});

test("a timeout reports the call that it abandons, whose late result is ignored", () => {
  let now = 0;
  const code = "import asyncio\ntry:\n    await asyncio.wait_for(f(), 1)\nexcept TimeoutError:\n    pass\nf()";
  const waiting = as("wait", as("call", start(code, { clock: { now: () => now } })).resume({ pending: true }));
  now = 1000;
  const second = as("call", waiting.resume());
  expect(second.cancelled).toEqual([1]);
  const results = [1, 2].map((id) => ({ id, value: id }));
  expect(as("done", as("wait", second.resume({ pending: true })).resume({ results })).value).toBe(2);
});

test("a loop that never blocks still hears from the host", () => {
  const code =
    "import asyncio\nt = asyncio.ensure_future(f())\nwhile not t.done():\n    await asyncio.sleep(0)\nt.result()";
  const poll = as(
    "wait",
    as("call", start(`async def g(): return f()\n${code.replace("f()", "g()")}`)).resume({ pending: true }),
  );
  expect(poll.wakeAt).toBe(0);
  expect(as("done", poll.resume({ results: [{ id: 1, value: 4 }] })).value).toBe(4);
});

test("a wrong answer is refused and leaves the step usable; a step is resumed once", () => {
  const call = as("call", start("f()"));
  expect(() => call.resume(5 as never)).toThrow(/resumed with \{ value \}/);
  const wait = as("wait", call.resume({ pending: true }));
  expect(() => call.resume({ value: 1 })).toThrow(/resumed or aborted already/);
  expect(() => call.dump()).toThrow(/resumed or aborted already/);
  expect(() => wait.resume({ results: [{ id: 9, value: 1 }] })).toThrow(/no call with the id 9/);
  expect(as("done", wait.resume({ results: [{ id: 1, value: 1 }] })).value).toBe(1);
});

test("display gives the text that a prompt would show", () => {
  const text = (code: string) => as("done", start(code, { display: true })).text;
  expect(["'a'", "['a', 1.0]", "None"].map(text)).toEqual(["a", "['a', 1.0]", undefined]);
});

test("unknown names can be left to the host, once each", () => {
  const first = as("name", start("[limit, limit, g()]", { askNames: true }));
  const second = as("name", first.resume({ value: 3 }));
  expect([first.name, second.name]).toEqual(["limit", "g"]);
  expect(as("done", as("call", second.resume({ function: true })).resume({ value: 4 })).value).toEqual([3, 3, 4]);
  expect(() => as("name", start("nothing", { askNames: true })).resume()).toThrow("name 'nothing' is not defined");
});

test("file requests can be left to the host", () => {
  const step = as("os", start("import os\nos.listdir('/data')", { os: "steps" }));
  expect(step.request).toEqual({ operation: "list", path: "/data" });
  const copy = as("os", loadSnapshot(step.dump()));
  expect(as("done", step.resume({ value: ["a"] })).value).toEqual(["a"]);
  expect(() => copy.resume({ error: { code: "ENOENT" } })).toThrow(/No such file or directory: '\/data'/);
});

test("a busy script pauses after its slice of time or steps", () => {
  expect(as("pause", start("while True: pass", { pauses: { everyMs: 1 } })).reason).toBe("time");
  let step = start("for _ in range(1000): pass", { pauses: { everySteps: 100 } });
  const stops: number[] = [];
  for (; step.kind === "pause"; step = step.resume()) stops.push(step.usage.steps);
  expect(stops).toEqual([100, 200, 300, 400, 500, 600, 700, 800, 900, 1000]);
});

test("a slow regular expression is given up, and can be finished elsewhere", () => {
  const code = "import re\nre.match(r'(a+)+$', 'a' * 24 + '!') is None";
  const step = as("pause", start(code, { pauses: { nativeAfterMs: 1 } }));
  expect(step.reason).toBe("native");
  expect(as("done", as("pause", loadSnapshot(step.dump())).resume()).value).toBe(true);
});

test.each([
  "math.factorial(60000) % 60013 > 0",
  "math.comb(80000, 40000) > 0",
  "math.isqrt(1 << 2000000) == 1 << 1000000",
  "((1 << 4000000) - 1) // ((1 << 2000000) - 1) == (1 << 2000000) + 1",
  "((1 << 4000000) + 4) % ((1 << 2000000) - 1) == 5",
  "divmod(1 << 4000000, (1 << 2000000) - 1)[1] == 1",
])("slow arithmetic is given up too: %s", (code) => {
  let step = start(`import math\n${code}`, { pauses: { nativeAfterMs: 1 } });
  expect(as("pause", step).reason).toBe("native");
  while (step.kind === "pause") step = as("pause", loadSnapshot(step.dump())).resume();
  expect(as("done", step).value).toBe(true);
});

test("memory() follows what the script holds", () => {
  const holding = as("call", start("x = [str(n) * 50 for n in range(10000, 20000)]\nf()\ndel x\nf()"));
  expect(holding.memory()).toBeGreaterThan(2_500_000);
  expect(holding.memory()).toBeLessThan(4_000_000);
  expect(holding.resume({ value: null }).memory()).toBeLessThan(10_000);
});

test("a loaded step can be run to its end, and a call that was in flight has an unknown outcome", async () => {
  const code = "try:\n    f()\nexcept OutcomeUnknown:\n    x = f()\nx";
  const bytes = as("call", start(code)).resume({ pending: true }).dump();
  expect(await loadSnapshot(bytes).run({ functions: { f: async () => "again" } })).toBe("again");
});

test("the same answers, clock readings and random bytes replay a run, wherever it is paused", () => {
  const program = Program.compile(`
import asyncio, random, time
log = []
async def work(name):
    for _ in range(3):
        await asyncio.sleep(random.random() / 100)
        log.append((name, f(), sum(range(300)), time.time()))
await asyncio.gather(*map(work, "abc"))
repr(log)`);
  const play = (next: () => number, everySteps: number): HostValue => {
    let time = 0;
    const now = (): number => {
      time += next() / 100;
      return time;
    };
    const options = {
      clock: { now },
      random: (length: number) => Uint8Array.from({ length }, next),
      pauses: { everySteps },
    };
    let step = program.start({ ...options, functions: ["f"] });
    while (step.kind !== "done") {
      if (step.kind === "call") step = step.resume({ pending: true });
      else if (step.kind === "wait")
        step = step.resume({ results: step.pending.filter(() => next() % 2).map((id) => ({ id, value: id })) });
      else step = as("pause", loadSnapshot(step.dump(), options)).resume();
    }
    return step.value;
  };
  const journal = (seed: number): (() => number) => {
    const entries = fc.sample(fc.noBias(fc.nat(255)), { seed, numRuns: 5000 });
    return () => entries.pop() ?? 0;
  };
  const original = play(journal(1), 1e9);
  expect([play(journal(1), 97), play(journal(1), 211)]).toEqual([original, original]);
  expect(play(journal(2), 1e9)).not.toBe(original);
});
