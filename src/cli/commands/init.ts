import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Command } from "commander";
import { formatOf } from "../../config/document.js";
import { messageOf, UserError } from "../../errors/user-error.js";
import { OWNER_ONLY } from "../../files/replace-file.js";
import { redact } from "../../logging/redaction.js";
import { clientNamed, clientNames, knownClients } from "../../setup/clients.js";
import { importServers } from "../../setup/import-servers.js";
import { DEFAULT_CONFIG_PATH } from "../options.js";
import { MANY_SERVERS, SEARCH_SUGGESTION } from "../search-suggestion.js";

const EDITOR_SCHEMA = new URL("../../../../mcp.schema.json", import.meta.url);

interface Options {
  readonly config: string;
  readonly from?: string[];
  readonly trustProject?: boolean;
  readonly dryRun?: boolean;
}

export function define(command: Command): void {
  command
    .option("--config <file>", "the file to write", DEFAULT_CONFIG_PATH)
    .option("--from <client...>", `only these clients (${clientNames().join(", ")})`)
    .option("--trust-project", "enable the servers of this folder's files, except those that you have refused")
    .option("--dry-run", "print the file, with its secrets hidden, and write nothing")
    .action(init);
}

async function init({ config, from, trustProject = false, dryRun }: Options): Promise<void> {
  const file = resolve(config);
  if (formatOf(file) === "toml") throw new UserError("init writes JSON. Name a .json file.");
  if (existsSync(file) && !dryRun) {
    throw new UserError(
      `${file} already exists, and was left alone. Name another file with --config, or use --dry-run.`,
    );
  }
  const clients = from ? [...new Set(from.map((name) => clientNamed(name).name))].map(clientNamed) : knownClients();
  const found = await importServers(clients, trustProject);
  const content = JSON.stringify({ $schema: EDITOR_SCHEMA.href, ...found.content }, null, 2);
  // A line for each inherited variable would bury the rest.
  const text = `${content.replace(/"inheritEnv": \[\n.*?\n *\]/gs, (list) => list.replace(/(,?)\n */g, (_end, comma) => comma && ", "))}\n`;
  for (const problem of found.problems) console.error(problem);
  if (dryRun) {
    console.log(redact(text).trimEnd());
    return;
  }

  try {
    mkdirSync(dirname(file), { recursive: true });
    // The servers' keys are copied with them.
    writeFileSync(file, text, { flag: "wx", mode: OWNER_ONLY });
  } catch (error) {
    throw new UserError(`Cannot write ${file}: ${messageOf(error)}`);
  }
  const size = Object.keys(found.content.mcpServers).length;
  for (const finding of found.findings) console.log(finding);
  console.log(`Wrote ${file} with ${size} server${size === 1 ? "" : "s"}.`);
  console.log(
    size === 0
      ? 'No client has any servers yet. Add yours under "mcpServers".'
      : "It may hold keys, so keep it out of version control.\nNext: `skillful-mcp skills` tries the servers, and `skillful-mcp install CLIENT --replace` puts this program in their place.",
  );
  if (size >= MANY_SERVERS) console.log(SEARCH_SUGGESTION);
}
