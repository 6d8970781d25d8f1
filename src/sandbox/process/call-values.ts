// A tool call on its way out of a script, and its outcome on the way in.
import { type CallResult, type CallStep, type HostInput, JsonText } from "skillful-mcp/interpreter";
import type { ToolValue } from "../../skills/types.js";
import type { CallOutcome } from "../../store/journal.js";
import type { CallRequest } from "../protocol.js";
import { argumentOf } from "./json-text.js";
import { mediaValue } from "./media.js";

/** Throws `PythonError` for an argument that cannot be sent. */
export function requestOf({ id, name, args, kwargs, site }: CallStep): CallRequest {
  const keywords = Object.entries(kwargs).map(([keyword, value]) => ({ keyword, ...argumentOf(value) }));
  return { id, name, arguments: [...args.map(argumentOf), ...keywords], site };
}

export const resultOf = (outcome: CallOutcome): CallResult =>
  "error" in outcome ? outcome : { id: outcome.id, value: inputOf(outcome.value) };

function inputOf(value: ToolValue): HostInput {
  switch (value.kind) {
    case "text":
      return value.text;
    case "json":
      return new JsonText(value.source, value.text, {
        isWrapper: value.isWrapper,
        extras: (value.extras ?? []).map((block) => (typeof block === "string" ? block : mediaValue(block))),
      });
    case "media":
      return mediaValue(value.block);
    case "list":
      return value.items.map(inputOf);
  }
}
