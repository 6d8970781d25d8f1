#!/usr/bin/env node
import { UserError } from "../errors/user-error.js";
import { harmlessConsole, write } from "../logging/output.js";
import { runCommandLine } from "./program.js";

// `skillful-mcp skills | head` closes the pipe early, which is no fault.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
globalThis.console = harmlessConsole("stdout");

try {
  await runCommandLine(process.argv.slice(2));
} catch (error) {
  const report =
    error instanceof UserError ? error.message : `internal error: ${error instanceof Error ? error.stack : error}`;
  write("stderr", `skillful-mcp: ${report}\n`);
  // Exiting at once could cut the report short.
  process.stderr.write("", () => process.exit(1));
}
