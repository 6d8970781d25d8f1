import { describe, expect, test } from "vitest";
import { posix, testNeeding } from "../fixtures/parts.js";
import { eventually, recipients, shop } from "../fixtures/shop.js";
import { workspace } from "../fixtures/workspace.js";

describe("run", () => {
  test("takes code, a file or standard input, and needs no config", async () => {
    const box = workspace();
    const code = 'import sys\nprint("out")\nprint("err", file=sys.stderr)\n6 * 7';
    const outcomes = [
      await box.command(["run", "-c", code]),
      await box.command(["run", box.file(code, "a.py")]),
      await box.command(["run", "-"], { input: code }),
    ];
    for (const outcome of outcomes) expect(outcome).toEqual({ code: 0, stdout: "out\n42\n", stderr: "err\n" });
  });

  test("uses the tools of ./mcp.json, and reports a failure with its file and calls", async () => {
    const box = workspace();
    box.file({ mcpServers: shop(box) }, "mcp.json");
    box.file('send("ann")\n1 / 0', "job.py");
    const { code, stderr } = await box.command(["run", "job.py"]);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/File "job.py", line 2[\s\S]*send\(to="ann"\)/)]);
  });

  test("exits with the script's own code", async () => {
    expect(await workspace().command(["run", "-c", "raise SystemExit(3)"])).toEqual({
      code: 3,
      stdout: "",
      stderr: "",
    });
  });

  const source = 'text = """é\n€"""\nascii(text)\n';
  test.each([
    ["a byte-order mark and CRLF", Buffer.from(`\uFEFF${source.replaceAll("\n", "\r\n")}`)],
    ["UTF-16", Buffer.from(`\uFEFF${source}`, "utf16le")],
    [
      "a declared code page",
      Buffer.from(`#!/usr/bin/env python\n# coding: cp1252\n${source.replace("€", "\x80")}`, "latin1"),
    ],
  ])("reads a file with %s", async (_kind, bytes) => {
    const box = workspace();
    expect((await box.command(["run", box.file(bytes, "a.py")])).stdout).toBe("'\\xe9\\n\\u20ac'\n");
  });

  test("gives one clear message for a mistake on the command line", async () => {
    const box = workspace();
    box.file(Buffer.from('1\n"\xe9"', "latin1"), "latin.py");
    const mistakes = [
      [["run"], /either a file/],
      [["run", "missing.py"], /missing\.py: there is no such file/],
      [["run", "latin.py"], /latin\.py:2: .*UTF-8/],
      [["run", "-c", "1", "--config", "none.json"], /none\.json/],
    ] as const;
    for (const [args, expected] of mistakes) {
      const { code, stderr } = await box.command(args);
      expect([code, stderr.trim().split("\n")]).toEqual([1, [expect.stringMatching(expected)]]);
    }
  });

  testNeeding(posix)("stops at Ctrl-C, and tells what was done", async () => {
    const box = workspace();
    const product = box.spawn([
      "run",
      "--config",
      box.file({ mcpServers: shop(box) }),
      "-c",
      'send("a")\nwhile True: pass',
    ]);
    await eventually(() => recipients(box).length > 0);
    product.child.kill("SIGINT");
    expect([await product.exited, product.stderr]).toEqual([130, expect.stringContaining('send(to="a")')]);
  });

  test("leaves a guarded call for a person, when there is no terminal to ask", async () => {
    const box = workspace();
    box.file({ mcpServers: shop(box, { confirmTools: ["send"] }) }, "mcp.json");
    const { code, stderr } = await box.command(["run", "-c", 'send("a")']);
    expect([code, stderr]).toEqual([75, expect.stringMatching(/{"to":"a"}[\s\S]*runs approve run_/)]);
    expect((await box.command(["runs"])).stdout).toMatch(/needs_approval/);
    expect(recipients(box)).toEqual([]);
  });
});

test("check reports mistakes, and runs nothing", async () => {
  const box = workspace();
  box.file({ mcpServers: shop(box) }, "mcp.json");
  expect(await box.command(["check", box.file('send("a")', "good.py")])).toMatchObject({ code: 0 });
  const { code, stdout } = await box.command([
    "check",
    box.file('send("a")\nsend(too="b")\nimport numpy; numpy.pi', "bad.py"),
  ]);
  expect([code, stdout]).toEqual([
    1,
    expect.stringMatching(/bad\.py:\nline 2: TypeError[\s\S]*line 3: ModuleNotFoundError/),
  ]);
  expect(await box.command(["check", "-c", "def f(:"])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("SyntaxError"),
  });
  expect(recipients(box)).toEqual([]);
});

test("repl keeps variables over multi-line input and errors, until it is told to exit", async () => {
  const box = workspace();
  box.file({ mcpServers: shop(box) }, "mcp.json");
  const lines = [
    "def twice(x):",
    "    return x * 2",
    "",
    "1 / 0",
    "twice(send(",
    '"a"))',
    "raise SystemExit(4)",
    'send("b")',
  ];
  const { code, stdout, stderr } = await box.command(["repl"], { input: `${lines.join("\n")}\n` });
  expect([code, stdout, stderr]).toEqual([4, "'sentsent'\n", expect.stringContaining("ZeroDivisionError")]);
  expect(recipients(box)).toEqual(["a"]);
});

test("repl keeps the last value in _, and lists and describes the skills", async () => {
  const box = workspace();
  box.file({ mcpServers: shop(box) }, "mcp.json");
  const input = '6 * 7\nprint("none")\n_ + 1\nlist_skills()\nuse_skill("shop")\nuse_skill("shp")\n';
  const { stdout, stderr } = await box.command(["repl"], { input });
  expect(stdout).toMatch(/^42\nnone\n43\n- shop: .*\n- runs: .*\nprice\(sku: str\)/);
  expect(stderr).toContain("Did you mean 'shop'?");
});
