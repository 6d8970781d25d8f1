import { type Command, Option } from "commander";
import { UserError } from "../../errors/user-error.js";
import { configOption, logLevelOption, wholeNumber } from "../options.js";
import type { ServeOptions } from "../serve.js";
import { commands } from "./index.js";

/** Serving is what the program does when it is given no subcommand. */
export function define(program: Command): void {
  program
    .addOption(configOption())
    .addOption(new Option("--transport <kind>", "how clients connect").choices(["stdio", "http"]).default("stdio"))
    .option("--host <address>", "where HTTP listens", "localhost")
    .option("--port <number>", "the HTTP port; 0 picks a free one", wholeNumber(0, 65_535), 8080)
    .option("--no-auth", "serve HTTP beyond loopback without a token")
    .addOption(logLevelOption())
    .allowExcessArguments()
    .action(async (options: ServeOptions) => {
      if (program.args.length > 0) throw await unknownCommand(program.args[0]);
      const { serve } = await import("../serve.js");
      await serve(options);
    });
}

async function unknownCommand(word: string): Promise<UserError> {
  const { didYouMean } = await import("../../text/spelling.js");
  const names = Object.keys(commands);
  const hint = /\.(jsonc?|ya?ml|toml)$/.test(word)
    ? ` To serve that file, use --config ${word}`
    : didYouMean(word, names);
  return new UserError(`Unknown command '${word}'. The commands are ${names.join(", ")}.${hint}`);
}
