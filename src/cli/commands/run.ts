import type { Command } from "commander";
import { configOption } from "../options.js";
import { optionalConfig, withApp } from "../scripts/local-app.js";
import { scriptFrom } from "../scripts/script-file.js";
import { ON_TERMINAL, show, terminalRequest } from "../scripts/terminal.js";
import { nextStopSignal } from "../stop-signal.js";

export function define(command: Command): void {
  command
    .argument("[file]", "a Python script, or - for standard input")
    .option("-c, --code <code>", "the script itself")
    .addOption(configOption())
    .action(run);
}

async function run(file: string | undefined, options: { code?: string; config?: string }): Promise<void> {
  const script = await scriptFrom(file, options.code);
  await withApp(await optionalConfig(options.config), async ({ scripts }) => {
    const interruption = new AbortController();
    void nextStopSignal().then(() => interruption.abort());
    // As in `run endless.py | head`.
    process.stdout.once("error", () => interruption.abort());
    const outcome = await scripts.execute({ ...script, ...ON_TERMINAL }, terminalRequest(interruption.signal));
    process.exitCode = show(outcome);
  });
}
