import { fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { settingsSchema } from "../src/config/schema.js";
import { nodeFlags } from "../src/sandbox/pool-process.js";
import type { Order, ProcessMessage } from "../src/sandbox/protocol.js";
import { rehearsal, rehearsedOutcome } from "../src/sandbox/rehearsal.js";
import { projectRoot } from "./files.js";
import { restoreConstants } from "./restore-constants.js";

/** Writes the one script that a process of the pool loads: a function that takes `require`. */
export async function bundlePoolProcess(): Promise<void> {
  const outfile = join(projectRoot, "dist/src/sandbox/process/serve.bundle.js");
  await build({
    absWorkingDir: projectRoot,
    entryPoints: ["src/sandbox/process/serve.ts"],
    alias: { "skillful-mcp/interpreter": "./interpreter/index.ts" },
    outfile,
    bundle: true,
    packages: "external",
    platform: "node",
    format: "cjs",
    target: "node20",
    // A script that `vm` runs has `require`, and no `import()`.
    supported: { "dynamic-import": false },
  });
  await restoreConstants(outfile);
  writeFileSync(outfile, `(function (require) { "use strict"; ${inAscii(readFileSync(outfile, "utf8"))}\n})`);
}

/** One character beyond Latin-1 would double the memory of the whole text. esbuild leaves some in patterns and comments. */
const inAscii = (code: string): string =>
  code.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** V8 compiles a function when it is first called, so the cache is taken from a process that has run a script. */
export async function writeCodeCache(): Promise<void> {
  const { limits } = settingsSchema.parse({});
  const child = fork(join(projectRoot, "scripts/caching-process.mjs"), {
    execArgv: nodeFlags(limits.maxMemory),
    env: {},
    serialization: "advanced",
  });
  const send = (order: Order): boolean => child.send(order);
  let hasSucceeded = false;
  child.on("message", (message: ProcessMessage) => {
    if (message.kind === "large") send({ kind: "continue", script: 1 });
    if (message.kind !== "report") return;
    if (message.state.kind === "stalled") send({ kind: "proceed", script: 1 });
    for (const call of message.calls ?? []) send({ kind: "outcome", script: 1, outcome: rehearsedOutcome(call) });
    if (message.state.kind !== "ended") return;
    hasSucceeded = message.state.ending.kind === "value";
    child.disconnect();
  });
  send({ kind: "start", script: 1, job: rehearsal(limits) });
  const [code] = await once(child, "exit");
  if (code !== 0 || !hasSucceeded) throw new Error("The bundle of the pool's processes could not run a script.");
}
