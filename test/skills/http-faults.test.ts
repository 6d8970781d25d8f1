// Event streams, sessions, waiting and cookies, as servers and their gateways use them.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { eventLineSplitter } from "../../src/text/lines.js";
import { workspace } from "../fixtures/workspace.js";
import { type Handlers, RawServer, rawTool, said, type Visit } from "./fixtures/raw-server.js";
import { call, callForText, eventually, openRegistry, READ_ONLY } from "./fixtures/registry.js";

async function connect(handlers: Handlers, entry: object = {}) {
  const server = await RawServer.start("2025", handlers);
  return { server, registry: await openRegistry(workspace(), { s: { url: server.url, ...entry } }) };
}

const answerTo = ({ id }: Visit): string => JSON.stringify({ jsonrpc: "2.0", id, result: said("streamed") });

describe("an event stream", () => {
  const pollsOf = (server: RawServer): Visit[] => server.seen("GET").filter(({ headers }) => headers["last-event-id"]);
  const primed: Handlers = { "tools/call": (visit) => visit.stream().end("id: e1\nretry: 5\ndata:\n\n") };

  test("is resumed from its last id, however many polls bring nothing", async () => {
    const { registry, server } = await connect({
      ...primed,
      GET(visit, server) {
        if (!visit.headers["last-event-id"]) return;
        const [request] = server.seen("tools/call");
        visit
          .stream()
          .end(["", ": wait\n\n", "id: e2\n\n", "", `data: ${answerTo(request)}\n\n`][pollsOf(server).length - 1]);
      },
    });
    expect(await callForText(registry, "act")).toBe("streamed");
    expect(pollsOf(server).map(({ headers }) => headers["last-event-id"])).toEqual(["e1", "e1", "e1", "e2", "e2"]);
  });

  test("is given up with its call", async () => {
    const control = new AbortController();
    const { registry, server } = await connect({
      ...primed,
      GET(visit) {
        if (!visit.headers["last-event-id"]) return;
        visit.stream().write(": wait\n\n");
        control.abort(new Error("enough"));
      },
    });
    await expect(call(registry, "act", "{}", { signal: control.signal })).rejects.toThrow("enough");
    await eventually(() => expect(pollsOf(server)[0].response.closed).toBe(true));
  });

  test.each([
    ["CR line ends", "event: message\rdata: ANSWER\r\r"],
    ["mixed line ends", ": hello\r\nid: 1\rdata: ANSWER\n\r"],
    ["a byte order mark", "\uFEFFdata: ANSWER\r\n\r\n"],
  ])("may have %s", async (_what, event) => {
    const { registry } = await connect({
      "tools/call": (visit) => visit.stream().write(event.replace("ANSWER", answerTo(visit))),
    });
    expect(await callForText(registry, "act")).toBe("streamed");
  });

  test("has the same lines however its bytes are cut", () => {
    const body = fc.string({ unit: fc.constantFrom("a", "é", "\r", "\n") });
    fc.assert(
      fc.property(body, fc.integer({ min: 1, max: 5 }), (text, size) => {
        const lines: unknown[] = [];
        const feed = eventLineSplitter(1000, (line) => lines.push(line));
        const bytes = Buffer.from(text);
        for (let start = 0; start < bytes.length; start += size) feed(bytes.subarray(start, start + size));
        expect(lines).toEqual(text.split(/\r\n|\r|\n/).slice(0, -1));
      }),
      { seed: 7, numRuns: 1000 },
    );
  });
});

describe("a session", () => {
  test.each<[string, (visit: Visit) => void]>([
    ["session_name is too long", (visit) => visit.refuse(400, -32602, "session_name is too long")],
    ["Session not found", (visit) => visit.send(400, "Session not found")],
    ["The index is not initialized", (visit) => visit.refuse(400, -32000, "The index is not initialized")],
    ["No such issue", (visit) => visit.refuse(404, -32602, "No such issue")],
  ])("has not expired when one call is refused with %j", async (words, refuse) => {
    const { registry, server } = await connect({ "tools/call": refuse });
    await expect(call(registry, "act")).rejects.toThrow(new RegExp(`'s' refused act: HTTP 40[04]: ${words}$`));
    expect([server.seen("tools/call").length, server.seen("initialize").length]).toEqual([1, 1]);
  });

  test.each([
    [400, "Bad Request: No valid session ID provided"],
    [400, "That session is over"],
    [404, "Gone"],
  ])("is renewed when everything is refused with %i %j", async (status, words) => {
    let isExpired = false;
    const { registry, server } = await connect({
      "*": (visit) => isExpired && visit.refuse(status, -32000, words),
      initialize() {
        isExpired = false;
      },
    });
    await call(registry, "act");
    isExpired = true;
    expect(await callForText(registry, "act")).toBe("done");
    expect(server.seen("initialize")).toHaveLength(2);
  });
});

describe("Retry-After", () => {
  /** Refuses everything for a second from the first request, and says so. */
  function closedForASecond(status: number, header = "1", more = {}): (visit: Visit) => void {
    let opensAt: number | undefined;
    return (visit) => {
      opensAt ??= visit.at + 950;
      if (visit.at < opensAt) visit.send(status, "", { "retry-after": header, ...more });
    };
  }

  test.each([
    ["seconds", "1", {}],
    ["a date by the server's clock", "Sat, 01 Jan 2000 00:00:01 GMT", { date: "Sat, 01 Jan 2000 00:00:00 GMT" }],
  ])("is waited for, as %s", async (_form, header, more) => {
    const { registry, server } = await connect({ "tools/call": closedForASecond(429, header, more) });
    expect(await callForText(registry, "act")).toBe("done");
    expect(server.seen("tools/call")).toHaveLength(2);
  });

  test("holds the next call back too", async () => {
    const { registry } = await connect({ "tools/call": closedForASecond(429) }, { retries: 0 });
    await expect(call(registry, "act")).rejects.toThrow("429");
    expect(await callForText(registry, "act")).toBe("done");
  });

  test("with 503 has a read sent again, but not a write", async () => {
    const { registry, server } = await connect({ "tools/call": closedForASecond(503) });
    server.tools = [rawTool("act", READ_ONLY)];
    expect(await callForText(registry, "act")).toBe("done");
    const writing = await connect({ "tools/call": closedForASecond(503) });
    await expect(call(writing.registry, "act")).rejects.toMatchObject({ name: "OutcomeUnknown" });
    expect(writing.server.seen("tools/call")).toHaveLength(1);
  });

  test("beyond timeoutSecs is an error that gives the time", async () => {
    const { registry, server } = await connect({ "tools/call": closedForASecond(429, "3600") });
    await expect(call(registry, "act")).rejects.toThrow(
      "'s' is refusing requests for now (HTTP 429, try again in 3600 s)",
    );
    expect(server.seen("tools/call")).toHaveLength(1);
  });

  test("puts off the next start", async () => {
    const { registry, server } = await connect({
      initialize: (visit, server) =>
        server.seen("initialize").length === 1 && visit.send(429, "", { "retry-after": "2" }),
    });
    await eventually(async () => expect((await registry.skill("s")).state).toBe("ready"));
    const [first, second] = server.seen("initialize");
    expect(second.at - first.at).toBeGreaterThan(1900);
  });
});

test("cookies go back on their own connection alone, beside those of the config", async () => {
  const server = await RawServer.start("2025", {
    initialize({ response, headers }) {
      if (headers.cookie)
        response.setHeader("set-cookie", ["replica=b; Path=/", "own=theirs", "far=1; Path=/elsewhere"]);
    },
    "tools/call"(visit) {
      visit.answer(said(visit.headers.cookie ?? "none"), { "set-cookie": "replica=; Path=/; Max-Age=0" });
    },
  });
  const registry = await openRegistry(workspace(), {
    a: { url: server.url, headers: { Cookie: "own=mine" } },
    b: { url: server.url },
  });
  expect(await callForText(registry, "b_act")).toBe("none");
  expect(await callForText(registry, "a_act")).toBe("own=mine; replica=b");
  expect(await callForText(registry, "a_act")).toBe("own=mine");
});
