// In revision 2026-07-28 a server puts its questions inside a result or a task, instead of sending requests.

import { randomUUID } from "node:crypto";
import { isSpecType } from "@modelcontextprotocol/client";
import { objectOf, type PlainObject } from "../json/value.js";
import type { Exchange } from "./exchange.js";
import { breach } from "./failures.js";
import { withoutNulls } from "./wire.js";

/** The answer to each request, under the request's key. */
export async function answersTo(requests: PlainObject, exchange: Exchange): Promise<PlainObject> {
  const answers: Array<[string, unknown]> = [];
  for (const [key, request] of Object.entries(requests)) {
    answers.push([key, await answerTo(withoutNulls(objectOf(request)), exchange)]);
  }
  return Object.fromEntries(answers);
}

function answerTo({ method, params }: PlainObject, exchange: Exchange): Promise<unknown> {
  if (method !== "elicitation/create") throw breach(`it asked for ${JSON.stringify(method)}, which we did not offer`);
  const written = objectOf(params);
  // This revision dropped the id of a URL question, which the SDK's types and every 2025 client still require.
  const question = written.mode === "url" ? { elicitationId: randomUUID(), ...written } : written;
  const request = { method, params: question };
  if (!isSpecType.ElicitRequest(request)) throw breach("its question is neither a valid form nor a valid URL");
  return exchange.ask(request.params);
}
