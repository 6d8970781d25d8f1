import { resolve } from "node:path";
import type { Command } from "commander";
import { valueAt } from "../../config/dialects.js";
import { expandHome } from "../../config/variables.js";
import { messageOf, UserError } from "../../errors/user-error.js";
import { readTextFile } from "../../files/text-file.js";
import { ClientFile, entryText } from "../../setup/editing/client-file.js";
import { downloadModel } from "../../skills/meaning/download.js";
import { LocalModel } from "../../skills/meaning/local-model.js";
import { DEFAULT_MODEL, downloadFolderOf, findRuntime } from "../../skills/meaning/model-files.js";
import { configOption, DEFAULT_CONFIG_PATH } from "../options.js";

const SETTING = { section: ["settings"], name: "search", entry: { model: DEFAULT_MODEL.name }, inList: false };

export function define(command: Command): void {
  command
    .addOption(configOption())
    .command("setup")
    .description("download the default sentence model, and turn it on in the config")
    .addOption(configOption())
    .action((_options, setup: Command) => setUp(setup.optsWithGlobals()));
}

async function setUp({ config = DEFAULT_CONFIG_PATH }: { config?: string }): Promise<void> {
  const path = resolve(expandHome(config));
  // Whatever would stop the command should do so before the download.
  await isOnIn(path);
  findRuntime();
  const folder = downloadFolderOf(DEFAULT_MODEL.name);
  await downloadModel(DEFAULT_MODEL, folder, progressReporter());
  await tryModel();
  console.log(`${DEFAULT_MODEL.name} is in ${folder}.`);
  if (await isOnIn(path)) console.log(`Search by meaning is already on in ${path}.`);
  else console.log(`Turned on search by meaning in ${path}. The earlier file is ${await turnOnIn(path)}.`);
}

const read = (path: string): Promise<ClientFile> => ClientFile.of(path, readTextFile(path));
const searchIn = (file: ClientFile): unknown => file.entry(SETTING.section, SETTING.name);

/** Throws if the user has chosen something else. */
async function isOnIn(path: string): Promise<boolean> {
  const search = searchIn(await read(path));
  const [model, endpoint] = [valueAt(search, ["model"]), valueAt(search, ["endpoint"])];
  if (endpoint === undefined && (model === undefined || model === DEFAULT_MODEL.name)) return model !== undefined;
  throw new UserError(
    `settings.search in ${path} already names ${endpoint === undefined ? "another model" : "an endpoint"}. Remove it to use the default model.`,
  );
}

/** Gives the path of the backup. */
async function turnOnIn(path: string): Promise<string | undefined> {
  const file = await read(path);
  const without = searchIn(file) === undefined ? file : await file.removing(SETTING.section, SETTING.name);
  const edited = await without?.adding(SETTING);
  if (edited) return edited.save();
  throw new UserError(`The setting cannot be added safely to ${path}. Add it by hand:\n${entryText(path, SETTING)}`);
}

async function tryModel(): Promise<void> {
  const model = new LocalModel(DEFAULT_MODEL.name);
  try {
    await model.embed(["Does the model run here?"]);
  } catch (error) {
    throw new UserError(messageOf(error));
  } finally {
    model.close();
  }
}

/** A line for each tenth reads as well in a log as at a terminal. */
function progressReporter(): (bytes: number, total: number) => void {
  let shown = -1;
  return (bytes, total) => {
    const tenths = Math.floor((10 * bytes) / total);
    if (tenths > shown)
      console.error(`Downloading ${DEFAULT_MODEL.name}: ${tenths * 10}% of ${Math.ceil(total / 1e6)} MB`);
    shown = tenths;
  };
}
