import { redact } from "../../logging/redaction.js";
import type { Tool } from "../types.js";
import { snakeCase } from "./python-names.js";

/** A model's time grows with the text, and a description's opening says what the tool does. */
const MAX_WORDS = 20;
const MAX_CHARACTERS = 300;

const wordsIn = (name: string): string[] => snakeCase(name).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];

/** What a sentence model reads of a tool. It may be sent to a service, so it holds no secret. */
export function toolText({ skill, name, definition }: Tool): string {
  const own = wordsIn(name);
  const title = [...wordsIn(skill).filter((word) => !own.includes(word)), ...own].join(" ");
  const words = redact(definition.description ?? "")
    .slice(0, MAX_CHARACTERS)
    .split(/[\s*#`|]+/)
    .filter(Boolean);
  return `${title}: ${words.slice(0, MAX_WORDS).join(" ")}`.toWellFormed();
}
