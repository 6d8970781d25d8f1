// How a script that did not succeed is explained.
import type { Ending, Problem } from "./protocol.js";

export type Failure = Exclude<Ending, { kind: "value" }>;

const MOST_PROBLEMS = 30;
const SOURCE_LINE_CHARS = 200;

export function describeFailure(failure: Failure): string {
  switch (failure.kind) {
    case "error":
      return failure.traceback.trimEnd() + (failure.hint ? `\nHint: ${failure.hint}` : "");
    case "refused":
      return `The script was not run, and no tool was called. Mend this first:\n${describeProblems(failure.problems)}`;
    case "stopped":
      return "The script was stopped before its end.";
    default:
      return failure.message;
  }
}

export function describeProblems(problems: readonly Problem[]): string {
  const lines = problems
    .slice(0, MOST_PROBLEMS)
    .flatMap(({ type, message, line, sourceLine, hint }) => [
      `line ${line}: ${type}: ${message}`,
      `    ${sourceLine.trim().slice(0, SOURCE_LINE_CHARS)}`,
      ...(hint ? [`  Hint: ${hint}`] : []),
    ]);
  if (problems.length > MOST_PROBLEMS) lines.push(`… and ${problems.length - MOST_PROBLEMS} more`);
  return lines.join("\n");
}
