import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { allTestsNeed, pythonServers } from "../fixtures/parts.js";
import { printed } from "../library/scripts.js";

const read = (name: string): string => readFileSync(new URL(`yaml/${name}`, import.meta.url), "utf8");

const FILES = ["compose.yaml", "kubernetes.yaml", "workflow.yaml"].map(read);

allTestsNeed(pythonServers);

test.each([
  ["random data is dumped and loaded", "round_trip", 150],
  ["scalars get their types and quotes", "scalars", 400],
  ["fragments of syntax are read or refused", "fragments", 2000],
  ["configuration files are loaded and dumped", "files", 12],
  ["edited configuration files are read or refused", "edited", 100],
])("%s as by PyYAML", async (_, generator, count) => {
  const code = `FILES = ${JSON.stringify(FILES)}\n${read("cases.py")}\nshow(${generator}, 0, ${count})`;
  const python = String(process.env.SKILLFUL_MCP_TEST_PYTHON);
  const expected = execFileSync(python, ["-I", "-"], { input: code, encoding: "utf8", maxBuffer: 2 ** 26 });
  const lines = (await printed(code)).trimEnd().split("\n");
  expect(lines).toHaveLength(count);
  expect(lines).toEqual(expected.trimEnd().split(/\r?\n/));
});
