import * as z from "zod";
import type { App } from "../app/app.js";
import { UserError } from "../errors/user-error.js";
import { defineTool } from "./tool.js";

const description = `Run a Python script in which every tool of every skill is a plain function, as use_skill shows it. \
Chain, loop and filter in one script: only what it prints and its last expression come back.

rows = search(query="x")
[r["id"] for r in rows if r["open"]]

- JSON results are dicts and lists, other results are str. A failed call raises ToolError.
- For parallel calls: await asyncio.gather(a(), b())
- The common standard library can be imported (json, re, datetime, collections, csv, yaml, ...). No pip packages, network or \
subprocesses.
- read_resource(skill, uri) and get_prompt(skill, name, args) work here too.
- A slow script goes on in the background and gives a run id: get_run(id) has its status and result.`;

export const executeCode = defineTool({
  name: "execute_code",
  description,
  input: z.object({
    code: z.string(),
    session: z.string().optional().describe("Any name. Keeps variables for later calls with that name."),
    background: z.boolean().optional().describe("Return a run id at once."),
    resume: z.string().optional().describe("A failed attempt's id."),
  }),
  async call({ code, session, background, resume }, request, app) {
    if (code.trim() === "") throw new UserError("The code is empty. Give a Python script, such as: 1 + 1");
    // Some models fill in every optional argument, with an empty string where they have nothing to say.
    const submission = { code, session: session || undefined, background, resume: resume || undefined };
    const outcome = await app.scripts.execute(submission, request);
    if (outcome.kind === "background") request.client.noteRun?.(outcome.id);
    return (await replies()).replyTo(outcome, submission.session, request.caller, app);
  },
});

type Replies = typeof import("./execute-code-reply.js");
let loading: Promise<Replies> | undefined;

function replies(): Promise<Replies> {
  loading ??= import("./execute-code-reply.js");
  return loading;
}

/** Starts and loads what the first script would otherwise wait for. */
export function expectScript(app: App): void {
  app.scripts.expect();
  // The script's own call reports a failure.
  replies().catch(() => {});
}
