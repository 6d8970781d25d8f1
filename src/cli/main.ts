#!/usr/bin/env node
import { UserError } from "../errors/user-error.js";
import { runCommandLine } from "./program.js";

// `skillful-mcp skills | head` closes the pipe early, which is no fault.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

try {
  await runCommandLine(process.argv.slice(2));
} catch (error) {
  const report =
    error instanceof UserError ? error.message : `internal error: ${error instanceof Error ? error.stack : error}`;
  process.stderr.write(`skillful-mcp: ${report}\n`, () => process.exit(1));
}
