import { Command } from "commander";
import { write } from "../logging/output.js";
import { product } from "../version.js";
import { commands } from "./commands/index.js";
import { define as defineServe } from "./commands/serve.js";

export async function runCommandLine(given: readonly string[]): Promise<void> {
  const words = withSubcommandFirst(withTwoDashes(given));
  const program = new Command(product.name)
    .description("Serves many MCP servers as four tools, and runs an agent's Python against them.")
    .version(product.version, "--version", "print the version")
    .configureOutput({ outputError: (text) => write("stderr", text.replace(/^error: /, `${product.name}: `)) })
    .enablePositionalOptions()
    .helpCommand(true);
  const wanted = words[0] === "help" ? words[1] : words[0];
  for (const [name, { summary, load }] of Object.entries(commands)) {
    const command = program.command(name).summary(summary).description(summary);
    if (name === wanted) (await load()).define(command);
  }
  // Last, because subcommands inherit the settings that their parent has when they are made.
  defineServe(program);
  await program.parseAsync(words, { from: "user" });
}

/** Makes `--config FILE skills` mean `skills --config FILE`. */
function withSubcommandFirst(words: readonly string[]): readonly string[] {
  const length = words[0] === "--config" ? 2 : words[0]?.startsWith("--config=") ? 1 : 0;
  const name = words[length];
  if (name === undefined || !Object.hasOwn(commands, name)) return words;
  return [name, ...words.slice(0, length), ...words.slice(length + 1)];
}

/** The Go program takes `-config` as well as `--config`, and entries in clients' files are written both ways. */
function withTwoDashes(words: readonly string[]): readonly string[] {
  if (!words[0]?.startsWith("-")) return words;
  return words.map((word) => (/^-(config|transport|host|port|version|help)(=|$)/.test(word) ? `-${word}` : word));
}
