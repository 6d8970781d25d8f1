// Runs and schedules as scripts and `runs --json` see them.

import { ATTEMPT_PREFIX, resumeOffer } from "../calls/resumption.js";
import { type Json, type JsonObject, RawJson } from "../json/value.js";
import type { CallRecord, RunSummary, VariableDifferences } from "../store/records.js";
import type { RunDetails } from "../store/store.js";
import { countCodePoints } from "../text/code-points.js";
import type { ScheduleState } from "./schedules.js";

const object = (members: Record<string, Json | undefined>): JsonObject =>
  new Map(Object.entries(members).map(([name, value]) => [name, value ?? null]));

const time = (epochMs: number | undefined): string | undefined =>
  epochMs === undefined ? undefined : new Date(epochMs).toISOString();

const raw = (json: string | undefined): Json | undefined => (json === undefined ? undefined : new RawJson(json));

const differencesView = ({ differingVariables = [] }: VariableDifferences): Record<string, Json> =>
  differingVariables.length === 0 ? {} : { differing_variables: [...differingVariables] };

export const summaryView = ({ id, status, createdAt, finishedAt, schedule, ...rest }: RunSummary): JsonObject =>
  object({
    id,
    status,
    created_at: time(createdAt),
    finished_at: time(finishedAt),
    schedule,
    ...differencesView(rest),
  });

export function runView(run: RunDetails): JsonObject {
  const { result, calls } = run;
  const output = outputView(run);
  const progress = object({ result: raw(result.json), output, error: errorOf(run), calls: calls.map(callView) });
  return new Map([...summaryView(run), ...progress]);
}

export function outputView({ id, output, outputTail }: RunDetails): string {
  if (outputTail === undefined) return output;
  const howToRead = `get_run("${id}", output_offset=${countCodePoints(output)})`;
  return `${output}\n[… The middle is left out. Read on with ${howToRead} …]\n${outputTail}`;
}

const callView = (call: CallRecord): JsonObject =>
  object({
    id: call.id,
    skill: call.skill,
    tool: call.tool,
    arguments: call.status === "needs_approval" ? call.exactArguments : call.arguments,
    status: call.status,
    outcome: call.outcome,
    started_at: time(call.startedAt),
    duration_ms: call.durationMs,
  });

export const scheduleView = ({ id, name, timing, paused, nextTick, script, ...rest }: ScheduleState): JsonObject =>
  object({
    id,
    name,
    cron: "cron" in timing ? timing.cron : undefined,
    timezone: "cron" in timing ? timing.timeZone : undefined,
    every_secs: "cron" in timing ? undefined : timing.everySecs,
    paused,
    next_run_at: time(nextTick),
    code: script.code,
    inputs: new Map(script.inputs.map(([input, json]) => [input, new RawJson(json)])),
    ...differencesView(rest),
  });

/** A run keeps its own calls, so its id is all that a corrected script needs in order to resume it. */
export function errorOf({ id, result: { error }, calls }: RunDetails): string | undefined {
  return error && calls.some(({ key }) => key) ? `${error}\n${resumeOffer(ATTEMPT_PREFIX + id)}` : error;
}
