import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  createOs,
  hostFolder,
  type LoadOptions,
  loadSnapshot,
  memoryFileSystem,
  type OsAnswer,
  type OsHost,
  type OsRequest,
  Program,
} from "skillful-mcp/interpreter";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { conformanceCases } from "../../conformance/harness/cases.js";
import { posix, testNeeding } from "../fixtures/parts.js";
import { as, failure, printed, run, VirtualClock } from "./scripts.js";

let folder: string;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "files-"));
});
afterEach(() => rmSync(folder, { recursive: true }));

const mounted = (mode: "read-only" | "read-write"): OsHost =>
  createOs({ mounts: { "/tmp": hostFolder(folder, { mode }) } });

function watched(requests: OsRequest[]): OsHost {
  const os = createOs({ mounts: { "/tmp": memoryFileSystem() } });
  return (request) => {
    requests.push(request);
    return os(request);
  };
}

function answer(os: OsHost, request: OsRequest): { value: OsAnswer } | { error: { code: string } } {
  try {
    return { value: os(request) };
  } catch (error) {
    return { error: { code: String(Object(error).code) } };
  }
}

/** Answers each request from outside, to a script that has been saved and loaded in between. */
function printedWithReloads(source: string, os: OsHost): string {
  const pieces: string[] = [];
  const options: LoadOptions = { os: "steps", print: (text) => pieces.push(text) };
  let step = Program.compile(source).start(options);
  while (step.kind === "os") {
    const loaded = as("os", loadSnapshot(step.dump(), options));
    step = loaded.resume(answer(os, loaded.request));
  }
  return pieces.join("");
}

describe.each(conformanceCases().filter(({ name }) => name.startsWith("files/")))("$name", ({ source, expected }) => {
  testNeeding(posix)("prints the same on a real folder", async () => {
    expect(await printed(source, { os: mounted("read-write") })).toBe(expected);
  });

  test("prints the same when saved at every request", () => {
    expect(printedWithReloads(source, createOs({ mounts: { "/tmp": memoryFileSystem() } }))).toBe(expected);
  });
});

test("importing asks the host nothing", async () => {
  const requests: OsRequest[] = [];
  const modules = "io, os, os.path, pathlib, glob, shutil, tempfile, uuid, secrets, email.utils, zoneinfo, calendar";
  await run(`import ${modules}\nfrom os import environ`, { os: watched(requests) });
  expect(requests).toEqual([]);
});

test.each([
  "open('/tmp/a')",
  "open('a', 'w')",
  "os.listdir()",
  "os.makedirs('/tmp/a/b', exist_ok=True)",
  "os.getenv('HOME')",
  "pathlib.Path('a').read_bytes()",
  "tempfile.mkdtemp()",
])("%s is denied without a host", async (code) => {
  expect((await failure(`import os, pathlib, tempfile\n${code}`)).type).toBe("PermissionError");
});

test("errors have Linux's numbers, and name the path as it was given", async () => {
  const os = mounted("read-only");
  writeFileSync(join(folder, "a"), "");
  const messageOf = async (code: string) => (await failure(`import os\nos.chdir("/tmp")\n${code}`, { os })).message;
  expect(await messageOf("open('b')")).toBe("[Errno 2] No such file or directory: 'b'");
  expect(await messageOf("open('a', 'r+')")).toBe("[Errno 30] Read-only file system: 'a'");
  expect(await messageOf("open('../elsewhere')")).toBe("[Errno 13] Permission denied: '../elsewhere'");
});

test("a file that is never closed keeps what was written, even if the script fails", async () => {
  await failure("open('/tmp/a', 'w').write('kept')\n1 / 0", { os: mounted("read-write") });
  expect(readFileSync(join(folder, "a"), "utf8")).toBe("kept");
});

test.each([
  ["in a with block", "with open('/tmp/a', 'w') as f:\n    for _ in range(2000): f.write('line\\n')", 2],
  ["outside one", "f = open('/tmp/a', 'w')\nfor _ in range(2000): f.write('line\\n')", 2001],
])("small writes %s send each byte once", async (_, code, count) => {
  const requests: OsRequest[] = [];
  await run(code, { os: watched(requests) });
  expect(requests).toHaveLength(count);
  expect(requests.reduce((sum, request) => sum + ("data" in request ? request.data.length : 0), 0)).toBe(10_000);
});

test("a tree moves from one mount to another", async () => {
  const from = memoryFileSystem({ "tree/deep/a": "content" });
  const os = createOs({ mounts: { "/from": from, "/to": hostFolder(folder, { mode: "read-write" }) } });
  expect(await run("import os, shutil\nshutil.move('/from/tree', '/to')\nos.listdir('/from')", { os })).toEqual([]);
  expect(readFileSync(join(folder, "tree", "deep", "a"), "utf8")).toBe("content");
});

testNeeding(posix)("rmtree leaves alone what a link points to", async () => {
  mkdirSync(join(folder, "doomed"));
  mkdirSync(join(folder, "kept"));
  writeFileSync(join(folder, "kept", "a"), "");
  symlinkSync("../kept", join(folder, "doomed", "link"));
  await run("import shutil\nshutil.rmtree('/tmp/doomed')", { os: mounted("read-write") });
  expect(readdirSync(folder, { recursive: true })).toEqual(["kept", join("kept", "a")]);
});

testNeeding(posix)("a walk sees a link to a folder, and does not enter it", async () => {
  writeFileSync(join(folder, "a"), "");
  symlinkSync(".", join(folder, "loop"));
  const code = `import os, pathlib, shutil
root = pathlib.Path("/tmp")
print(list(os.walk(root)), [files for _, _, files in root.walk()], [path.name for path in root.rglob("*")])
print([(entry.is_symlink(), entry.is_dir(), entry.is_dir(follow_symlinks=False)) for entry in os.scandir(root)])
shutil.rmtree(root / "loop", onexc=lambda function, path, error: print(error.args[0]))`;
  expect((await printed(code, { os: mounted("read-write") })).split("\n")).toEqual([
    "[('/tmp', ['loop'], ['a'])] [['a', 'loop']] ['a', 'loop']",
    "[(False, False, False), (True, True, False)]",
    "Cannot call rmtree on a symbolic link",
    "",
  ]);
});

test("no misuse of dates, zones or streams is a fault of the interpreter", async () => {
  const calls = await run(readFileSync(new URL("misuse-dates.py", import.meta.url), "utf8"), {
    limits: { maxMemory: 2 ** 26 },
  });
  expect(calls).toBeGreaterThan(10_000);
});

test("the environment and the clock are the host's", async () => {
  const code = `import datetime, os, pathlib
print(dict(os.environ), pathlib.Path.home(), datetime.date.today(), datetime.datetime.now().astimezone().tzname())`;
  const options = { os: createOs({ env: { HOME: "/data" } }), clock: new VirtualClock(Date.UTC(2030, 4, 6)) };
  expect(await printed(code, options)).toBe("{'HOME': '/data'} /data 2030-05-06 UTC\n");
});
