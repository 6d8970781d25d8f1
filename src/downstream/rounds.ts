// One request may take several rounds: the server asks for input, and is sent the request again with the answers.

import { setTimeout as sleep } from "node:timers/promises";
import { OutcomeUnknown, ToolError, Undelivered } from "../errors/call-errors.js";
import type { PlainObject } from "../json/value.js";
import type { Exchange } from "./exchange.js";
import { persist } from "./follow-ups.js";
import { answersTo } from "./input-requests.js";
import { kindOf } from "./result-kinds.js";
import { FollowedTask, type TaskServer } from "./tasks.js";

const MAX_INPUT_ROUNDS = 100;
/** A server that hands back only its state is asking to be polled. */
const POLL_MS = 250;

/** Sends one round, and gives the JSON text of its answer. `answers` holds what the previous round asked for. */
export type SendRound = (answers: PlainObject, exchange: Exchange) => Promise<string>;

/** The JSON text of a request's result, after whatever rounds and task it takes. */
export async function finalResult(
  server: TaskServer,
  subject: string,
  exchange: Exchange,
  send: SendRound,
): Promise<string> {
  const { signal } = exchange;
  let source = await send({}, exchange);
  for (let rounds = 0; ; ) {
    const answer = kindOf(source, server.isModern);
    if (answer.kind === "complete") return source;
    if (answer.kind === "task") return new FollowedTask(server, subject, exchange, answer.task).result();
    const isAsking = Object.keys(answer.requests).length > 0;
    if (isAsking && ++rounds > MAX_INPUT_ROUNDS) {
      throw new ToolError(`${subject} on '${server.name}' kept asking for input.`);
    }
    if (!isAsking) await sleep(POLL_MS, undefined, { signal });
    const inputResponses = isAsking ? await answersTo(answer.requests, exchange) : undefined;
    const round = (): Promise<string> => send({ inputResponses, requestState: answer.state }, exchange);
    source = await persist(round, (error) => error instanceof Undelivered, signal).catch((error: unknown) => {
      if (!(error instanceof Undelivered)) throw error;
      // The earlier rounds did run, so the call must not start again from the first.
      throw new OutcomeUnknown(`${subject} had begun on '${server.name}', and could not go on. ${error.message}`);
    });
  }
}
