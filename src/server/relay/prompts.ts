// Servers' prompts as our own, so that they stay the client's slash commands.

import {
  type CompleteRequestParams,
  type CompleteResult,
  type GetPromptRequestParams,
  type GetPromptResult,
  INVALID_PARAMS,
  isSpecType,
  type Prompt as PromptListing,
  ProtocolError,
} from "@modelcontextprotocol/server";
import type { App } from "../../app/app.js";
import type { RequestContext } from "../../caller.js";
import type { Prompt } from "../../downstream/offer.js";
import { ToolError } from "../../errors/call-errors.js";
import { listOf, objectOf } from "../../json/value.js";
import { redact } from "../../logging/redaction.js";
import type { Catalog } from "../../skills/types.js";
import { didYouMean } from "../../text/spelling.js";
import { forwardedResult } from "./forwarded-result.js";

/** The protocol's limit. */
const MOST_COMPLETIONS = 100;

interface NamedPrompt {
  readonly skill: string;
  readonly prompt: Prompt;
}

const prefixed = ({ skill, prompt }: NamedPrompt): string => `${skill.replace(/[^\w.-]+/g, "_")}_${prompt.name}`;

/** A prompt keeps its name, unless another skill has one like it. The order of the config decides nothing. */
function promptsByName({ skills }: Catalog): Map<string, NamedPrompt> {
  const all = skills
    .toSorted((one, other) => (one.name < other.name ? -1 : 1))
    .flatMap(({ name, prompts }) => prompts.map((prompt) => ({ skill: name, prompt })));
  const counts = new Map<string, number>();
  for (const { prompt } of all) counts.set(prompt.name, (counts.get(prompt.name) ?? 0) + 1);
  const named = new Map<string, NamedPrompt>();
  for (const entry of all) {
    let { name } = entry.prompt;
    if (counts.get(name) !== 1) for (name = prefixed(entry); counts.has(name) || named.has(name); ) name += "_";
    named.set(name, entry);
  }
  return named;
}

export function promptListings(catalog: Catalog): PromptListing[] {
  return Array.from(promptsByName(catalog), ([name, { prompt }]) => ({
    name,
    title: prompt.title && redact(prompt.title),
    description: prompt.description && redact(prompt.description),
    arguments: prompt.arguments.map(({ name, description, required }) => ({
      name,
      description: description && redact(description),
      required,
    })),
  }));
}

export async function getPrompt(
  { name, arguments: args = {} }: GetPromptRequestParams,
  request: RequestContext,
  app: App,
): Promise<GetPromptResult> {
  const { skill, prompt } = await promptNamed(name, request, app);
  const result = forwardedResult(await app.calls.getPrompt(skill, prompt.name, args, request));
  if (isSpecType.GetPromptResult(result)) return result;
  throw new ToolError(`The server '${skill}' answered prompts/get, but not with a valid list of messages.`);
}

export async function complete(
  { ref, argument, context }: CompleteRequestParams,
  request: RequestContext,
  app: App,
): Promise<CompleteResult> {
  // We list no resource templates, so there is nothing of theirs to complete.
  if (ref.type !== "ref/prompt") return { completion: { values: [] } };
  const { skill, prompt } = await promptNamed(ref.name, request, app);
  const params = { ref: { type: ref.type, name: prompt.name }, argument, context };
  const { values, total, hasMore } = objectOf(
    forwardedResult(await app.calls.complete(skill, params, request)).completion,
  );
  const texts = listOf(values).filter((value) => typeof value === "string");
  return {
    completion: {
      values: texts.slice(0, MOST_COMPLETIONS),
      ...(Number.isInteger(total) && { total: Number(total) }),
      ...((hasMore === true || texts.length > MOST_COMPLETIONS) && { hasMore: true }),
    },
  };
}

async function promptNamed(name: string, { caller, signal }: RequestContext, app: App): Promise<NamedPrompt> {
  const find = (catalog: Catalog): NamedPrompt | undefined => {
    const named = promptsByName(catalog);
    // A name that was listed during a clash still works after it.
    return named.get(name) ?? [...named.values()].find((entry) => prefixed(entry) === name);
  };
  const skills = app.skillsOf(caller);
  const isEnough = (catalog: Catalog): boolean => find(catalog) !== undefined;
  const found = find(skills.current()) ?? find(await skills.catalog({ signal, isEnough }));
  if (found) return found;
  const named = promptsByName(skills.current());
  const sharing = [...named].filter(([, { prompt }]) => prompt.name === name).map(([shown]) => shown);
  const hint =
    sharing.length > 0 ? ` Several skills have it: ${sharing.join(", ")}.` : didYouMean(name, [...named.keys()]);
  throw new ProtocolError(INVALID_PARAMS, `Unknown prompt '${name.slice(0, 200)}'.${hint}`);
}
