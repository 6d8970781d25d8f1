import { z } from "zod";
import type { Caller } from "../caller.js";
import type { Settings } from "../config/config.js";
import { callerNamed } from "../config/config.js";
import type { ToolDefinition } from "../downstream/offer.js";
import { ArgumentError, ToolError } from "../errors/call-errors.js";
import { UserError } from "../errors/user-error.js";
import { opened } from "../json/read.js";
import type { Json, JsonObject, PlainObject } from "../json/value.js";
import { writeJson } from "../json/write.js";
import type { BuiltinSkill } from "../skills/types.js";
import { RUN_STATUSES } from "../store/records.js";
import { OUTPUT_SCHEME, type Outputs } from "./outputs.js";
import type { Runs } from "./runs.js";
import type { Schedules } from "./schedules.js";
import { runView, scheduleView, summaryView } from "./views.js";

export const RUNS_SKILL = "runs";

interface Desk {
  readonly runs: Runs;
  readonly schedules: Schedules;
  readonly outputs: Outputs;
  settings(): Settings;
}

interface RunsFunction {
  readonly definition: ToolDefinition;
  call(desk: Desk, args: JsonObject, owner: string): Promise<Json>;
}

const text = { type: "string" };
const optionalText = { type: ["string", "null"] };
const record = (properties: PlainObject): PlainObject => ({
  type: "object",
  properties,
  required: Object.keys(properties),
});
const listOf = (items: PlainObject): PlainObject => ({ type: "array", items });

const summaryFields = {
  id: text,
  status: { enum: RUN_STATUSES },
  created_at: text,
  finished_at: optionalText,
  schedule: optionalText,
};
const runType = record({
  ...summaryFields,
  result: {},
  output: text,
  error: optionalText,
  calls: listOf({ type: "object" }),
});
const scheduleType = record({ id: text, name: optionalText, paused: { type: "boolean" }, next_run_at: optionalText });

function define<Input extends z.ZodObject>(
  name: string,
  about: { description: string; input: Input; returns: PlainObject; safeToRepeat: boolean },
  call: (desk: Desk, input: z.output<Input>, owner: string, args: JsonObject) => Promise<Json>,
): RunsFunction {
  const { description, input, returns, safeToRepeat } = about;
  const { properties, required } = z.toJSONSchema(input, { io: "input" });
  const inputSchema = { type: "object", properties, required, additionalProperties: false };
  return {
    definition: {
      name,
      description,
      inputSchema,
      outputSchema: returns,
      annotations: { idempotentHint: safeToRepeat },
    },
    call(desk, args, owner) {
      const parsed = input.safeParse(JSON.parse(writeJson(args)));
      if (parsed.success) return call(desk, parsed.data, owner, args);
      const [{ path, message }] = parsed.error.issues;
      throw new ArgumentError(`${name}() argument '${path.join(".")}': ${message}`);
    },
  };
}

const byId = z.object({ id: z.string() });

/** No function here decides on an approval: that is for a person alone. */
const FUNCTIONS: readonly RunsFunction[] = [
  define(
    "get_run",
    {
      description: "A background run: `result` is its last expression, and `output` what it has printed so far.",
      input: byId,
      returns: runType,
      safeToRepeat: true,
    },
    async ({ runs }, { id }, owner) => runView(await runs.get(id, owner)),
  ),
  define(
    "list_runs",
    {
      description: "Background runs, newest first.",
      input: z.object({ status: z.enum(RUN_STATUSES).optional(), limit: z.int().min(1).max(100_000).default(50) }),
      returns: listOf(record(summaryFields)),
      safeToRepeat: true,
    },
    async ({ runs }, filter, owner) => (await runs.list({ ...filter, owner })).map(summaryView),
  ),
  define(
    "cancel_run",
    {
      description: "Stops a run and its calls. False if it had finished already.",
      input: byId,
      returns: { type: "boolean" },
      safeToRepeat: true,
    },
    ({ runs }, { id }, owner) => runs.cancel(id, owner),
  ),
  define(
    "create_schedule",
    {
      description:
        "Runs `code` in the background, by `cron` (in `timezone`, UTC by default) or every `every_secs`. " +
        "It sees `inputs` as variables, and the tick as ISO text in `trigger_time`.",
      input: z.object({
        code: z.string(),
        cron: z.string().optional(),
        timezone: z.string().optional(),
        every_secs: z.number().optional(),
        inputs: z.record(z.string(), z.unknown()).optional(),
        name: z.string().max(200).optional(),
      }),
      returns: scheduleType,
      safeToRepeat: false,
    },
    async (desk, { code, cron, timezone, every_secs, name }, owner, args) => {
      // Taken from the arguments as they came, where integers are still exact.
      const given = opened(args.get("inputs"));
      const inputs = given instanceof Map ? given : undefined;
      const request = { code, cron, timeZone: timezone, everySecs: every_secs, name, inputs };
      return scheduleView(await desk.schedules.create(request, scheduler(desk, owner)));
    },
  ),
  define(
    "list_schedules",
    {
      description: "The schedules, with their code.",
      input: z.object({}),
      returns: listOf(scheduleType),
      safeToRepeat: true,
    },
    async ({ schedules }, _input, owner) => (await schedules.list(owner)).map(scheduleView),
  ),
  define(
    "pause_schedule",
    { description: "Skips its ticks until it is resumed.", input: byId, returns: scheduleType, safeToRepeat: true },
    async (desk, { id }, owner) => scheduleView(await desk.schedules.setPaused(id, true, scheduler(desk, owner).name)),
  ),
  define(
    "resume_schedule",
    { description: "Lets it fire again, from its next tick.", input: byId, returns: scheduleType, safeToRepeat: true },
    async (desk, { id }, owner) => scheduleView(await desk.schedules.setPaused(id, false, scheduler(desk, owner).name)),
  ),
  define(
    "delete_schedule",
    { description: "Deletes it. Its runs stay.", input: byId, returns: { type: "null" }, safeToRepeat: false },
    (desk, { id }, owner) => desk.schedules.delete(id, scheduler(desk, owner).name).then(() => null),
  ),
];

/** The caller, if it may create and change schedules. */
function scheduler(desk: Desk, owner: string): Caller {
  const settings = desk.settings();
  const caller = callerNamed(settings, owner);
  if (caller && settings.runs.allowSchedules) return caller;
  throw new ToolError(
    "Agents may not create or change schedules here. A person can allow it with settings.runs.allowSchedules.",
  );
}

function asToolError(error: unknown): never {
  const isPlain = error instanceof UserError && !(error instanceof ToolError || error instanceof ArgumentError);
  throw isPlain ? new ToolError(error.message) : error;
}

export function runsSkill(desk: Desk): BuiltinSkill {
  return {
    name: RUNS_SKILL,
    description: "Background runs of execute_code, schedules, and output that was too long to show.",
    tools: FUNCTIONS.map(({ definition }) => definition),
    templates: [{ uri: `${OUTPUT_SCHEME}{id}`, description: "The whole of an answer that was cut." }],
    async callTool(name, args, { caller }) {
      const found = FUNCTIONS.find(({ definition }) => definition.name === name);
      if (!found) throw new ToolError(`There is no function ${name} among those for runs.`);
      return { kind: "json", source: writeJson(await found.call(desk, args, caller.name).catch(asToolError)) };
    },
    async readResource(uri, { caller }) {
      return [{ uri, mimeType: "text/plain", text: await desk.outputs.read(caller.name, uri).catch(asToolError) }];
    },
  };
}
