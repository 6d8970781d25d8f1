// The corners of asking a client, which no script can reach on cue: a real client, in front of a tool written here.
import { Client } from "@modelcontextprotocol/client";
import { type CallToolResult, InMemoryTransport, Server } from "@modelcontextprotocol/server";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import { describe, expect, onTestFinished, test } from "vitest";
import type { Answer, Question, RequestContext } from "../../src/caller.js";
import { callDirectly } from "../../src/server/relay/direct-call.js";
import { ResumableCalls } from "../../src/server/relay/resumable-calls.js";

type Work = (request: RequestContext) => Promise<unknown>;

const form = (message: string): Question => ({ message, requestedSchema: { type: "object", properties: {} } });
const repeat = ({ message }: Question): Answer => ({ action: "accept", content: { message } });

/** A client of a server whose one tool does `work`, for the caller that the call names. */
async function clientOf(
  era: string,
  work: Work,
  answer?: (question: Question) => Answer | Promise<Answer>,
): Promise<Client> {
  const resumable = new ResumableCalls();
  const run = async (request: RequestContext): Promise<CallToolResult> => ({
    content: [],
    structuredContent: { value: (await work(request)) ?? null },
  });
  const [near, far] = InMemoryTransport.createLinkedPair();
  const createServer = (): Server => {
    const server = new Server({ name: "asker", version: "1" }, { capabilities: { tools: {} } });
    server.setRequestHandler("tools/call", ({ params: { name } }, context) =>
      era === "2026" ? resumable.serve(run, { name }, context, name) : callDirectly(run, { name }, context, server),
    );
    return server;
  };
  serveStdio(createServer, { transport: far });
  const versionNegotiation = era === "2026" ? { mode: { pin: "2026-07-28" } } : undefined;
  const client = new Client(
    { name: "test", version: "1" },
    { capabilities: answer && { elicitation: {} }, versionNegotiation },
  );
  if (answer) client.setRequestHandler("elicitation/create", ({ params }) => answer(params));
  await client.connect(near);
  onTestFinished(() => client.close());
  return client;
}

const resultOf = async (client: Client): Promise<unknown> => (await client.callTool({ name: "one" })).structuredContent;

describe.each(["2025", "2026"])("in the %s protocol", (era) => {
  test("thirty questions at once each get their own answer, from one run of the tool", async () => {
    const messages = Array.from({ length: 30 }, (_, index) => `question ${index}`);
    let runs = 0;
    const work: Work = async ({ client: { ask }, signal }) => {
      runs++;
      const answers = await Promise.all(messages.map((message) => ask(form(message))));
      return [answers.map((answer) => answer?.content?.message), signal.aborted];
    };
    expect(await resultOf(await clientOf(era, work, repeat))).toEqual({ value: [messages, false] });
    expect(runs).toBe(1);
  });

  test("there is no answer from a client without elicitation, nor for a mode that it lacks", async () => {
    const link: Question = { mode: "url", message: "Log in", url: "https://example.test", elicitationId: "1" };
    const asking =
      (question: Question): Work =>
      async ({ client: { ask, canAsk } }) => [canAsk(), (await ask(question)) ?? "none"];
    expect(await resultOf(await clientOf(era, asking(form("Well?"))))).toEqual({ value: [false, "none"] });
    expect(await resultOf(await clientOf(era, asking(link), repeat))).toEqual({ value: [true, "none"] });
  });

  test("a withdrawn question frees the tool, and its late answer does no harm", async () => {
    const withdrawal = new AbortController();
    const withdrawFirst = (question: Question): Answer => {
      withdrawal.abort();
      return repeat(question);
    };
    const client = await clientOf(era, ({ client: { ask } }) => ask(form("Well?"), withdrawal.signal), withdrawFirst);
    expect(await resultOf(client)).toEqual({ value: null });
  });

  test("a question before the user is still answered after the tool has returned, but no new one is asked", async () => {
    const shown = new AbortController();
    const late: { answer?: Promise<unknown>; request?: RequestContext } = {};
    const work: Work = async (request) => {
      Object.assign(late, { request, answer: request.client.ask(form("Approve?")) });
      await new Promise((resolve) => shown.signal.addEventListener("abort", resolve));
      return "went on";
    };
    const answerLater = async (question: Question): Promise<Answer> => {
      shown.abort();
      await new Promise((resolve) => setTimeout(resolve, 20));
      return repeat(question);
    };
    expect(await resultOf(await clientOf(era, work, answerLater))).toEqual({ value: "went on" });
    expect(await late.answer).toMatchObject({ action: "accept" });
    expect(await late.request?.client.ask(form("Another?"))).toBeUndefined();
  });
});

test("a requestState serves once, and only the caller that it was given to", async () => {
  let runs = 0;
  const client = await clientOf("2026", async ({ client: { ask } }) => [++runs, await ask(form("Well?"))], repeat);
  const round = (name: string, more: object = {}): Promise<Record<string, unknown>> =>
    client.request({ method: "tools/call", params: { name, ...more } }, { allowInputRequired: true });
  const first = await round("one");
  const unanswered = await round("one", { requestState: first.requestState });
  expect(unanswered.inputRequests).toEqual(first.inputRequests);

  const answered = { requestState: unanswered.requestState, inputResponses: { "question-1": { action: "decline" } } };
  await expect(round("two", answered)).rejects.toThrow("Nothing was run again");
  expect((await round("one", answered)).structuredContent).toEqual({ value: [1, { action: "decline" }] });
  await expect(round("one", answered)).rejects.toThrow("Nothing was run again");
  expect(runs).toBe(1);
});
