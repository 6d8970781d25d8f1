/** What happens between a script's last statement and its end, so that no work is dropped in silence. */
import { toStr } from "../objects/conversions.js";
import { exceptions } from "../objects/exception.js";
import { now, type Outcome, raise, recoveringStep, type Step, step, then } from "../objects/pause.js";
import { typeName, type Value } from "../objects/value.js";
import { vm } from "../objects/vm.js";
import { Future } from "./future.js";
import { CallFuture } from "./pending-calls.js";
import { scheduler } from "./scheduler.js";
import { Task } from "./task.js";
import { block, passTurn, waitForEnd } from "./waiting.js";

/** Cancels tasks that their loop has outlived. The calls that they have started are left to finish. */
export function cancelLeftovers(leftovers: readonly Task[]): void {
  const { calls } = scheduler();
  const started = [...calls.byId.values()].filter((call) => call.isPending);
  calls.areProtected = true;
  try {
    for (const task of leftovers) {
      if (task.cancelRequests === 0) scheduler().warn(`${describe(task)} was cancelled unfinished: nothing awaited it`);
      task.cancel(null);
    }
  } finally {
    calls.areProtected = false;
  }
  // Told only that a task was cancelled, an agent would make its calls a second time.
  const outliving = new Set(started.filter((call) => !call.isPending).map(({ name }) => `${name}()`));
  if (outliving.size > 0)
    scheduler().warn(
      `calls that had started were left to finish, and their effects stand: ${[...outliving].join(", ")}`,
    );
}

const describe = (task: Task): string => `the task '${now(toStr(task.name))}'`;

/** `keepsTasks` is for a session, whose unfinished tasks go on in its next feed. */
type Ending = [value: Value, keepsTasks: boolean];

/** Receives the outcome of the script's last statement. */
export const endScript = recoveringStep(
  "script.end",
  (value: Value, keepsTasks: boolean) => beginEnding(value, keepsTasks),
  (error, keepsTasks) => {
    const [status = null] = error.args;
    const isSuccess = error.is(exceptions.SystemExit) && (status === null || status === 0 || status === false);
    return isSuccess ? beginEnding(null, keepsTasks) : raise(error);
  },
);

function beginEnding(value: Value, keepsTasks: boolean): Outcome {
  const { agenda, tasks, threads, calls } = scheduler();
  const isQuiet = agenda.turn.length + agenda.nextTurn.length + tasks.size + threads.size + calls.byId.size === 0;
  return isQuiet ? value : then(passTurn(), joinThreads, [value, keepsTasks]);
}

function nextProgress(): Future {
  const progress = new Future(scheduler().agenda);
  scheduler().progress = progress;
  return progress;
}

const joinThreads: Step<unknown, Ending, Value> = step("script.join", (_, ending) => {
  const { threads, tasks } = scheduler();
  for (const task of threads) {
    if (!task.thread.isDaemon && !task.isIdle) return then(waitForEnd(nextProgress()), joinThreads, ending);
  }
  scheduler().discardThreads((task) => !task.isIdle);
  const [value, keepsTasks] = ending;
  if (keepsTasks) {
    for (const task of tasks)
      scheduler().warn(`${describe(task)} is unfinished, and stands still until more code runs`);
    return finishCalls.resume(null, value);
  }
  cancelLeftovers([...tasks]);
  return outlastTasks.resume(null, [value, [...tasks]]);
});

const outlastTasks: Step<unknown, [value: Value, tasks: Task[]], Value> = step("script.outlast", (_, state) => {
  const [value, tasks] = state;
  while (tasks.at(-1)?.isPending === false) tasks.pop();
  const task = tasks.at(-1);
  return task === undefined ? finishCalls.resume(null, value) : then(waitForEnd(task), outlastTasks, state);
});

/** No task runs meanwhile, since one that lives on might never stop making calls. */
const finishCalls: Step<unknown, Value, Value> = step("script.calls", (_, value) =>
  scheduler().calls.byId.size > 0 ? then(block(nextProgress(), undefined, true), finishCalls, value) : value,
);

/** Warns of each failure that nothing has looked at, and each coroutine that nothing has started. */
export function reportUnnoticed(): void {
  const { unnoticed } = scheduler().agenda;
  for (const future of unnoticed) {
    if (!(future instanceof Future) || future.error === undefined) continue;
    const subject =
      future instanceof CallFuture
        ? `a call of ${future.name}()`
        : future instanceof Task && future.role === "coroutine"
          ? describe(future)
          : "a future or callback";
    scheduler().warn(
      `${subject} failed, and nothing awaited it: ${typeName(future.error)}: ${now(toStr(future.error))}`,
    );
  }
  unnoticed.clear();
  for (const name of vm.realm.unstarted?.names() ?? [])
    scheduler().warn(`coroutine '${name}' was never awaited, so it never ran`);
  vm.realm.unstarted = undefined;
}
