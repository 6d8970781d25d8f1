import type { CallToolResult } from "@modelcontextprotocol/server";
import type { App } from "../app/app.js";
import type { Caller } from "../caller.js";
import { describeCall, describeCalls } from "../calls/call-record.js";
import { noteLines } from "../calls/notes.js";
import { describeReuse, resumeOffer } from "../calls/resumption.js";
import { errorOf, outputView } from "../runs/views.js";
import type { Failure } from "../sandbox/failure.js";
import { describeFailure } from "../sandbox/failure.js";
import { mayLackVariable } from "../scripts/hints.js";
import type { Outcome } from "../scripts/scripts.js";
import type { RunDetails } from "../store/store.js";
import { blocksWithinBudget, type Section, withinBudget } from "./output-budget.js";
import { textResult } from "./tool.js";

type Ended = Extract<Outcome, { kind: "ended" }>;
type InBackground = Extract<Outcome, { kind: "background" }>;

const MOST_MEDIA = 20;
const NO_OUTPUT = "The script ran, with no output. To get some, print() or end with an expression.";

/** One text block, followed by the images and audio in the script's value, and then by any notes. */
export async function replyTo(
  outcome: Outcome,
  session: string | undefined,
  caller: Caller,
  app: App,
): Promise<CallToolResult> {
  const told = outcome.kind === "ended" ? endedSections(outcome, session) : backgroundSections(outcome, caller, app);
  const unsaved = outcome.sessionFailure && `The session was not saved. ${outcome.sessionFailure}`;
  const sections = [...told, { text: unsaved ?? "" }].filter(({ text }) => text !== "");
  const ending = outcome.kind === "ended" ? outcome.ending : undefined;
  const extraText = ending?.kind === "value" ? ending.extraText : undefined;
  const texts = await blocksWithinBudget(
    sections.length > 0 ? sections : [{ text: NO_OUTPUT }],
    extraText,
    caller,
    app,
  );
  const media = ending?.kind === "value" ? ending.media.slice(0, MOST_MEDIA) : [];
  const { resumed, calls } = outcome;
  const reuse = resumed && ending ? [describeReuse(calls, resumed, ending.kind === "value")] : [];
  const remarks = [...reuse, ...noteLines(outcome.notes)];
  const notes = remarks.length > 0 ? textResult(remarks.join("\n")).content : [];
  return {
    content: [...texts.flatMap((text) => textResult(text).content), ...media, ...notes],
    ...(ending && ending.kind !== "value" && { isError: true }),
  };
}

/** The answer for a script that ended in the background. */
export async function replyToRun(run: RunDetails, caller: Caller, app: App): Promise<CallToolResult> {
  const isError = run.status === "failed";
  const ending = isError ? [errorOf(run) ?? "", describeCalls(run.calls)] : [run.result.text ?? ""];
  const texts = [withoutLastNewline(outputView(run)), ...ending].filter((text) => text !== "");
  const sections = (texts.length > 0 ? texts : [NO_OUTPUT]).map((text) => ({ text }));
  return { ...textResult(await withinBudget(sections, caller, app)), ...(isError && { isError }) };
}

const withoutLastNewline = (text: string): string => (text.endsWith("\n") ? text.slice(0, -1) : text);

function endedSections(
  { ending, output, calls, isSessionNew, attempt }: Ended,
  session: string | undefined,
): Section[] {
  if (ending.kind === "value") {
    const { text, warnings, media } = ending;
    const surplus = media.length > MOST_MEDIA ? [`only the first ${MOST_MEDIA} of ${media.length} media follow`] : [];
    const notes = [...warnings, ...surplus].map((warning) => `Warning: ${warning}`);
    return [{ text: withoutLastNewline(output) }, { text: text ?? "" }, { text: notes.join("\n") }];
  }
  return [
    { text: withoutLastNewline(output) },
    { text: describeFailure(ending) },
    { text: sessionHint(ending, session, isSessionNew) },
    { text: attempt ? resumeOffer(attempt) : "" },
    { text: describeCalls(calls) },
  ];
}

function sessionHint(failure: Failure, session: string | undefined, isNew = false): string {
  if (session !== undefined && failure.kind === "error" && failure.type === "MemoryError") {
    return "The session's variables count towards the limit. Free the large ones with `del`, or use another session.";
  }
  if (!mayLackVariable(failure)) return "";
  if (session === undefined)
    return "Each call starts fresh. To keep variables between calls, give them the same `session`.";
  if (!isNew) return "";
  return `The session ${JSON.stringify(session)} started empty: it is new, or it expired while idle or with a restart.`;
}

function backgroundSections({ id, reason, output, calls }: InBackground, caller: Caller, app: App): Section[] {
  const skill = app.runsSkillName;
  const getRun = app.skillsOf(caller).current().tool({ skill, name: "get_run" })?.scriptName ?? "get_run";
  const waiting = calls.filter(({ status }) => status === "needs_approval");
  const lines =
    waiting.length > 0
      ? [
          `The script is paused as run ${id}, until a person approves:`,
          ...waiting.slice(0, 20).map(describeCall),
          `Ask the user to run: skillful-mcp runs approve ${id} (or deny). Do not submit the script again.`,
        ]
      : [
          reason === "asked"
            ? `Started in the background as run ${id}.`
            : `The script has not finished, and goes on in the background as run ${id}. Do not submit it again.`,
        ];
  lines.push(`For its status and result, run ${getRun}("${id}") in execute_code.`);
  return [{ text: lines.join("\n") }, { text: output && `Output so far:\n${withoutLastNewline(output)}` }];
}
