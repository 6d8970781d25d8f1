// What the stores keep. Users have it on disk, so a field is only ever added, as an optional one.

import { createHash, randomBytes } from "node:crypto";
import { z } from "zod";
import { UserError } from "../errors/user-error.js";
import { toolValueSchema } from "./journal.js";

export const RUN_STATUSES = [
  "queued",
  "running",
  "waiting",
  "needs_approval",
  "succeeded",
  "failed",
  "cancelled",
] as const;

export type RunStatus = (typeof RUN_STATUSES)[number];

/** What a skill gave for a call: the JSON text of a server's result, or the value of a function of our own. */
const replySchema = z.union([z.object({ result: z.string() }), z.object({ value: toolValueSchema })]);

export type Reply = z.output<typeof replySchema>;

/** What is known of one tool call. Durable runs store it, so fields are only ever added, as optional ones. */
export const callRecordSchema = z.object({
  id: z.number(),
  /** As the script spelled it. */
  name: z.string(),
  skill: z.string(),
  tool: z.string(),
  /** Abridged, and written as keywords. */
  arguments: z.string(),
  /** The JSON that a person is asked to approve, which is then what is sent. */
  exactArguments: z.string().optional(),
  /**
   * `queued` waits for its turn or a connection. The last three are for a call that its script has given up: `unknown`
   * was sent and never answered, `unsent` was still queued, and `withdrawn` had not been approved.
   */
  status: z.enum([
    "needs_approval",
    "queued",
    "sent",
    "succeeded",
    "failed",
    "denied",
    "unknown",
    "unsent",
    "withdrawn",
  ]),
  startedAt: z.number(),
  durationMs: z.number().optional(),
  /** The abridged result or error. */
  outcome: z.string().optional(),
  /** Its tool says that it only reads. */
  isRead: z.boolean().optional(),
  /** A digest of the tool and the whole arguments, by which a resumed script's call finds this one. */
  key: z.string().optional(),
  /** Kept for such a call, if there was room. */
  reply: replySchema.optional(),
  /** It was not sent: its outcome is that of the call at this index among those that its script resumes. */
  reuses: z.number().optional(),
});

export type CallRecord = z.output<typeof callRecordSchema>;

/** Ties a name in a script to one tool for good, whatever servers come and go while the script lives. */
export const bindingSchema = z.object({
  name: z.string(),
  skill: z.string(),
  tool: z.string(),
  /** Only for a script that asks for help. It is kept, so that a replay prints the same. */
  doc: z.string().optional(),
});

export type Binding = z.output<typeof bindingSchema>;

const scriptSchema = z.object({
  code: z.string(),
  /** Global variables, each as JSON text. */
  inputs: z.array(z.tuple([z.string(), z.string()])),
  bindings: z.array(bindingSchema),
  /** A script keeps the rules of the release that stored it. Absent means those of 0.1.0. */
  rules: z.literal(2).optional(),
});

/** What a run is to do. It never changes. */
export const runPlanSchema = z.object({
  version: z.literal(1),
  script: scriptSchema,
  session: z.string().optional(),
  /** The calls of the failed attempt that it resumes. */
  resumes: z.array(callRecordSchema).optional(),
  schedule: z.string().optional(),
});

export const runResultSchema = z.object({
  /** The last expression as JSON text. */
  json: z.string().optional(),
  /** The last expression as `execute_code` shows it. */
  text: z.string().optional(),
  error: z.string().optional(),
});

const timingSchema = z.union([
  z.object({ cron: z.string(), timeZone: z.string() }),
  z.object({ everySecs: z.number() }),
]);

export const scheduleSchema = z.object({
  version: z.literal(1),
  id: z.string(),
  owner: z.string(),
  name: z.string().optional(),
  script: scriptSchema,
  timing: timingSchema,
  paused: z.boolean(),
  createdAt: z.number(),
});

export type StoredScript = z.output<typeof scriptSchema>;
export type Rules = StoredScript["rules"];
export type RunPlan = z.output<typeof runPlanSchema>;
export type RunResult = z.output<typeof runResultSchema>;
export type Timing = z.output<typeof timingSchema>;
export type Schedule = z.output<typeof scheduleSchema>;

export interface NewRun {
  readonly id: string;
  readonly owner: string;
  readonly createdAt: number;
  readonly plan: RunPlan;
}

/** Where a run stands. Times are epoch milliseconds. */
export interface RunSummary extends VariableDifferences {
  readonly id: string;
  readonly owner: string;
  readonly status: RunStatus;
  readonly createdAt: number;
  readonly finishedAt: number | undefined;
  readonly schedule: string | undefined;
}

/** What keeps a run or schedule from some processes. Only the SQLite store compares variables. */
export interface VariableDifferences {
  /** The variables that now have other values than those that it was started under. */
  readonly differingVariables?: readonly string[];
}

export const randomId = (): string => randomBytes(8).toString("hex");

export const newId = (kind: "run" | "schedule"): string => `${kind}_${randomId()}`;

/** The run of one tick. Its id follows from the tick, so that however many processes fire it, there is one run. */
export function runOfTick({ id, owner, script }: Schedule, tick: number): NewRun {
  const triggerTime = new Date(tick).toISOString();
  const inputs: StoredScript["inputs"] = [...script.inputs, ["trigger_time", JSON.stringify(triggerTime)]];
  return {
    id: `run_${digest(`${id} ${triggerTime}`)}`,
    owner,
    createdAt: Date.now(),
    plan: { version: 1, script: { ...script, inputs }, schedule: id },
  };
}

const DIGEST_LENGTH = 16;
const digest = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, DIGEST_LENGTH);

export class DamagedRecord extends UserError {
  override readonly name: string = "DamagedRecord";

  constructor(what: string) {
    super(`The stored ${what} is damaged, or was written by a newer release.`);
  }
}

/** JSON behind a checksum: a changed digit still parses, and would feed a script a result that no tool gave. */
export function seal(value: unknown): string {
  const json = JSON.stringify(value);
  return digest(json) + json;
}

export function unseal<Schema extends z.ZodType>(schema: Schema, sealed: unknown, what: string): z.output<Schema> {
  if (typeof sealed !== "string") throw new DamagedRecord(what);
  const json = sealed.slice(DIGEST_LENGTH);
  const parsed = sealed.startsWith(digest(json)) ? schema.safeParse(JSON.parse(json)) : undefined;
  if (!parsed?.success) throw new DamagedRecord(what);
  return parsed.data;
}

/** The records that can still be read, for a listing that one damaged record must not spoil. */
export function unsealIntact<Schema extends z.ZodType>(
  schema: Schema,
  records: readonly unknown[],
): z.output<Schema>[] {
  return records.flatMap((sealed) => {
    try {
      return [unseal(schema, sealed, "record")];
    } catch {
      return [];
    }
  });
}
