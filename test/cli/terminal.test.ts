import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { allTestsNeed } from "../fixtures/parts.js";
import { PRODUCT_BIN } from "../fixtures/product.js";
import { tool } from "../fixtures/scripted.js";
import { type Workspace, workspace } from "../fixtures/workspace.js";
import { eventually } from "../skills/fixtures/registry.js";

const NASTY = "<\x1b[2J|\x9b8m|\x1b]0;title\x07|\r|\b|\u202e|\u2066>";
const HARMFUL = /[^\P{Cc}\n\t]|\p{Bidi_Control}/u;
const QUESTION = "Allow the script to call send";

function configIn(box: Workspace): string {
  const tools = [
    { ...tool("look", { text: NASTY }), description: NASTY },
    tool("fail", { error: { code: 1, message: NASTY } }),
    tool("send", { text: "sent" }),
  ];
  const dying = { command: process.execPath, args: [box.file(`console.error(${JSON.stringify(NASTY)})`, "dies.js")] };
  return box.file({ mcpServers: { s: box.server({ tools }, { confirmTools: ["send"] }), dying } });
}

test.each([
  ["a description", ["skills", "s"]],
  ["a server's stderr", ["skills", "dying", "--log-level", "debug"]],
  ["a tool's error", ["run", "-c", "fail()"]],
  ["a quoted line of a script", ["check", "-c", `missing("<\x1b[2J\x9b\u202e>")`]],
  ["an error of ours", ["auth", NASTY]],
  ["a mistaken option", ["skills", `--${NASTY}`]],
])("%s cannot redraw the terminal", async (_what, args) => {
  const box = workspace();
  const { stdout, stderr } = await box.command([...args, "--config", configIn(box)]);
  expect(stdout + stderr).toMatch(/\\u202e/);
  expect(stdout + stderr).not.toMatch(HARMFUL);
});

test("JSON is made harmless without changing its value", async () => {
  const box = workspace();
  const config = ["--config", box.file({ mcpServers: {} })];
  await box.command(["runs", "schedule", "-c", "1", "--every", "999", "--name", NASTY, ...config]);
  const { stdout } = await box.command(["runs", "schedules", "--json", ...config]);
  expect(stdout).not.toMatch(HARMFUL);
  expect(JSON.parse(stdout)).toMatchObject([{ name: NASTY }]);
});

test("a script's output reaches a pipe exactly as it was printed", async () => {
  const box = workspace();
  const code = "import sys\nprint(look())\nprint(look(), file=sys.stderr)\nlook()";
  const { stdout, stderr } = await box.command(["run", "-c", code, "--config", configIn(box)]);
  expect(stdout).toBe(`${NASTY}\n${NASTY}\n`);
  expect(stderr).toContain(NASTY);
});

test("only one file writes text to the process's streams", () => {
  const source = fileURLToPath(new URL("../../src", import.meta.url));
  const writers = readdirSync(source, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .filter((file) => /process(\.std(out|err)|\[\w+\])\.write\((?!"")/.test(readFileSync(join(source, file), "utf8")));
  expect(writers).toEqual([join("logging", "output.ts")]);
});

const hasScript = /util-linux/.test(spawnSync("script", ["--version"], { encoding: "utf8" }).stdout ?? "");

describe("on a terminal", () => {
  allTestsNeed({
    name: "script, from util-linux",
    isPresent: () => hasScript,
    isInstallable: process.platform === "linux",
  });

  function open(box: Workspace, words: string) {
    const { folder, home } = box;
    const env = { PATH: process.env.PATH, HOME: folder, SKILLFUL_MCP_HOME: home, TERM: "xterm" };
    const paths = { NODE: process.execPath, BIN: PRODUCT_BIN, CONFIG: configIn(box) };
    const command = `"$NODE" "$BIN" --config "$CONFIG" ${words}`;
    const child = spawn("script", ["-qec", command, "/dev/null"], { cwd: folder, env: { ...env, ...paths } });
    onTestFinished(() => void child.kill());
    const terminal = {
      screen: "",
      ended: once(child, "close"),
      type: (text: string) => child.stdin.write(text),
      shows: (text: string) => eventually(() => expect(terminal.screen).toContain(text)),
    };
    child.stdout.setEncoding("utf8").on("data", (text: string) => {
      // The terminal's driver adds a return to each line feed.
      terminal.screen = (terminal.screen + text).replaceAll("\r\n", "\n");
    });
    return terminal;
  }

  test("a script's output is harmless, even a character at a time", async () => {
    const box = workspace();
    box.file('for c in look() + "a\\r\\nb":\n  print(c, end="")\n  look()\nlook()', "s.py");
    const terminal = open(box, "run s.py");
    await terminal.ended;
    expect(terminal.screen).toContain("\\u2066>a\nb<\uFFFD[2J");
    expect(terminal.screen).not.toMatch(HARMFUL);
  });

  const CHATTY = `import asyncio
async def chat():
  await asyncio.sleep(2)
  print("mean" + "while")
  await look()

async def ask():
  print("Allow this? [y/N] ", end="")
  await send()

await asyncio.gather(chat(), ask())
`;

  test.each(["run s.py", "run s.py | cat", "repl"])("the prompt of `%s` has the terminal to itself", async (words) => {
    const box = workspace();
    box.file(CHATTY, "s.py");
    const terminal = open(box, words);
    if (words === "repl") await terminal.shows(">>> ").then(() => terminal.type(CHATTY));
    await terminal.shows(QUESTION);
    await eventually(() => expect(box.seen("called")).toMatchObject([{ called: "look" }]));
    expect(terminal.screen).not.toContain("meanwhile");
    expect(terminal.screen.split("\n").find((line) => line.includes(QUESTION))).not.toContain("Allow this?");
    terminal.type("y\n");
    await terminal.shows("meanwhile");
    await eventually(() => expect(box.seen("called")).toHaveLength(2));
  });

  test("a yes to a prompt that the script printed does not answer the real one", async () => {
    const box = workspace();
    box.file('import time\nprint("Allow this? [y/N] ")\ntime.sleep(2)\nsend()', "s.py");
    const terminal = open(box, "run s.py");
    await terminal.shows("Allow this?");
    terminal.type("y\ny");
    await terminal.shows(QUESTION);
    terminal.type("\n");
    expect((await terminal.ended)[0]).toBe(1);
    expect(box.seen("called")).toEqual([]);
  });
});
