import { existsSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Command } from "commander";
import { tableAt, textsAt } from "../../config/dialects.js";
import { UserError } from "../../errors/user-error.js";
import { redact } from "../../logging/redaction.js";
import { type ClientServer, SWITCHED_OFF, surveyClient } from "../../setup/client-servers.js";
import { type ClientProgram, clientNamed, clientNames, filesOf } from "../../setup/clients.js";
import { ClientFile, canonical, entryText } from "../../setup/editing/client-file.js";
import type { Placed } from "../../setup/editing/syntax.js";
import { digestOf, installsInto, recordInstalls } from "../../setup/install-record.js";
import { OWN_SCRIPT } from "../../setup/own-command.js";
import { argumentsFor, isForwarded, ownEntry, readyForEntries } from "../../setup/own-entry.js";
import { readServedConfig, type ServedConfig, standingOf } from "../../setup/served-config.js";
import { product } from "../../version.js";
import { configOption, DEFAULT_CONFIG_PATH } from "../options.js";

interface Options {
  readonly config?: string;
  readonly name: string;
  readonly project?: boolean;
  readonly replace?: boolean;
  readonly dryRun?: boolean;
}

export function define(command: Command): void {
  command
    .argument("<client>", clientNames().join(", "))
    .addOption(configOption())
    .option("--name <name>", "what the client calls this server", product.name)
    .option("--project", "use the client's file in this folder, not the user's")
    .option("--replace", "also take out the client's entries that the config now serves")
    .option("--dry-run", "say what would change, and write nothing")
    .action(install);
}

const namesOf = (servers: readonly ClientServer[]): string => servers.map(({ name }) => `'${name}'`).join(", ");

async function install(clientName: string, options: Options): Promise<void> {
  const { name, project, replace, dryRun } = options;
  const client = clientNamed(clientName);
  const [file] = filesOf(client, project);
  const config = await readServedConfig(resolve(options.config ?? DEFAULT_CONFIG_PATH));
  checkTarget(client, file, config);
  if (replace && config.failure) throw new UserError(`Nothing was changed. ${config.failure}`);

  const original = await ClientFile.read(file);
  const earlier = original.entry([client.section], name);
  if (earlier !== undefined && !argumentsFor(client, earlier, config.file)) {
    throw new UserError(
      `${file} already has a different server called '${name}'. Remove it, or choose another --name.`,
    );
  }
  const entry = ownEntry(client, name, config, tableAt(earlier, []));
  const placed: Placed = { section: [client.section], name, entry, inList: client.name === "continue" };
  const isCurrent = canonical(earlier) === canonical(entry);
  let edited = isCurrent ? original : await withOwnEntry(client, original, placed);

  const survey = await surveyClient(client);
  const servers = survey.servers.map((server) => ({ ...server, standing: standingOf(server, config) }));
  const served = servers.filter(({ standing }) => standing.kind === "served");
  // While the client refuses our entry, taking the others out would leave it with none.
  const { refusal = earlierSwitch(placed) } = survey.guardsOf(name, { command: process.execPath, args: [OWN_SCRIPT] });
  const removed: ClientServer[] = [];
  for (const server of replace && !refusal ? served.filter((one) => one.file === file) : []) {
    const shorter = await edited.removing(server.section, server.name);
    if (shorter) removed.push(server);
    edited = shorter ?? edited;
  }

  const backup = dryRun || edited === original ? undefined : save(original, edited, name, removed);
  if (isCurrent) console.log(`${file} already has this entry.`);
  else if (dryRun)
    console.log(`Would ${earlier ? "update in" : "add to"} ${file}:\n${redact(entryText(file, placed))}`);
  else console.log(earlier ? `Updated '${name}' in ${file}.` : `Added '${name}' to ${file}.`);
  if (removed.length > 0) console.log(`${dryRun ? "Would take" : "Took"} out ${namesOf(removed)}.`);
  if (backup) console.log(`The file as it was is in ${backup}.`);

  for (const { name: theirs, file: place, standing } of servers) {
    if (standing.kind === "less guarded") console.error(`Check '${theirs}' of ${place}: ${standing.reason}`);
    if (standing.kind === "not served" && replace && place === file)
      console.log(`Kept '${theirs}': ${standing.reason}`);
  }
  const left = served.filter((server) => !removed.includes(server));
  for (const place of new Set(left.map((server) => server.file))) {
    const remedy = place === file && !replace ? "Run this again with --replace" : "Take them out by hand";
    const names = namesOf(left.filter((server) => server.file === place));
    console.log(
      `Left to do: ${place} still has ${names}, which the config also serves. ${remedy}, to save their tokens.`,
    );
  }
  if (removed.some(({ entry: { url, headers } }) => url !== undefined && headers === undefined))
    console.log("Log-ins stay with the client. `skillful-mcp skills` shows which servers need `skillful-mcp auth`.");
  if (edited !== original && !dryRun) {
    console.log(
      `Restart ${client.title}. \`skillful-mcp uninstall ${client.name}${project ? " --project" : ""}\` undoes this.`,
    );
  }
  if (refusal) console.error(`'${name}' will not start, so no entry can be taken out yet: ${client.title} ${refusal}.`);
  for (const warning of warningsFor(client, config)) console.error(warning);
}

function checkTarget(client: ClientProgram, file: string, config: ServedConfig): void {
  if (existsSync(config.file) && existsSync(file) && realpathSync(file) === realpathSync(config.file)) {
    throw new UserError(
      `${file} is the config itself, so it would list this program. Run \`skillful-mcp init\` first.`,
    );
  }
  const older = join(dirname(file), "config.json");
  if (client.name === "continue" && file === client.userFiles[0] && !existsSync(file) && existsSync(older)) {
    throw new UserError(`A new ${file} would hide ${older} from Continue. Convert that to YAML, or use --project.`);
  }
}

const earlierSwitch = ({ entry }: Placed): string | undefined =>
  entry.disabled === true || entry.enabled === false ? SWITCHED_OFF : undefined;

async function withOwnEntry(client: ClientProgram, original: ClientFile, placed: Placed): Promise<ClientFile> {
  const isUpdate = original.entry(placed.section, placed.name) !== undefined;
  const base = await (isUpdate ? original.removing(placed.section, placed.name) : readyForEntries(client, original));
  const edited = await base?.adding(placed, original);
  if (edited) return edited;
  const text = redact(entryText(original.path, placed));
  throw new UserError(`The entry cannot be added safely to ${original.path}. Add it by hand:\n${text}`);
}

/** The record comes first, so that no crash leaves entries taken out and unrecorded. */
function save(original: ClientFile, edited: ClientFile, name: string, servers: ClientServer[]): string | undefined {
  const earlier = installsInto(original.path);
  const removed = servers.map((server) => ({ section: server.section, name: server.name }));
  recordInstalls(original.path, [
    ...earlier,
    { name, before: original.content, after: digestOf(edited.text), removed },
  ]);
  try {
    return edited.save();
  } catch (error) {
    recordInstalls(original.path, earlier);
    throw error;
  }
}

function* warningsFor(client: ClientProgram, config: ServedConfig): Iterable<string> {
  if (config.failure) yield config.failure;
  const variables = config.variables.filter((variable) => !isForwarded(client, variable));
  if (variables.length > 0) yield `The config uses ${variables.join(", ")}: ${client.title} must pass that on.`;
  const takingAll = config.servers.filter(({ entry }) => textsAt(entry, ["inheritEnv"]).includes("*"));
  if (takingAll.length > 0 && !client.inheritEnv.includes("*")) {
    const names = takingAll.map(({ name }) => `'${name}'`).join(", ");
    yield `${client.title} may withhold variables that ${names} had before. If one is missed, name it in that server's inheritEnv and run install again.`;
  }
  if (/[/\\]_npx[/\\]/.test(OWN_SCRIPT)) yield "This copy is in npx's cache, which npm may empty. Install it for good.";
}
