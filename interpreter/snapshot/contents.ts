/** The three things that can be saved: a program, a step and a session. */
import { InternalError } from "../boundary/errors.js";
import type { HostEvent } from "../boundary/events.js";
import type { SnapshotOptions } from "../boundary/options.js";
import { Code } from "../evaluator/code.js";
import { HostFunctionObject } from "../exchange/host-function.js";
import { Budget } from "../machine/budget.js";
import { MemoryAccount } from "../machine/memory-account.js";
import { Run, Workspace } from "../machine/run.js";
import { PyDict } from "../objects/dict.js";
import { Realm } from "../objects/realm.js";
import { Agenda } from "../scheduler/agenda.js";
import { PendingCalls } from "../scheduler/pending-calls.js";
import { Scheduler } from "../scheduler/scheduler.js";
import { type Content, damaged, seal, unseal } from "./container.js";
import type { Document } from "./document.js";
import { readDocument } from "./reader.js";
import { Writer } from "./writer.js";

function dump(content: Content, write: (writer: Writer) => Document, options: SnapshotOptions | undefined): Uint8Array {
  let document: Document;
  try {
    document = write(new Writer());
  } catch (error) {
    throw new InternalError(error);
  }
  return seal(content, document, options);
}

export const dumpProgram = (code: Code, options?: SnapshotOptions): Uint8Array =>
  dump("program", (writer) => writer.document(code), options);

export function loadProgram(bytes: Uint8Array, options?: SnapshotOptions): Code {
  const code = readDocument(unseal("program", bytes, options));
  if (code instanceof Code && code.parent === undefined && code.unit.mode === "script") return code;
  throw damaged("it holds no program");
}

export const dumpSession = (workspace: Workspace, options?: SnapshotOptions): Uint8Array =>
  dump("session", (writer) => writer.document(workspace), options);

export function loadSession(bytes: Uint8Array, options?: SnapshotOptions): Workspace {
  const workspace = readDocument(unseal("session", bytes, options));
  if (isWorkspace(workspace) && workspace.session) return workspace;
  throw damaged("it holds no session");
}

export function dumpStep(run: Run, functions: Iterable<string>, options?: SnapshotOptions): Uint8Array {
  const write = (writer: Writer): Document => {
    writer.add(run);
    return writer.document({ run, functions: namesWithinReach([...functions], writer.written) });
  };
  return dump("step", write, options);
}

/** A host may declare thousands of functions. A script can come to only those that it spells, unless it builds code. */
function namesWithinReach(names: string[], written: readonly unknown[]): string[] {
  const words = new Set<string>();
  for (const object of written) {
    if (object instanceof HostFunctionObject) words.add(object.name.split(".")[0]);
    if (!(object instanceof Code) || object.parent !== undefined || object.unit.mode === "library") continue;
    for (const word of object.unit.tree.source.text.normalize("NFKC").split(/\P{ID_Continue}+/u)) words.add(word);
  }
  const buildsCode = ["eval", "exec", "builtins", "__builtins__", "get_type_hints"].some((word) => words.has(word));
  return buildsCode ? names : names.filter((name) => words.has(name.split(".")[0]));
}

const eventKinds: readonly HostEvent["kind"][] = ["call", "wait", "pause", "os", "name", "done"];

const eventFields =
  "kind id name args kwargs awaited site pending wakeAt reason request value text warnings extras".split(" ");

const isRecord = (value: unknown): boolean =>
  value instanceof Object && Object.getPrototypeOf(value) === Object.prototype;

const isEvent = (event: HostEvent): boolean =>
  isRecord(event) && eventKinds.includes(event.kind) && Object.keys(event).every((key) => eventFields.includes(key));

export function loadStep(
  bytes: Uint8Array,
  options?: SnapshotOptions,
): { run: Run; event: HostEvent; functions: Set<string> } {
  const { run, functions } = Object(readDocument(unseal("step", bytes, options)));
  const isWhole =
    run instanceof Run &&
    isWorkspace(run.workspace) &&
    run.budget instanceof Budget &&
    Array.isArray(run.cancelled) &&
    Array.isArray(functions) &&
    (run.wrappers === undefined || (Array.isArray(run.wrappers) && run.wrappers.every((map) => map instanceof Map))) &&
    (run.rememberedTexts === undefined || isTextMap(run.rememberedTexts));
  if (!isWhole || !run.event || !isEvent(run.event)) throw damaged("it holds no step");
  return { run, event: run.event, functions: new Set(functions) };
}

const isTextMap = (value: unknown): boolean =>
  value instanceof Map && [...value.keys()].every((key) => key instanceof Object);

const isWorkspace = (value: unknown): value is Workspace =>
  value instanceof Workspace &&
  value.realm instanceof Realm &&
  value.globals instanceof PyDict &&
  value.memory instanceof MemoryAccount &&
  value.scheduler instanceof Scheduler &&
  value.scheduler.agenda instanceof Agenda &&
  value.scheduler.calls instanceof PendingCalls &&
  (value.session === undefined || isRecord(value.session));
