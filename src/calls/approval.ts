import type { Question } from "../caller.js";
import type { CallRecord } from "../store/records.js";

/**
 * A call as a person is to judge it. Characters that are invisible or reorder text are escaped, which leaves the JSON
 * the same, so that an argument cannot pass for another.
 */
export function exactCall({ skill, tool, exactArguments }: CallRecord): string {
  const escaped = (character: string): string =>
    character.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return `${tool} of ${skill} with ${exactArguments}`.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, escaped);
}

export const approvalQuestion = (call: CallRecord): Question => ({
  message: `Allow the script to call ${exactCall(call)}?`,
  requestedSchema: { type: "object", properties: {} },
});
