import type { Caller } from "../caller.js";
import { UserError } from "../errors/user-error.js";
import type { JsonObject } from "../json/value.js";
import { writeJson } from "../json/write.js";
import { describeFailure } from "../sandbox/failure.js";
import type { Ending } from "../sandbox/protocol.js";
import type { LazyStore } from "../store/lazy-store.js";
import { newId, type Schedule, type StoredScript, type VariableDifferences } from "../store/records.js";
import type { TimingRequest } from "../store/ticks.js";

const MOST_SCHEDULES = 1000;
const TRIGGER_TIME = "trigger_time";

export interface ScheduleRequest extends TimingRequest {
  readonly code: string;
  readonly name?: string | undefined;
  readonly inputs?: JsonObject | undefined;
}

export interface ScheduleState extends Schedule, VariableDifferences {
  /** Epoch milliseconds; absent while paused. */
  readonly nextTick: number | undefined;
}

export interface ScriptChecker {
  /** Compiles and checks a script, and gives it in the form in which it can be stored. */
  check(
    script: Pick<StoredScript, "code" | "inputs">,
    caller: Caller,
  ): Promise<{ ending: Ending; script: StoredScript }>;
}

/** What agents and people can do with schedules. `owner` is the token that asks, and absent for a person. */
export class Schedules {
  constructor(
    private readonly store: LazyStore,
    private readonly scripts: ScriptChecker,
  ) {}

  async create(request: ScheduleRequest, caller: Caller): Promise<ScheduleState> {
    const { code, name } = request;
    const timing = (await import("../store/ticks.js")).checkedTiming(request);
    const inputs = checkedInputs(request.inputs);
    const { ending, script } = await this.scripts.check({ code, inputs: [...inputs, [TRIGGER_TIME, '""']] }, caller);
    if (ending.kind !== "value") throw new UserError(describeFailure(ending));
    if ((await this.stored(caller.name)).length >= MOST_SCHEDULES) {
      throw new UserError(`There are ${MOST_SCHEDULES} schedules already, which is the most. Delete one first.`);
    }
    const about = { id: newId("schedule"), owner: caller.name, name, paused: false, createdAt: Date.now() };
    return this.save({ version: 1, ...about, script: { ...script, inputs }, timing });
  }

  async list(owner?: string): Promise<ScheduleState[]> {
    return Promise.all((await this.stored(owner)).map(stateOf));
  }

  async setPaused(id: string, paused: boolean, owner?: string): Promise<ScheduleState> {
    const { differingVariables, ...schedule } = await this.get(id, owner);
    const state = await (schedule.paused === paused ? stateOf(schedule) : this.save({ ...schedule, paused }));
    return { ...state, differingVariables };
  }

  async delete(id: string, owner?: string): Promise<void> {
    if (owner !== undefined) await this.get(id, owner);
    if (!(await (await this.store.open()).schedules.delete(id))) throw unknownSchedule(id);
  }

  private async get(id: string, owner: string | undefined): Promise<Schedule & VariableDifferences> {
    const schedule = (await this.stored(owner)).find((candidate) => candidate.id === id);
    if (!schedule) throw unknownSchedule(id);
    return schedule;
  }

  private async stored(owner: string | undefined): Promise<(Schedule & VariableDifferences)[]> {
    const all = this.store.mayHoldAnything() ? await (await this.store.open()).schedules.list() : [];
    return all.filter((schedule) => owner === undefined || schedule.owner === owner);
  }

  private async save(schedule: Schedule): Promise<ScheduleState> {
    await (await this.store.open()).schedules.save(schedule);
    return stateOf(schedule);
  }
}

async function stateOf(schedule: Schedule): Promise<ScheduleState> {
  const { nextTick } = await import("../store/ticks.js");
  return { ...schedule, nextTick: schedule.paused ? undefined : nextTick(schedule, Date.now()) };
}

function checkedInputs(inputs: JsonObject = new Map()): StoredScript["inputs"] {
  return Array.from(inputs, ([name, value]) => {
    if (name === TRIGGER_TIME) throw new UserError(`The input ${TRIGGER_TIME} is set by each tick.`);
    if (/^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name)) return [name, writeJson(value)];
    throw new UserError(`Inputs become variables, and ${JSON.stringify(name)} is not a Python name.`);
  });
}

const unknownSchedule = (id: string): UserError => new UserError(`There is no schedule ${JSON.stringify(id)}.`);
