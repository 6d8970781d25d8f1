import type { Command } from "commander";
import { defaultCaller } from "../../caller.js";
import { describeFailure, describeProblems } from "../../sandbox/failure.js";
import { configOption } from "../options.js";
import { optionalConfig, withApp } from "../scripts/local-app.js";
import { scriptFrom } from "../scripts/script-file.js";

export function define(command: Command): void {
  command
    .argument("[file]", "a Python script, or - for standard input")
    .option("-c, --code <code>", "the script itself")
    .addOption(configOption())
    .action(check);
}

async function check(file: string | undefined, options: { code?: string; config?: string }): Promise<void> {
  const script = await scriptFrom(file, options.code);
  await withApp(await optionalConfig(options.config), async ({ scripts }) => {
    const { ending } = await scripts.check({ ...script, check: "every branch" }, defaultCaller);
    if (ending.kind === "value") console.log(`${script.scriptName}: no problems found`);
    else {
      const report = ending.kind === "refused" ? describeProblems(ending.problems) : describeFailure(ending);
      console.log(`${script.scriptName}:\n${report}`);
      process.exitCode = 1;
    }
  });
}
