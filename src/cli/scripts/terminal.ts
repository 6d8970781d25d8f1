// A person at a terminal, in the place of an agent's client.

import { createInterface } from "node:readline/promises";
import { setTimeout as sleep } from "node:timers/promises";
import type { ClientLine } from "../../caller.js";
import { defaultCaller, type RequestContext } from "../../caller.js";
import { exactCall } from "../../calls/approval.js";
import { describeCalls } from "../../calls/call-record.js";
import { noteLines } from "../../calls/notes.js";
import { harmless, withTerminalAlone, write, writeScriptOutput } from "../../logging/output.js";
import { describeFailure } from "../../sandbox/failure.js";
import type { Outcome, Submission } from "../../scripts/scripts.js";
import { Turns } from "../../waiting/turns.js";

/** Asks, and gives the line that was typed. */
export type AskLine = (question: string, signal?: AbortSignal) => Promise<string>;

/** The script is neither done nor failed, as sysexits.h has it for a temporary failure. */
const EXIT_PAUSED = 75;
const EXIT_INTERRUPTED = 130;
/** Long enough to read what the terminal has already gathered. */
const TYPED_AHEAD_MS = 100;

export const isInteractive = (): boolean => process.stdin.isTTY === true && process.stderr.isTTY === true;

export const promptOnce: AskLine = async (question, signal) => {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  // A prompt takes Ctrl-C for itself, and it should stop the command here as it does anywhere else.
  terminal.on("SIGINT", () => process.kill(process.pid, "SIGINT"));
  const closed = new Promise<string>((resolve) => terminal.once("close", () => resolve("")));
  try {
    // What was typed earlier may be the answer to a prompt that the script printed.
    const isClosed = await Promise.race([sleep(TYPED_AHEAD_MS, false), closed.then(() => true)]);
    if (isClosed) return "";
    terminal.write(null, { ctrl: true, name: "u" });
    return await Promise.race([terminal.question(question, { signal }), closed]);
  } finally {
    terminal.close();
  }
};

export async function confirm(question: string, prompt: AskLine = promptOnce, signal?: AbortSignal): Promise<boolean> {
  const answer = await withTerminalAlone(() => prompt(`${harmless(question)} [y/N] `, signal));
  return /^y(es)?$/i.test(answer.trim());
}

/** Only a question with a yes or a no for an answer is put to the person. */
export function terminalRequest(signal: AbortSignal, prompt: AskLine = promptOnce): RequestContext {
  const turns = new Turns();
  const client: ClientLine = {
    origin: process,
    progress() {},
    canAsk: isInteractive,
    async ask(question, withdrawn = signal) {
      const hasFields = !("requestedSchema" in question) || Object.keys(question.requestedSchema.properties).length > 0;
      if (!isInteractive() || hasFields) return undefined;
      const endTurn = await turns.take("", withdrawn).catch(() => undefined);
      if (!endTurn) return undefined;
      try {
        return (await confirm(question.message, prompt, withdrawn))
          ? { action: "accept", content: {} }
          : { action: "decline" };
      } catch {
        return undefined;
      } finally {
        endTurn();
      }
    },
  };
  return { caller: defaultCaller, signal, client };
}

/** A person waits for as long as it takes, and sees output as it comes. */
export const ON_TERMINAL = {
  waitSecs: Number.POSITIVE_INFINITY,
  print: ({ stream, text }) => writeScriptOutput(stream, text),
} satisfies Partial<Submission>;

/** Prints how a script ended, and gives the exit code for it. */
export function show(outcome: Outcome): number {
  const tell = (...lines: string[]): void => write("stderr", lines.map((line) => line && `${line}\n`).join(""));
  tell(...noteLines(outcome.notes));
  if (outcome.kind === "background") {
    const waiting = outcome.calls.filter(({ status }) => status === "needs_approval");
    tell(
      `The script is paused as run ${outcome.id}, until a person approves:`,
      ...waiting.map((call) => `  ${exactCall(call)}`),
      `After \`skillful-mcp runs approve ${outcome.id}\`, a server or worker with this config goes on with it.`,
    );
    return EXIT_PAUSED;
  }
  const { ending, calls } = outcome;
  if (ending.kind === "value") {
    if (ending.text !== undefined) writeScriptOutput("stdout", `${ending.text}\n`);
    tell(ending.extraText ?? "", ...ending.warnings.map((warning) => `Warning: ${warning}`));
    return 0;
  }
  if (ending.kind === "error" && ending.type === "SystemExit") {
    if (/^-?\d+$/.test(ending.message)) return Number(BigInt.asUintN(8, BigInt(ending.message)));
    writeScriptOutput("stderr", ending.message && `${ending.message}\n`);
  } else tell(describeFailure(ending), describeCalls(calls));
  return ending.kind === "stopped" ? EXIT_INTERRUPTED : 1;
}
