// Everything that reached a script since its last snapshot. Durable runs store it, so kinds and fields are only added.
import { z } from "zod";
import { isPlainObject } from "../json/value.js";
import type { MediaBlock, ToolValue } from "../skills/types.js";

const mediaBlockSchema = z.custom<MediaBlock>(isPlainObject);

export const toolValueSchema: z.ZodType<ToolValue> = z.lazy(() =>
  z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("text"), text: z.string() }),
    z.object({
      kind: z.literal("json"),
      source: z.string(),
      text: z.string().optional(),
      isWrapper: z.boolean().optional(),
      extras: z.array(z.union([z.string(), mediaBlockSchema])).optional(),
    }),
    z.object({ kind: z.literal("media"), block: mediaBlockSchema }),
    z.object({ kind: z.literal("list"), items: z.array(toolValueSchema) }),
  ]),
);

const callOutcomeSchema = z.union([
  z.object({ id: z.number(), value: toolValueSchema }),
  z.object({ id: z.number(), error: z.object({ type: z.string(), message: z.string() }) }),
]);

const osAnswerSchema = z.union([
  z.null(),
  z.array(z.string()).readonly(),
  z.strictObject({ kind: z.enum(["file", "directory"]), size: z.number(), modifiedAt: z.number() }),
  z.record(z.string(), z.string()),
]);

export const journalEntrySchema = z.discriminatedUnion("kind", [
  /** The script made a call. The digest of its name and arguments shows whether a replay makes the same one. */
  z.object({ kind: z.literal("call"), id: z.number(), digest: z.string() }),
  /** The server got a call's outcome. Where this stands among the other entries means nothing. */
  z.object({ kind: z.literal("outcome"), outcome: callOutcomeSchema }),
  /** The waiting script went on, with the outcomes of these calls. */
  z.object({ kind: z.literal("wake"), ids: z.array(z.number()) }),
  z.object({ kind: z.literal("clock"), now: z.number() }),
  z.object({ kind: z.literal("random"), base64: z.string() }),
  z.object({
    kind: z.literal("os"),
    operation: z.string(),
    path: z.string(),
    answer: osAnswerSchema.optional(),
    base64: z.string().optional(),
    errorCode: z.string().optional(),
  }),
  /** This much more output was saved, which a replay must not print again. */
  z.object({ kind: z.literal("printed"), chars: z.number() }),
]);

export type CallOutcome = z.output<typeof callOutcomeSchema>;
export type JournalEntry = z.output<typeof journalEntrySchema>;
