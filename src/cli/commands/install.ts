import { existsSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import type { Table } from "../../config/document.js";
import { variablesNamedIn } from "../../config/variables.js";
import { UserError } from "../../errors/user-error.js";
import { stateHome } from "../../files/state-folder.js";
import { readTextFile } from "../../files/text-file.js";
import { type ClientProgram, clientNamed, clientNames } from "../../setup/clients.js";
import { OWN_SCRIPT } from "../../setup/own-command.js";
import { entryText, type Registration, saveWithBackup, withEntry } from "../../setup/register.js";
import { product } from "../../version.js";
import { configOption, DEFAULT_CONFIG_PATH } from "../options.js";

interface Options {
  readonly config?: string;
  readonly name: string;
  readonly project?: boolean;
  readonly dryRun?: boolean;
}

export function define(command: Command): void {
  command
    .argument("<client>", clientNames().join(", "))
    .addOption(configOption())
    .option("--name <name>", "what the client calls this server", product.name)
    .option("--project", "use the client's file in this folder, not the user's")
    .option("--dry-run", "print the entry, and write nothing")
    .action(install);
}

async function install(
  clientName: string,
  { config = DEFAULT_CONFIG_PATH, name, project, dryRun }: Options,
): Promise<void> {
  const client = clientNamed(clientName);
  const file = fileOf(client, project);
  const configFile = resolve(config);
  const hasConfig = existsSync(configFile);
  if (hasConfig && existsSync(file) && realpathSync(file) === realpathSync(configFile)) {
    throw new UserError(
      `${file} is the config itself, so it would list this program. Run \`skillful-mcp init\` first.`,
    );
  }
  const variables = hasConfig ? variablesNamedIn(readTextFile(configFile).text) : [];
  const registration: Registration = {
    file,
    section: client.section,
    name,
    entry: entryFor(client, configFile, variables),
  };
  const edited = await withEntry(registration);

  if (!edited) console.log(`${file} already has this entry.`);
  else if (dryRun) console.log(`Would add to ${file}:\n${entryText(registration).trimEnd()}`);
  else {
    const backup = saveWithBackup(file, edited);
    console.log(`Added '${name}' to ${file}.${backup ? ` The file as it was is in ${backup}.` : ""}`);
    console.log(`Restart ${client.title}, and switch off there the servers that ${configFile} now provides.`);
  }
  if (!hasConfig) console.error(`${configFile} does not exist yet. \`skillful-mcp init\` writes it.`);
  if (variables.length > 0)
    console.error(`The config uses ${variables.join(", ")}: ${client.title} must pass that on.`);
  if (/[/\\]_npx[/\\]/.test(OWN_SCRIPT))
    console.error("This copy is in npx's cache, which npm may empty. Install it for good.");
}

function fileOf(client: ClientProgram, inProject: boolean | undefined): string {
  if (!inProject) return client.userFile;
  if (!client.projectFile) throw new UserError(`${client.title} has no file for a project. Leave out --project.`);
  return resolve(client.projectFile);
}

/** Every path is absolute, since a desktop client starts servers with a PATH and a working folder of its own. */
function entryFor(client: ClientProgram, configFile: string, variables: readonly string[]): Table {
  return {
    ...(client.name === "vscode" && { type: "stdio" }),
    command: process.execPath,
    args: [OWN_SCRIPT, "--config", configFile],
    ...(process.env.SKILLFUL_MCP_HOME && { env: { SKILLFUL_MCP_HOME: stateHome() } }),
    // Codex passes on only the variables that an entry names.
    ...(client.name === "codex" && variables.length > 0 && { env_vars: variables }),
  };
}
