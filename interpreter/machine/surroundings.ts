import type { HostOptions, Stream } from "../boundary/options.js";
import type { OsAnswer, OsRequest } from "../boundary/os.js";
import { hostModule, membersUnder } from "../evaluator/host-modules.js";
import { askHost, HostFault, misuse } from "../exchange/host-fault.js";
import { HostFunctionObject, Question } from "../exchange/host-function.js";
import { osError, osRequest, osValue } from "../exchange/os-requests.js";
import { errorCode } from "../hosts/file-system.js";
import type { PyException } from "../objects/exception.js";
import { type Outcome, pause, type Resumption } from "../objects/pause.js";
import type { Host } from "../objects/realm.js";
import { GIVEN_UP } from "../objects/repeatable.js";
import type { Value } from "../objects/value.js";
import { vm } from "../objects/vm.js";
import type { Scheduler } from "../scheduler/scheduler.js";
import { Meter } from "./meter.js";
import type { Run } from "./run.js";
import { systemClock, systemRandom } from "./system.js";

/** The declared names of the host's functions. */
export type FunctionNames = ReadonlySet<string>;

const LARGEST_FILE = 2 ** 31 - 1;

/** All that running script code can ask of the world outside its realm. */
export class Surroundings implements Host {
  readonly scheduler: Scheduler;
  readonly meter: Meter;
  private readonly groups = new Map<string, ReadonlyMap<string, Value>>();

  constructor(
    private readonly run: Run,
    readonly options: HostOptions,
    readonly functions: FunctionNames,
  ) {
    const { workspace, budget } = run;
    this.scheduler = workspace.scheduler;
    this.meter = new Meter(budget, workspace.memory, options.pauses ?? {}, () => [workspace]);
  }

  write(text: string, stream: Stream): Outcome<null> {
    const { print, pauses } = this.options;
    this.meter.countPrinted(text.length);
    if (print !== undefined) askHost(() => print(text, stream));
    if (!pauses?.afterPrint) return null;
    this.meter.pauseReason = "print";
    return pause("checkpoint");
  }

  now(): number {
    const time = askHost(() => (this.options.clock ?? systemClock).now());
    if (!Number.isFinite(time)) throw misuse("clock.now() must give a finite number of milliseconds");
    return time;
  }

  randomBytes(count: number): Uint8Array {
    const bytes = askHost(() => (this.options.random ?? systemRandom)(count));
    if (!(bytes instanceof Uint8Array) || bytes.length !== count)
      throw misuse(`random(${count}) must give that many bytes`);
    return new Uint8Array(bytes);
  }

  request(operation: string, args: Value[]): Outcome {
    const { os } = this.options;
    const request = osRequest(operation, args, Math.min(this.meter.room, LARGEST_FILE));
    if (os === undefined) throw osError(request, "EACCES");
    if (os === "steps") return pause(new Question({ kind: "os", request }));
    let answer: OsAnswer;
    try {
      answer = os(request);
    } catch (error) {
      throw this.osFailure(request, error);
    }
    return osValue(request, answer);
  }

  osFailure(request: OsRequest, error: unknown): PyException {
    const code = errorCode(error);
    if (code === undefined) throw new HostFault(error);
    if (code === "EFBIG" && request.operation === "read" && request.maxBytes < LARGEST_FILE)
      this.meter.fail("maxMemory");
    return osError(request, code);
  }

  resolveName(name: string): Outcome<Value | undefined> {
    if (this.functions.has(name)) return this.hostFunction(name);
    if (!this.run.asksNames || name.includes(".")) return undefined;
    const { answeredNames } = this.run;
    return answeredNames.has(name) ? answeredNames.get(name) : pause(new Question({ kind: "name", name }));
  }

  declaredFunction(name: string): Value | undefined {
    return this.functions.has(name) ? this.hostFunction(name) : undefined;
  }

  functionsUnder(prefix: string): ReadonlyMap<string, Value> {
    const known = this.groups.get(prefix);
    if (known !== undefined) return known;
    const members = membersUnder(prefix, this.functions);
    const memberNamed = (name: string): Value => this.declaredFunction(name) ?? hostModule(name) ?? null;
    const group = new Map(members.map((member) => [member, memberNamed(`${prefix}.${member}`)]));
    if (group.size > 0) this.groups.set(prefix, group);
    return group;
  }

  hostFunction(name: string): HostFunctionObject {
    const { hostFunctions } = this.run.workspace;
    const known = hostFunctions.get(name) ?? new HostFunctionObject(name);
    hostFunctions.set(name, known);
    return known;
  }

  refuel(): boolean {
    return this.meter.refuel();
  }

  checkpoint(records: Resumption | undefined): void {
    this.meter.nestedCheckpoint(records);
  }

  allow(bytes: number): void {
    this.meter.allow(bytes);
  }

  allowUnbuilt(length: number): void {
    this.meter.allowUnbuilt(length);
  }

  look(): void {
    this.meter.lookNow();
  }

  guard<T>(work: () => T): T {
    const patienceMs = vm.isRepeatable ? this.patienceLeftMs() : Number.POSITIVE_INFINITY;
    const result = patienceMs < 0 ? undefined : this.meter.guard(work, patienceMs);
    if (result !== undefined) return result.value;
    this.meter.pauseReason = "native";
    throw GIVEN_UP;
  }

  private patienceLeftMs(): number {
    const now = performance.now();
    vm.givesUpAt = Math.min(vm.givesUpAt, now + (this.options.pauses?.nativeAfterMs ?? Number.POSITIVE_INFINITY));
    return vm.givesUpAt - now;
  }
}
