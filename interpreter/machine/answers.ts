/** Gives the host's answers to the tasks that wait for them. */
import type { CallEvent, CallResult, HostOutcome, NameEvent, OsEvent } from "../boundary/events.js";
import type { HostInput } from "../boundary/host-values.js";
import type { OsAnswer } from "../boundary/os.js";
import { exceptionFromHost, fromHost } from "../exchange/inward.js";
import { osValue } from "../exchange/os-requests.js";
import type { PyException } from "../objects/exception.js";
import { caught, Resumption } from "../objects/pause.js";
import type { Value } from "../objects/value.js";
import type { Future } from "../scheduler/future.js";
import { CallFuture } from "../scheduler/pending-calls.js";
import type { Scheduler } from "../scheduler/scheduler.js";
import { bottomFrame, Task } from "../scheduler/task.js";
import { outcomeOf } from "../scheduler/waiting.js";
import type { Run } from "./run.js";
import type { Surroundings } from "./surroundings.js";

export type CallAnswer = HostOutcome | { readonly pending: true };
export type OsReply = { readonly value: OsAnswer } | { readonly error: { readonly code: string } };
export type NameAnswer = { readonly value: HostInput } | { readonly function: true } | undefined;

/** A value, or the exception to raise in its place. Copying a value in can itself raise one, as bad JSON does. */
function receive(outcome: HostOutcome): [value: Value, error?: PyException] {
  try {
    if ("error" in outcome && outcome.error !== undefined) return [null, exceptionFromHost(outcome.error)];
    return [fromHost("value" in outcome ? outcome.value : null)];
  } catch (thrown) {
    return [null, caught(thrown)];
  }
}

function settle(future: Future, outcome: HostOutcome): void {
  const [value, error] = receive(outcome);
  if (error === undefined) future.succeed(value);
  else future.fail(error);
}

function asker({ agenda }: Scheduler): Task {
  const task = agenda.turn.at(-1);
  if (!(task instanceof Task)) throw new Error("No task is waiting for an answer");
  return task;
}

export function answerCall(scheduler: Scheduler, { id, name, awaited }: CallEvent, answer: CallAnswer): void {
  const { agenda, calls } = scheduler;
  const task = asker(scheduler);
  const isPending = "pending" in answer;
  if (!isPending && !awaited) {
    [task.input, task.toRaise] = receive(answer);
    return;
  }
  const future = new CallFuture(agenda, calls, id, name);
  if (isPending) calls.byId.set(id, future);
  else settle(future, answer);
  if (awaited) {
    task.input = future;
    return;
  }
  agenda.turn.pop();
  const wake = new Resumption(outcomeOf, future, bottomFrame);
  wake.next = task.records;
  task.records = wake;
  task.waitOn(future);
}

export function deliverResults(scheduler: Scheduler, results: readonly CallResult[]): void {
  const { byId } = scheduler.calls;
  scheduler.turnsSincePoll = 0;
  if (results.length === 0) return;
  scheduler.agenda.catchUp();
  scheduler.noteProgress();
  for (const result of results) {
    const future = byId.get(result.id);
    byId.delete(result.id);
    if (future?.isPending) settle(future, result);
    else if (future && "error" in result && result.error) {
      scheduler.warn(`a call of ${future.name}() failed, and nothing awaited it: ${result.error.message}`);
    }
  }
}

export function answerOs(surroundings: Surroundings, { request }: OsEvent, reply: OsReply): void {
  const task = asker(surroundings.scheduler);
  if ("error" in reply) task.toRaise = surroundings.osFailure(request, reply.error);
  else task.input = osValue(request, reply.value);
}

export function answerName(surroundings: Surroundings, run: Run, { name }: NameEvent, answer: NameAnswer): void {
  const task = asker(surroundings.scheduler);
  if (answer !== undefined && "value" in answer) [task.input, task.toRaise] = receive(answer);
  else task.input = answer?.function ? surroundings.hostFunction(name) : undefined;
  run.answeredNames.set(name, task.input);
}
