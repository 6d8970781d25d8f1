// In revision 2026-07-28 a server puts its questions inside a result or a task, instead of sending requests.

import { randomUUID } from "node:crypto";
import { isSpecType } from "@modelcontextprotocol/client";
import { objectOf, type PlainObject } from "../json/value.js";
import type { Exchange } from "./exchange.js";
import { breach } from "./failures.js";
import { NO_SAMPLE } from "./relay.js";
import { rootsOf } from "./told-roots.js";
import { withoutNulls } from "./wire.js";

/** The answer to each request, under the request's key. */
export async function answersTo(requests: PlainObject, exchange: Exchange): Promise<PlainObject> {
  // All at once, so that a 2026 client gets them in one round.
  const answers = Object.entries(requests).map(async ([key, request]) => [
    key,
    await answerTo(key, withoutNulls(objectOf(request)), exchange),
  ]);
  return Object.fromEntries(await Promise.all(answers));
}

async function answerTo(key: string, { method, params }: PlainObject, exchange: Exchange): Promise<unknown> {
  const { roots, sampling } = exchange.relayed;
  if (method === "roots/list" && roots) {
    const given = roots === true ? await exchange.consult((client) => client.offers?.roots(key)) : rootsOf(roots);
    return { roots: given ?? [] };
  }
  if (method === "sampling/createMessage" && sampling) {
    if (!isSpecType.CreateMessageRequestParams(params)) throw breach("its request for sampling is not valid");
    const answer = await exchange.consult((client, signal) => client.offers?.sample(params, signal, key));
    if (!answer) throw breach(`it asked for sampling, and ${NO_SAMPLE}`);
    return answer;
  }
  if (method !== "elicitation/create") throw breach(`it asked for ${JSON.stringify(method)}, which we did not offer`);
  const written = objectOf(params);
  // This revision dropped the id of a URL question, which the SDK's types and every 2025 client still require.
  const question = written.mode === "url" ? { elicitationId: randomUUID(), ...written } : written;
  const request = { method, params: question };
  if (!isSpecType.ElicitRequest(request)) throw breach("its question is neither a valid form nor a valid URL");
  return exchange.ask(request.params, undefined, key);
}
