// The tasks extension: a background run is a task under the run's own id, and the store is all of its state.

import {
  type CallToolResult,
  INVALID_PARAMS,
  isSpecType,
  MissingRequiredClientCapabilityError,
  ProtocolError,
  type Result,
  type Server,
  type ServerContext,
} from "@modelcontextprotocol/server";
import { z } from "zod";
import type { App } from "../app/app.js";
import type { Caller, RequestContext } from "../caller.js";
import { approvalQuestion, exactCall } from "../calls/approval.js";
import type { PlainObject } from "../json/value.js";
import type { CallRecord } from "../store/records.js";
import type { RunDetails } from "../store/store.js";
import { canShow } from "./relay/client-line.js";
import { declaredCapabilities } from "./relay/resumable-calls.js";

export const TASKS_EXTENSION = "io.modelcontextprotocol/tasks";
const POLL_INTERVAL_MS = 1000;
const TASK_PARAMS = z.looseObject({ taskId: z.string() });

const declaresTasks = (context: ServerContext): boolean =>
  declaredCapabilities(context)?.extensions?.[TASKS_EXTENSION] !== undefined;

const keyOf = ({ id }: CallRecord): string => `approval-${id}`;

/** The tool's result, or a task if it leaves a run behind and the client can follow one. */
export async function resultOrTask(
  call: (request: RequestContext) => Promise<CallToolResult>,
  request: RequestContext,
  app: App,
): Promise<CallToolResult> {
  const left: string[] = [];
  const client = { ...request.client, noteRun: (id: string) => void left.push(id) };
  const result = await call({ ...request, client });
  const capabilities = client.offers?.capabilities();
  if (left.length === 0 || !capabilities?.extensions?.[TASKS_EXTENSION]) return result;
  // The run has begun, so if the store fails now the client must still learn its id.
  const run = await app.runs.get(left[0], request.caller.name).catch(() => undefined);
  // The SDK wants `content` in whatever a tool call gives.
  return run ? { ...result, ...(await taskOf(run, canShow(capabilities), app)), resultType: "task" } : result;
}

/** `serve` runs a request's work once the app has loaded. */
export function serveTasks(
  server: Server,
  serve: (work: (app: App, caller: Caller) => Promise<Result>) => Promise<Result>,
): void {
  const handle = (
    method: string,
    act: (run: RunDetails, context: ServerContext, app: App, caller: Caller) => Promise<Result>,
  ): void =>
    server.setRequestHandler(method, { params: TASK_PARAMS }, ({ taskId }, context) => {
      if (!declaresTasks(context)) {
        const requiredCapabilities = { extensions: { [TASKS_EXTENSION]: {} } };
        throw new MissingRequiredClientCapabilityError({ requiredCapabilities }, `${method} needs ${TASKS_EXTENSION}.`);
      }
      return serve(async (app, caller) => {
        const run = await app.runs.find(taskId, caller.name);
        if (!run)
          throw new ProtocolError(INVALID_PARAMS, `There is no task '${taskId.slice(0, 200)}'. It may have expired.`);
        return act(run, context, app, caller);
      });
    });

  handle("tasks/get", async (run, context, app, caller) => {
    const task = await taskOf(run, canShow(declaredCapabilities(context)), app);
    if (task.status === "completed") {
      const { replyToRun } = await import("../tools/execute-code-reply.js");
      return { ...task, result: { ...(await replyToRun(run, caller, app)), resultType: "complete" } };
    }
    if (task.status !== "input_required") return task;
    const questions = (await waitingCalls(run)).map((call) => [
      keyOf(call),
      { method: "elicitation/create", params: approvalQuestion(call) },
    ]);
    return { ...task, inputRequests: Object.fromEntries(questions) };
  });

  handle("tasks/update", async (run, { mcpReq: { inputResponses } }, app) => {
    if (!inputResponses) throw new ProtocolError(INVALID_PARAMS, "tasks/update needs inputResponses.");
    const answered = (await waitingCalls(run)).filter((call) => keyOf(call) in inputResponses);
    const decisions = answered.map((call) => {
      const answer = inputResponses[keyOf(call)];
      if (isSpecType.ElicitResult(answer)) return { call, action: answer.action };
      throw new ProtocolError(INVALID_PARAMS, `The answer to ${keyOf(call)} is not a result of elicitation/create.`);
    });
    // Closing the question decides nothing, and some clients close every one unseen.
    for (const { call, action } of decisions) {
      if (action !== "cancel") await app.runs.decide(run.id, call.id, action === "accept");
    }
    return {};
  });

  handle("tasks/cancel", async ({ id }, _context, app, caller) => {
    await app.runs.cancel(id, caller.name);
    return {};
  });
}

/** Imported late, since the first answers to a client must not wait for the code of runs. */
const waitingCalls = async (run: RunDetails): Promise<CallRecord[]> =>
  (await import("../runs/runs.js")).undecidedCalls(run);

async function taskOf(run: RunDetails, canAsk: boolean, { config }: App): Promise<PlainObject> {
  const { id, createdAt, finishedAt, calls } = run;
  const latest = calls.reduce((time, call) => Math.max(time, call.startedAt + (call.durationMs ?? 0)), createdAt);
  return {
    taskId: id,
    ...statusOf(run, await waitingCalls(run), canAsk),
    createdAt: new Date(createdAt).toISOString(),
    lastUpdatedAt: new Date(finishedAt ?? latest).toISOString(),
    // It counts from the task's creation, and only a run that has finished is ever deleted.
    ttlMs: finishedAt === undefined ? null : Math.round(finishedAt - createdAt + config.settings.runs.keepSecs * 1000),
    pollIntervalMs: POLL_INTERVAL_MS,
  };
}

function statusOf({ id, status }: RunDetails, waiting: CallRecord[], canAsk: boolean): PlainObject {
  if (status === "cancelled") return { status };
  // The extension keeps `failed` for errors of the protocol. A script's failure is a result with `isError`.
  if (status === "succeeded" || status === "failed") return { status: "completed" };
  if (waiting.length === 0) return { status: "working" };
  const statusMessage = `A person must approve ${exactCall(waiting[0]).slice(0, 500).toWellFormed()}. At a terminal: skillful-mcp runs approve ${id}`;
  return { status: canAsk ? "input_required" : "working", statusMessage };
}
