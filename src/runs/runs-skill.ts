import { z } from "zod";
import type { Caller, Requester } from "../caller.js";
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
  call(desk: Desk, args: JsonObject, requester: Requester): Promise<Json>;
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
const runFields = { ...summaryFields, result: {}, output: text, error: optionalText };
const runType = { ...record(runFields), properties: { ...runFields, calls: listOf({ type: "object" }) } };
const scheduleType = record({ id: text, name: optionalText, paused: { type: "boolean" }, next_run_at: optionalText });

const ANNOTATIONS = {
  reads: { readOnlyHint: true, idempotentHint: true },
  repeatable: { idempotentHint: true },
  writes: { idempotentHint: false },
} as const;

/** The arguments as they came, and the signal that gives the call up. */
interface Given {
  readonly args: JsonObject;
  readonly signal: AbortSignal | undefined;
}

function define<Input extends z.ZodObject>(
  name: string,
  about: { description: string; input: Input; returns: PlainObject; effect: keyof typeof ANNOTATIONS },
  call: (desk: Desk, input: z.output<Input>, owner: string, given: Given) => Promise<Json>,
): RunsFunction {
  const { description, input, returns, effect } = about;
  const { properties, required } = z.toJSONSchema(input, { io: "input" });
  const inputSchema = { type: "object", properties, required, additionalProperties: false };
  return {
    definition: {
      name,
      description,
      inputSchema,
      outputSchema: returns,
      annotations: ANNOTATIONS[effect],
    },
    call(desk, args, { caller, signal }) {
      const parsed = input.safeParse(JSON.parse(writeJson(args)));
      if (parsed.success) return call(desk, parsed.data, caller.name, { args, signal });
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
      description:
        "A background run: `result` is its last expression, and `output` what it has printed so far. " +
        "`wait_secs` waits until it has finished or needs a person. `output_offset` gives a page of a long output.",
      input: byId.extend({
        wait_secs: z.number().min(0).optional(),
        calls: z.boolean().default(true),
        output_offset: z.int().min(0).optional(),
      }),
      returns: runType,
      effect: "reads",
    },
    async ({ runs }, { id, wait_secs, calls, output_offset }, owner, { signal }) => {
      if (wait_secs) await runs.settle(id, owner, wait_secs * 1000, signal);
      const run = await (output_offset === undefined ? runs.get(id, owner) : runs.getFrom(id, owner, output_offset));
      return new Map([...runView(run)].filter(([field]) => calls || field !== "calls"));
    },
  ),
  define(
    "list_runs",
    {
      description: "Background runs, newest first.",
      input: z.object({ status: z.enum(RUN_STATUSES).optional(), limit: z.int().min(1).max(100_000).default(50) }),
      returns: listOf(record(summaryFields)),
      effect: "reads",
    },
    async ({ runs }, filter, owner) => (await runs.list({ ...filter, owner })).map(summaryView),
  ),
  define(
    "cancel_run",
    {
      description: "Stops a run and its calls. False if it had finished already.",
      input: byId,
      returns: { type: "boolean" },
      effect: "repeatable",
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
      effect: "writes",
    },
    async (desk, { code, cron, timezone, every_secs, name }, owner, { args }) => {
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
      effect: "reads",
    },
    async ({ schedules }, _input, owner) => (await schedules.list(owner)).map(scheduleView),
  ),
  define(
    "pause_schedule",
    { description: "Skips its ticks until it is resumed.", input: byId, returns: scheduleType, effect: "repeatable" },
    async (desk, { id }, owner) => scheduleView(await desk.schedules.setPaused(id, true, scheduler(desk, owner).name)),
  ),
  define(
    "resume_schedule",
    {
      description: "Lets it fire again, from its next tick.",
      input: byId,
      returns: scheduleType,
      effect: "repeatable",
    },
    async (desk, { id }, owner) => scheduleView(await desk.schedules.setPaused(id, false, scheduler(desk, owner).name)),
  ),
  define(
    "delete_schedule",
    { description: "Deletes it. Its runs stay.", input: byId, returns: { type: "null" }, effect: "writes" },
    (desk, { id }, owner) => desk.schedules.delete(id, scheduler(desk, owner).name).then(() => null),
  ),
];

const NEED_PERMISSION = ["create_schedule", "pause_schedule", "resume_schedule", "delete_schedule"];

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
    isAuxiliary: true,
    tools: FUNCTIONS.map(({ definition }) => definition),
    templates: [{ uri: `${OUTPUT_SCHEME}{id}`, description: "The whole of an answer that was cut." }],
    isDisabled: (name) => NEED_PERMISSION.includes(name) && !desk.settings().runs.allowSchedules,
    async callTool(name, args, requester) {
      const found = FUNCTIONS.find(({ definition }) => definition.name === name);
      if (!found) throw new ToolError(`There is no function ${name} among those for runs.`);
      return { kind: "json", source: writeJson(await found.call(desk, args, requester).catch(asToolError)) };
    },
    async readResource(uri, { caller }, wanted) {
      const about = { uri, mimeType: "text/plain" };
      if (!wanted) return [{ ...about, text: await desk.outputs.read(caller.name, uri).catch(asToolError) }];
      const { text, total } = await desk.outputs.page(caller.name, uri, wanted).catch(asToolError);
      return [{ ...about, text, excerpt: { offset: wanted.offset, total } }];
    },
  };
}
