import type { Question } from "../caller.js";
import type { CallRecord } from "../store/records.js";

type Judged = Pick<CallRecord, "skill" | "tool" | "exactArguments">;

/**
 * A call as a person is to judge it. Characters that are invisible or reorder text are escaped, which leaves the JSON
 * the same, so that an argument cannot pass for another.
 */
export function exactCall({ skill, tool, exactArguments }: Judged): string {
  const escaped = (character: string): string =>
    character.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return `${tool} of ${skill} with ${exactArguments}`.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, escaped);
}

export const approvalQuestion = (call: Judged, maker: "script" | "agent" = "script"): Question => ({
  message: `Allow the ${maker} to call ${exactCall(call)}?`,
  requestedSchema: { type: "object", properties: {} },
});
