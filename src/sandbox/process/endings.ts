import { type DoneStep, PythonError, SnapshotError } from "skillful-mcp/interpreter";
import { messageOf } from "../../errors/user-error.js";
import type { Ending } from "../protocol.js";
import { resultJson } from "./json-text.js";
import { extraBlocks, forModels, mediaIn, withoutMediaData } from "./media.js";
import { Divergence } from "./recorder.js";

export const NO_VALUE = { kind: "value", media: [], warnings: [] } as const satisfies Ending;

export function valueEnding(step: DoneStep, isDurable: boolean): Ending {
  const { value, warnings, text } = step;
  const json = isDurable ? (resultJson(value) ?? JSON.stringify(text)) : undefined;
  const attached = mediaIn([value, step.extras ?? []]);
  const extras = extraBlocks(step.extras).filter(
    (block) => typeof block === "string" || block.type === "resource_link",
  );
  const blocks = [...attached.map(forModels), ...extras];
  const media = blocks.filter((block) => typeof block !== "string");
  const extraText = blocks.filter((block) => typeof block === "string").join("\n") || undefined;
  return { kind: "value", text: text && withoutMediaData(text, attached), json, media, extraText, warnings };
}

export function failureEnding(error: unknown): Ending {
  if (error instanceof PythonError) {
    const { type, message, traceback, hint } = error;
    const isCleanExit = type === "SystemExit" && ["", "0", "None", "False"].includes(message);
    return isCleanExit ? { ...NO_VALUE, hasExited: true } : { kind: "error", type, message, traceback, hint };
  }
  if (error instanceof Divergence) return { kind: "fault", message: error.message };
  if (error instanceof SnapshotError) {
    return { kind: "fault", message: `The saved state of the script cannot be loaded: ${error.message}` };
  }
  return { kind: "fault", message: `Internal error: ${messageOf(error)}` };
}
