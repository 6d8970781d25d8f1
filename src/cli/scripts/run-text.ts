// Runs and schedules as a person reads them.
import { exactCall } from "../../calls/approval.js";
import { describeCall } from "../../calls/call-record.js";
import { writeJson } from "../../json/write.js";
import type { ScheduleState } from "../../runs/schedules.js";
import { runView } from "../../runs/views.js";
import type { CallRecord, RunSummary, VariableDifferences } from "../../store/records.js";
import type { RunDetails } from "../../store/store.js";

const time = (epochMs: number | undefined): string =>
  epochMs === undefined ? "" : new Date(epochMs).toISOString().replace(/\.\d+/, "");

function table(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  const line = (row: readonly string[]): string => row.map((cell, column) => cell.padEnd(widths[column])).join("  ");
  return rows.map((row) => line(row).trimEnd()).join("\n");
}

/** Lines to follow a table, for those of its rows that may be waiting for a process with their own variables. */
function differences(rows: readonly (VariableDifferences & { readonly id: string })[]): string {
  const lines = rows.flatMap(({ id, differingVariables = [] }) =>
    differingVariables.length === 0
      ? []
      : [`${id} was started under other values of ${differingVariables.join(", ")}.`],
  );
  const advice = "To go on with the values that you have now: skillful-mcp runs adopt ID --config FILE";
  return lines.length === 0 ? "" : `\n\n${lines.join("\n")}\n${advice}`;
}

export function runsTable(runs: readonly RunSummary[]): string {
  if (runs.length === 0) return "There are no runs.";
  const rows = runs.map((run) => [
    run.id,
    run.status,
    time(run.createdAt),
    time(run.finishedAt),
    run.owner,
    run.schedule ?? "",
  ]);
  return table([["ID", "STATUS", "CREATED", "FINISHED", "TOKEN", "SCHEDULE"], ...rows]) + differences(runs);
}

const section = (title: string, text: string | undefined): string => (text ? `\n\n${title}:\n${text}` : "");

/** In pieces, since the output may be more than fits in memory. */
export async function* runText(run: RunDetails, output: AsyncIterable<string>): AsyncGenerator<string> {
  yield runsTable([run]) + section("Calls", run.calls.map(callLine).join("\n"));
  if (run.outputTail === undefined) yield section("Output", run.output.trimEnd());
  else {
    yield "\n\nOutput:\n";
    for await (const piece of output) yield piece;
  }
  yield section("Result", run.result.text) + section("Error", run.result.error);
}

/** The run as `get_run` gives it, but with the whole of its output. */
export async function* runJson(run: RunDetails, output: AsyncIterable<string>): AsyncGenerator<string> {
  let separator = "{";
  for (const [name, value] of runView(run)) {
    yield `${separator}${writeJson(name)}:`;
    separator = ",";
    if (name !== "output") yield writeJson(value);
    else {
      yield '"';
      for await (const piece of output) yield writeJson(piece).slice(1, -1);
      yield '"';
    }
  }
  yield "}";
}

function callLine(call: CallRecord): string {
  const what = call.status === "needs_approval" ? `awaits approval: ${exactCall(call)}` : describeCall(call);
  const duration = call.durationMs === undefined ? "" : ` (${call.durationMs} ms)`;
  return `#${call.id}  ${time(call.startedAt)}  ${what}${duration}`;
}

export function schedulesTable(schedules: readonly ScheduleState[]): string {
  if (schedules.length === 0) return "There are no schedules.";
  const rows = schedules.map(({ id, timing, nextTick, owner, name = "" }) => [
    id,
    "cron" in timing ? `${timing.cron} (${timing.timeZone})` : `every ${timing.everySecs} s`,
    time(nextTick) || "paused",
    owner,
    name.replace(/\s+/g, " "),
  ]);
  return table([["ID", "WHEN", "NEXT", "TOKEN", "NAME"], ...rows]) + differences(schedules);
}
