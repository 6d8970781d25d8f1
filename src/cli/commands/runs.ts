import { type Command, InvalidArgumentError, Option } from "commander";
import type { App } from "../../app/app.js";
import { defaultCaller } from "../../caller.js";
import { exactCall } from "../../calls/approval.js";
import { loadConfig } from "../../config/load.js";
import { messageOf, UserError } from "../../errors/user-error.js";
import { readJson } from "../../json/read.js";
import type { JsonObject } from "../../json/value.js";
import { writeJson } from "../../json/write.js";
import { write } from "../../logging/output.js";
import { undecidedCalls } from "../../runs/runs.js";
import { scheduleView, summaryView } from "../../runs/views.js";
import { RUN_STATUSES, type RunStatus } from "../../store/records.js";
import { loadDriver } from "../../store/sqlite/driver.js";
import { configOption, DEFAULT_CONFIG_PATH, wholeNumber } from "../options.js";
import { optionalConfig, withApp } from "../scripts/local-app.js";
import { runJson, runsTable, runText, schedulesTable } from "../scripts/run-text.js";
import { scriptFrom } from "../scripts/script-file.js";
import { confirm, isInteractive } from "../scripts/terminal.js";

interface Options {
  readonly config?: string;
  readonly json?: boolean;
  readonly status?: RunStatus;
  readonly limit: number;
  readonly call?: number;
  readonly yes?: boolean;
  readonly code?: string;
  readonly cron?: string;
  readonly timezone?: string;
  readonly every?: number;
  readonly inputs?: JsonObject;
  readonly name?: string;
}

type Action = (app: App, id: string, options: Options) => Promise<string>;

export function define(runs: Command): void {
  runs.addOption(configOption());
  const subcommand = (usage: string, description: string, action: Action): Command =>
    runs
      .command(usage, { isDefault: usage === "list" })
      .description(description)
      .addOption(configOption())
      .action(function (this: Command) {
        return perform(action, this.args[0], this.optsWithGlobals());
      });
  const json = (): Option => new Option("--json", "print JSON");
  const call = (): Option =>
    new Option("--call <number>", "decide on this call only").argParser(wholeNumber(0, Number.MAX_SAFE_INTEGER));

  subcommand("list", "list runs, newest first", list)
    .allowExcessArguments()
    .addOption(new Option("--status <status>", "only these").choices(RUN_STATUSES))
    .option("--limit <number>", "how many", wholeNumber(1, 1_000_000), 50)
    .addOption(json());
  subcommand("show <id>", "show a run's status, calls, output and result", show).addOption(json());
  subcommand("cancel <id>", "stop a run", cancel);
  subcommand("adopt <id>", "let processes with this one's variables take up a run or schedule", adopt);
  subcommand("approve <id>", "show the calls that a run waits to make, and allow them", decide(true))
    .addOption(call())
    .option("-y, --yes", "do not ask first");
  subcommand("deny <id>", "refuse the calls that a run waits to make", decide(false)).addOption(call());

  runs
    .command("schedule [file]")
    .description("run a script by a cron expression or at a fixed rate")
    .option("-c, --code <code>", "the script itself")
    .option("--cron <expression>", 'such as "0 9 * * mon-fri"')
    .option("--timezone <name>", "for --cron, such as Europe/Paris (default: UTC)")
    .option("--every <seconds>", "a fixed rate", wholeNumber(1, Number.MAX_SAFE_INTEGER))
    .option("--inputs <json>", "an object whose members become variables", jsonObject)
    .option("--name <text>", "a name to know it by")
    .addOption(configOption())
    .action((file: string | undefined, _options: unknown, self: Command) => schedule(file, self.optsWithGlobals()));
  subcommand("schedules", "list schedules", listSchedules).addOption(json());
  subcommand("pause <id>", "make a schedule skip its ticks", pause(true));
  subcommand("resume <id>", "let a schedule fire again", pause(false));
  subcommand("unschedule <id>", "delete a schedule", unschedule);
}

/** A client chose the config of its server, and the person should not have to know which one that was. */
async function perform(action: Action, id: string, options: Options): Promise<void> {
  const work = async (app: App): Promise<void> => console.log(await action(app, id, options));
  const config = await optionalConfig(options.config);
  // Otherwise the answer would be that there are no runs, and not why there can be none.
  if (config.settings.runs.redisUrl === undefined) await loadDriver();
  await withApp(config, work, { showsEveryConfig: options.config === undefined });
}

const list: Action = async ({ runs }, word, { status, limit, json }) => {
  // As the default, this command also gets any word that names no other.
  if (word !== undefined) throw new UserError(`Unknown command 'runs ${word}'. See: skillful-mcp runs --help`);
  const found = await runs.list({ status, limit });
  return json ? writeJson(found.map(summaryView)) : runsTable(found);
};

const show: Action = async ({ runs }, id, { json }) => {
  for await (const piece of (json ? runJson : runText)(await runs.get(id), runs.output(id))) {
    write("stdout", piece);
    // Waiting for each piece keeps a slow reader from having them all pile up here.
    const failure = await new Promise((resolve) => process.stdout.write("", resolve));
    if (failure) break;
  }
  return "";
};

const cancel: Action = async ({ runs }, id) => {
  if (await runs.cancel(id)) return `Cancelled ${id}.`;
  throw new UserError(`${id} has already finished: it is ${(await runs.get(id)).status}.`);
};

const adopt: Action = async ({ runs }, id) => {
  await runs.adopt(id);
  return `Adopted ${id}.`;
};

/** Decides on the calls that were shown and no others, though the run may have come to more since. */
const decide =
  (approved: boolean): Action =>
  async ({ runs }, id, { call, yes }) => {
    const run = await runs.get(id);
    const calls = undecidedCalls(run).filter((waiting) => call === undefined || waiting.id === call);
    if (calls.length === 0) {
      throw new UserError(
        `${id} has no ${call === undefined ? "call" : `call #${call}`} that awaits approval: it is ${run.status}.`,
      );
    }
    for (const waiting of calls) console.log(`#${waiting.id}  ${exactCall(waiting)}`);
    if (approved && !yes && isInteractive() && !(await confirm("Approve?")))
      throw new UserError("Nothing was decided.");
    const late: string[] = [];
    for (const waiting of calls) if (!(await runs.decide(id, waiting.id, approved))) late.push(`#${waiting.id}`);
    if (late.length > 0)
      throw new UserError(`Too late for ${late.join(", ")}: decided elsewhere, or the run has ended.`);
    return approved ? "Approved." : "Denied.";
  };

async function schedule(file: string | undefined, options: Options): Promise<void> {
  const { code } = await scriptFrom(file, options.code);
  const { cron, timezone, every, inputs, name } = options;
  // Without a config, no server or worker would ever take the schedule for its own.
  await withApp(await loadConfig(options.config ?? DEFAULT_CONFIG_PATH), async ({ schedules }) => {
    const request = { code, cron, timeZone: timezone, everySecs: every, inputs, name };
    console.log(schedulesTable([await schedules.create(request, defaultCaller)]));
  });
}

const listSchedules: Action = async ({ schedules }, _id, { json }) => {
  const found = await schedules.list();
  return json ? writeJson(found.map(scheduleView)) : schedulesTable(found);
};

const pause =
  (paused: boolean): Action =>
  async ({ schedules }, id) =>
    schedulesTable([await schedules.setPaused(id, paused)]);

const unschedule: Action = async ({ schedules }, id) => {
  await schedules.delete(id);
  return `Deleted ${id}.`;
};

function jsonObject(text: string): JsonObject {
  try {
    const value = readJson(text);
    if (value instanceof Map) return value;
  } catch (error) {
    throw new InvalidArgumentError(`It is not JSON: ${messageOf(error)}`);
  }
  throw new InvalidArgumentError('Expected a JSON object, such as {"region": "eu"}.');
}
