// The text by which an agent learns of skills and tools.

import type { Caller } from "../caller.js";
import { defaultCaller } from "../caller.js";
import type { Prompt, Resource, ToolDefinition } from "../downstream/offer.js";
import { ToolError } from "../errors/call-errors.js";
import type { PlainObject } from "../json/value.js";
import { objectOf, textOf } from "../json/value.js";
import { redact } from "../logging/redaction.js";
import { didYouMean } from "../text/spelling.js";
import { finderAmong } from "./catalog/spellings.js";
import { boundsOf, describeBounds } from "./schema/bounds.js";
import { pythonLiteral, pythonType } from "./schema/python-type.js";
import { alternativesOf } from "./schema/resolve.js";
import { GET_PROMPT, READ_RESOURCE, SCRIPT_FUNCTIONS_SKILL } from "./script-functions.js";
import type { Catalog, Parameter, Skill, Tool } from "./types.js";

const SKILL_LINE_CHARACTERS = 300;
const FAILURE_LINE_CHARACTERS = 700;
const INDEX_LINE_CHARACTERS = 80;
const MAX_DEFAULT_CHARACTERS = 100;
const MAX_NOTE_DEPTH = 3;
const MAX_NOTES = 80;

export interface DescribeOptions {
  /** Show these tools in full, and nothing else. */
  readonly tools?: readonly string[] | undefined;
  readonly maxChars: number;
  /** Whose results have shown the shapes. */
  readonly caller?: Caller;
}

/** Secrets are hidden before the cut, which could otherwise leave half of one. */
export function oneLine(text: string, maxCharacters: number = Number.POSITIVE_INFINITY): string {
  const line = redact(text).replace(/\s+/g, " ").trim();
  return line.length > maxCharacters ? `${line.slice(0, maxCharacters - 1).toWellFormed()}…` : line;
}

const indented = (text: string): string =>
  text
    .trim()
    .replace(/\r\n?/g, "\n")
    .replace(/^(?=.)/gm, "  ");
export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** `- name: description`, with the cause if the skill has failed. */
export function skillLine(skill: Skill): string {
  // Text that the user wrote for this line is kept whole; a server's instructions can run to pages.
  const limit = skill.description === skill.instructions ? SKILL_LINE_CHARACTERS : undefined;
  const description = oneLine(skill.description, limit) || contentsLine(skill);
  return `- ${skill.name}: ${[description, stateNote(skill)].filter(Boolean).join(" ")}`.trimEnd();
}

function contentsLine({ tools, resources }: Skill): string {
  if (tools.length === 0) return resources.length > 0 ? counted(resources.length, "resource") : "";
  const names = tools.slice(0, 8).map((tool) => tool.scriptName);
  return `${counted(tools.length, "tool")}: ${names.join(", ")}${tools.length > names.length ? ", …" : ""}`;
}

function stateNote({ state, failure = "" }: Skill): string {
  if (state === "failed") return `(unavailable: ${oneLine(failure, FAILURE_LINE_CHARACTERS)})`;
  return state === "starting" ? "(still starting)" : "";
}

/** `name(a: str, b: int (1..100) = None) -> TYPE  # read-only`. Long enums are cut unless `isWhole`. */
export function signature(tool: Tool, isWhole = false): string {
  const { inputSchema, outputSchema = {} } = tool.definition;
  const parameters = tool.parameters.map((parameter) => {
    const type = pythonType(parameter.schema, inputSchema, isWhole ? Number.POSITIVE_INFINITY : undefined);
    const bounds = shownBounds(parameter.schema, inputSchema);
    const annotated = `${parameter.scriptName}: ${redact(type)}${bounds && ` (${bounds})`}`;
    return parameter.required && parameter.fallback === undefined
      ? annotated
      : `${annotated} = ${redact(defaultOf(parameter, inputSchema))}`;
  });
  // A schema that says nothing lets anything through, but nearly always belongs to a tool with no parameters.
  const isSilent = parameters.length === 0 && !inputSchema.additionalProperties && !inputSchema.patternProperties;
  if (tool.acceptsOtherKeywords && !isSilent) parameters.push("**kwargs");
  const returned = pythonType(resultSchemaOf(tool.definition), outputSchema);
  return `${tool.scriptName}(${parameters.join(", ")}) -> ${redact(returned)}${effectOf(tool.definition)}`;
}

/** That a text or list must not be empty goes without saying. */
function shownBounds(schema: unknown, root: PlainObject): string {
  const bounds = boundsOf(alternativesOf(schema, root));
  return describeBounds(bounds.filter(({ of, relation, limit }) => of === "number" || relation === "<=" || limit > 1));
}

/** Only what the server has said itself. By the protocol's defaults every silent tool would be marked destructive. */
function effectOf({ annotations }: ToolDefinition): string {
  if (annotations?.readOnlyHint) return "  # read-only";
  return annotations?.destructiveHint ? "  # destructive" : "";
}

/** The schema of what a script gets: the declared one, opened if it only wraps the real result. */
function resultSchemaOf({ outputSchema }: ToolDefinition): unknown {
  return outputSchema?.["x-fastmcp-wrap-result"] ? objectOf(outputSchema.properties).result : outputSchema;
}

function defaultOf({ schema }: Parameter, root: PlainObject): string {
  const literal = pythonLiteral(alternativesOf(schema, root)[0].keywords.default);
  return literal.length > MAX_DEFAULT_CHARACTERS ? "..." : literal;
}

/** The signature, and indented below it all that is known of the tool. */
export function describeTool(tool: Tool, caller: Caller = defaultCaller, isWhole = false): string {
  const { description = "", inputSchema } = tool.definition;
  const notes: string[] = [];
  for (const { scriptName, schema } of tool.parameters) collectNotes(scriptName, schema, inputSchema, [], notes);
  const observed = tool.observedType(caller);
  const details = [
    description,
    ...notes,
    observed === undefined ? "" : `Has returned: ${observed}`,
    tool.needsApproval ? "A person must approve each call." : "",
  ];
  return [signature(tool, isWhole), ...details.map((detail) => redact(indented(detail))).filter(Boolean)].join("\n");
}

/** The descriptions of a parameter and of the fields within it. */
function collectNotes(
  place: string,
  schema: unknown,
  root: PlainObject,
  outer: readonly unknown[],
  notes: string[],
): void {
  if (schema === undefined || outer.includes(schema) || outer.length > MAX_NOTE_DEPTH) return;
  if (outer.length > 0 && notes.length >= MAX_NOTES) return;
  const forms = alternativesOf(schema, root).map(({ keywords }) => keywords);
  const description = forms.map((form) => textOf(form.description)).find(Boolean);
  const format = forms.map((form) => textOf(form.format)).find((name) => name && !/^(u?int|float|double)/.test(name));
  // The signature has the bounds of the parameter itself.
  const limits = [format, outer.length > 0 && shownBounds(schema, root)].filter(Boolean).join(", ");
  const note = `${place}: ${oneLine([description, limits && `(${limits})`].filter(Boolean).join(" "))}`;
  if ((description || limits) && !notes.includes(note)) notes.push(note);
  // Unions of many large objects would multiply the work at every level.
  for (const { items, properties } of forms.slice(0, 4)) {
    collectNotes(`${place}[]`, items, root, [...outer, schema], notes);
    for (const [key, field] of Object.entries(objectOf(properties)).slice(0, 20)) {
      collectNotes(`${place}.${key}`, field, root, [...outer, schema], notes);
    }
  }
}

/** All of a skill, or if that is over `maxChars`, the fullest index of it that fits. */
export function describeSkill(catalog: Catalog, skill: Skill, { tools, maxChars, caller }: DescribeOptions): string {
  const inFull = (tool: Tool): string => describeTool(tool, caller);
  if (tools !== undefined && tools.length > 0) {
    const asked = new Set(tools.map((name) => findTool(catalog, skill, name)));
    return Array.from(asked, (tool) => describeTool(tool, caller, true)).join("\n\n");
  }
  const instructions = skill.instructions.trim() || skill.description;
  const join = (parts: readonly string[]): string => [stateNote(skill), ...parts].filter(Boolean).join("\n\n");
  const full = join([instructions, ...skill.tools.map(inFull), ...otherSections(catalog, skill)]);
  if (full.length <= maxChars) return full || "This skill offers no tools, resources or prompts.";
  if (skill.kind === "folder") return full;

  const opening = [
    oneLine(instructions, maxChars / 8),
    `This is an index of ${counted(skill.tools.length, "tool")}. For full detail pass tools=["name", …] to use_skill, or search with list_skills(query).`,
  ];
  const closing = otherSections(catalog, skill, maxChars / 16);
  const summaries = skill.tools.map((tool) => {
    return `- ${tool.scriptName}: ${oneLine(tool.definition.description ?? "", INDEX_LINE_CHARACTERS)}`;
  });
  const withSummaries = join([...opening, summaries.join("\n"), ...closing]);
  if (withSummaries.length <= maxChars) return withSummaries;
  const room = maxChars - join([...opening, ...closing]).length - 2;
  return join([
    ...opening,
    fitted(
      skill.tools.map((tool) => tool.scriptName),
      ", ",
      room,
    ),
    ...closing,
  ]);
}

function findTool(catalog: Catalog, skill: Skill, name: string): Tool {
  const called = catalog.functions.get(name);
  const tool =
    called && (called.skill === skill.name || skill.tools.includes(called))
      ? called
      : (catalog.tool({ skill: skill.name, name }) ?? finderAmong(skill.tools)(name));
  if (tool) return tool;
  const hint = called
    ? ` It belongs to '${called.skill}'.`
    : didYouMean(
        name,
        skill.tools.map(({ scriptName }) => scriptName),
      );
  throw new ToolError(`The skill '${skill.name}' has no tool '${name.slice(0, 200)}'.${hint}`);
}

/** Resources, templates and prompts, each list cut to `room` characters. */
function otherSections(catalog: Catalog, skill: Skill, room: number = Number.POSITIVE_INFINITY): string[] {
  const call = (name: string, rest: string): string => {
    const scriptName = catalog.tool({ skill: SCRIPT_FUNCTIONS_SKILL, name })?.scriptName ?? name;
    return `${scriptName}(${JSON.stringify(skill.name)}, ${rest})`;
  };
  const section = (title: string, lines: readonly string[]): string =>
    lines.length > 0 ? `${title}:\n${fitted(lines, "\n", room)}` : "";
  const reading = `read_resource, or in a script ${call(READ_RESOURCE, "uri")}`;
  return [
    section(`Resources (${reading})`, skill.resources.map(resourceLine)),
    section(
      skill.resources.length > 0 ? "Resource templates" : `Resource templates (${reading})`,
      skill.templates.map(resourceLine),
    ),
    section(`Prompts (in a script: ${call(GET_PROMPT, "name, arguments")})`, skill.prompts.map(promptLine)),
  ];
}

const listLine = (name: string, description: string | undefined): string =>
  oneLine(description ? `- ${name}: ${description}` : `- ${name}`);

const resourceLine = ({ uri, description }: Resource): string => listLine(uri, description);

function promptLine(prompt: Prompt): string {
  const names = prompt.arguments.map(({ name, required }) => (required ? name : `${name}?`));
  return listLine(`${prompt.name}(${names.join(", ")})`, prompt.description);
}

/** As many items as fit in `room` characters, and a count of the rest. */
function fitted(items: readonly string[], separator: string, room: number): string {
  const all = items.join(separator);
  if (all.length <= room) return all;
  let left = room - `… and ${items.length} more`.length;
  const shown = items.filter((item) => {
    left -= item.length + separator.length;
    return left >= 0;
  });
  return [...shown, `… and ${items.length - shown.length} more`].join(separator);
}
