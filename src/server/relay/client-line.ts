import type { ClientCapabilities, Progress, ServerContext } from "@modelcontextprotocol/server";
import type { Question } from "../../caller.js";

/** How long a person has to answer a question. */
export const ANSWER_TIMEOUT_MS = 10 * 60_000;

export function canShow(capabilities: ClientCapabilities | undefined, mode: Question["mode"] = "form"): boolean {
  const modes = capabilities?.elicitation;
  if (modes === undefined) return false;
  // From before there were modes, an empty declaration means forms.
  return modes[mode] !== undefined || (mode === "form" && modes.url === undefined);
}

/** A downstream server's question, without what only made sense on the connection that it came by. */
export function forwarded(question: Question): Question {
  const { _meta, task, ...rest } = question;
  return rest;
}

/** Sends one call's progress. The protocol wants a count that always rises, but each downstream call starts its own. */
export class ProgressReporter {
  private last = Number.NEGATIVE_INFINITY;

  report({ mcpReq }: ServerContext, { progress, total, message }: Progress): void {
    const progressToken = mcpReq._meta?.progressToken;
    if (progressToken === undefined || !Number.isFinite(progress)) return;
    const count = progress > this.last ? { progress, total } : { progress: this.last + 1 };
    this.last = count.progress;
    // Progress for a client that has just gone is no loss.
    mcpReq.notify({ method: "notifications/progress", params: { progressToken, ...count, message } }).catch(() => {});
  }
}
