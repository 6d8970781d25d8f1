/** A mistake that the user can mend. Its message says everything, so it is shown without a stack. */
export class UserError extends Error {
  override readonly name: string = "UserError";
}

/** The message of anything thrown, with the causes that `fetch` hides behind "fetch failed". */
export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const own = error instanceof AggregateError && !error.message ? messageOf(error.errors[0]) : error.message;
  const cause = error.cause instanceof Error ? messageOf(error.cause) : "";
  return own.includes(cause) ? own : `${own}: ${cause}`;
}

/** The `code` of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): unknown {
  return error instanceof Error && "code" in error ? error.code : undefined;
}
