import type { CallResult, HostEvent, HostOutcome, Usage } from "../boundary/events.js";
import type { HostValue } from "../boundary/host-values.js";
import type { RunToEndOptions, SnapshotOptions } from "../boundary/options.js";
import { answerCall, answerName, answerOs, deliverResults } from "../machine/answers.js";
import type { Machine } from "../machine/machine.js";
import { memoryOf } from "../machine/run.js";
import { dumpStep } from "../snapshot/contents.js";
import { runToEnd } from "./run-to-end.js";
import type { Session } from "./session.js";
import type { HostStep } from "./steps.js";

/** The methods of a step. Its fields are those of its event. */
class LiveStep {
  readonly cancelled: readonly number[];
  readonly #machine: Machine;
  readonly #event: HostEvent;
  readonly #session: Session | undefined;

  constructor(machine: Machine, event: HostEvent, session: Session | undefined) {
    this.#machine = machine;
    this.#event = event;
    this.#session = session;
    this.cancelled = machine.run.cancelled;
  }

  get usage(): Usage {
    return this.#machine.usage;
  }

  get session(): Session | undefined {
    return this.#session;
  }

  memory(): number {
    return memoryOf(this.#machine.run.workspace);
  }

  dump(options?: SnapshotOptions): Uint8Array {
    const { run, surroundings } = this.#current();
    if (this.#event.kind === "done" && this.#session?.busy)
      throw new Error("The session has gone on to another feed: dump that one's step");
    return dumpStep(run, surroundings.functions, options);
  }

  abort(): void {
    if (this.#event.kind !== "done" && this.#machine.run.event === this.#event) this.#machine.abort();
  }

  async run(options: RunToEndOptions = {}): Promise<HostValue> {
    return runToEnd(this.#current(), present(this.#machine, this.#event, this.#session), options);
  }

  /** `HostStep` gives the answer its type for each kind of event, and `checkAnswer` holds untyped callers to it. */
  resume(answer: never): HostStep {
    const machine = this.#current();
    const { scheduler, surroundings, run } = machine;
    const event = this.#event;
    checkAnswer(event, answer);
    const results = event.kind === "wait" ? resultsIn(answer, scheduler.calls.lastId) : [];
    const next = machine.advance(() => {
      if (event.kind === "call") answerCall(scheduler, event, answer);
      else if (event.kind === "wait") deliverResults(scheduler, results);
      else if (event.kind === "os") answerOs(surroundings, event, answer);
      else if (event.kind === "name") answerName(surroundings, run, event, answer);
    });
    return present(machine, next, this.#session);
  }

  #current(): Machine {
    if (this.#machine.run.event === this.#event) return this.#machine;
    throw new Error("This step has been resumed or aborted already. To go on from it again, dump it beforehand");
  }
}

export function present(machine: Machine, event: HostEvent, session?: Session): HostStep {
  // `resume` has been written for every kind of event.
  return Object.assign(new LiveStep(machine, event, session), event) as HostStep;
}

const isOutcome = (answer: unknown): boolean => {
  const fields = Object(answer);
  return fields.error === undefined ? "value" in fields : typeof fields.error === "object" && fields.error !== null;
};

/** A wrong answer leaves the step as it was. */
function checkAnswer({ kind }: HostEvent, answer: unknown): void {
  if (kind === "done") throw new Error("The script has ended, so there is nothing to resume");
  const fields = Object(answer);
  if (kind === "call" && !("pending" in fields ? fields.pending === true : isOutcome(answer))) {
    throw new TypeError("A call step is resumed with { value }, { error: { type, message } } or { pending: true }");
  }
  if (kind === "os" && !isOutcome(answer))
    throw new TypeError("An os step is resumed with { value } or { error: { code } }");
}

/** Besides the array, an untyped caller may well give outcomes by id, in a map or an object. */
function resultsIn(answer: unknown, lastId: number): readonly CallResult[] {
  const given = Object(answer).results ?? [];
  const byId = (): [unknown, HostOutcome][] => (given instanceof Map ? [...given] : Object.entries(given));
  const results: CallResult[] = Array.isArray(given)
    ? given
    : byId().map(([id, outcome]) => ({ ...outcome, id: Number(id) }));
  for (const result of results) {
    if (!isOutcome(result)) throw new TypeError("Each of a wait step's results is { id, value } or { id, error }");
    if (!(Number.isInteger(result.id) && result.id > 0 && result.id <= lastId)) {
      throw new TypeError(`The script has made no call with the id ${result.id}`);
    }
  }
  return results;
}
