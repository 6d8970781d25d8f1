import { redact } from "../logging/redaction.js";
import { UserError } from "./user-error.js";

const MAX_MESSAGE_CHARACTERS = 20_000;

/** A call or a read that failed, or that named something unknown. A script sees it as `ToolError`. */
export class ToolError extends UserError {
  override readonly name: string = "ToolError";

  constructor(
    message: string,
    /** What lay behind it, for the code that decides what to try next. Unlike a `cause`, it is never shown. */
    readonly reason?: unknown,
  ) {
    // Secrets are hidden before the cut, which could otherwise leave half of one.
    const safe = redact(message);
    super(safe.length > MAX_MESSAGE_CHARACTERS ? `${safe.slice(0, MAX_MESSAGE_CHARACTERS)}…` : safe);
  }
}

/** The call was sent and no answer came, so it may or may not have happened. */
export class OutcomeUnknown extends ToolError {
  override readonly name: string = "OutcomeUnknown";
}

/** Arguments that do not fit the tool; nothing was sent. A script sees it as `TypeError`. */
export class ArgumentError extends UserError {
  override readonly name: string = "ArgumentError";
}

/** The request certainly did not run, so sending it again is safe whatever the tool. */
export class Undelivered extends ToolError {}

/** As `Undelivered`, and the connection is of no more use: its session expired, or its process had ended. */
export class StaleConnection extends Undelivered {}

/** The user's own time limit passed. Trying again would only pass it further. */
export class TimedOut extends OutcomeUnknown {}

export class LoginRequired extends ToolError {
  constructor(
    message: string,
    /** Whether somebody has logged in since. */
    readonly isMended: () => boolean,
  ) {
    super(message);
  }
}

/** So much time has passed since a run's call was noted as sent that the run may be another process's by now. */
export class Overdue extends Undelivered {}
