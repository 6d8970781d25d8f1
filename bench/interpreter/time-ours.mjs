// Plain JavaScript, so that the process that is measured loads no TypeScript compiler.

import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { Program } from "../../dist/interpreter/index.js";

const files = process.argv.length > 2 ? process.argv.slice(2) : createInterface(process.stdin);
for await (const file of files) {
  const code = readFileSync(file, "utf8");
  const began = performance.now();
  const value = await Program.compile(code).run({ limits: { maxDurationSecs: 30, maxMemory: 256 * 2 ** 20 } });
  console.log(`${performance.now() - began}ms ❯ ${value}`);
}
