import { ToolError } from "../errors/call-errors.js";

/** A server's wish to be left alone for a while. It travels as the `reason` of whatever error follows from it. */
export class RetryAfter extends Error {
  private readonly until: number;

  private constructor(status: number, milliseconds: number) {
    super(`HTTP ${status}, try again in ${Math.ceil(milliseconds / 1000)} s`);
    this.until = Date.now() + milliseconds;
  }

  /** The header holds seconds, or a date by the server's clock. */
  static of({ status, headers }: Response): RetryAfter | undefined {
    const header = headers.get("retry-after") ?? "";
    const now = Date.parse(headers.get("date") ?? "") || Date.now();
    const milliseconds = /^[\d.]+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - now;
    return milliseconds > 0 ? new RetryAfter(status, milliseconds) : undefined;
  }

  /** How many more milliseconds the server behind this error wants to be left alone. */
  static leftOf(error: unknown): number {
    if (error instanceof RetryAfter) return Math.max(0, error.until - Date.now());
    return error instanceof Error ? RetryAfter.leftOf(error instanceof ToolError ? error.reason : error.cause) : 0;
  }
}
