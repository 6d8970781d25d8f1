// A server's first answer need not be the result: it may ask for input, or name a task.

import { opened, readJson, toPlain } from "../json/read.js";
import { objectOf, type PlainObject, textOf } from "../json/value.js";
import { breach } from "./failures.js";

export type ResultKind =
  | { readonly kind: "complete" }
  | { readonly kind: "needs input"; readonly requests: PlainObject; readonly state: string | undefined }
  | { readonly kind: "task"; readonly task: PlainObject };

const COMPLETE: ResultKind = { kind: "complete" };

/** `source` is the JSON text of a result. Throws if it is of no kind that the protocol has. */
export function kindOf(source: string, isModern: boolean): ResultKind {
  if (!source.startsWith("{")) throw breach(`its result is not an object: ${source.slice(0, 100)}`);
  if (!/"(resultType|taskId)"/.test(source)) return COMPLETE;
  const members = readJson(source, 1);
  if (!(members instanceof Map)) return COMPLETE;
  if (!isModern) {
    // These words meant nothing in 2025, so beside real content they are the server's own.
    if (members.has("content") || members.has("structuredContent")) return COMPLETE;
    const task = opened(members.get("task"));
    if (task instanceof Map) return { kind: "task", task: objectOf(toPlain(task)) };
  }
  const type = toPlain(members.get("resultType") ?? "complete");
  if (type === "complete") return COMPLETE;
  const result = objectOf(toPlain(members));
  if (type === "task") return { kind: "task", task: result };
  if (type !== "input_required") throw breach(`its result has the unknown resultType ${JSON.stringify(type)}`);
  const [requests, state] = [objectOf(result.inputRequests), textOf(result.requestState)];
  if (Object.keys(requests).length === 0 && state === undefined) throw breach("it requires input and asks for none");
  return { kind: "needs input", requests, state };
}
