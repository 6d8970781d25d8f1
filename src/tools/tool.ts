import type { CallToolResult, ToolAnnotations, Tool as ToolListing } from "@modelcontextprotocol/server";
import { z } from "zod";
import type { App } from "../app/app.js";
import type { RequestContext } from "../caller.js";
import { UserError } from "../errors/user-error.js";
import { parsedJson } from "../json/value.js";

/**
 * One of the four MCP tools. Its file is loaded before the first `tools/list` is answered, so it imports nothing heavy:
 * what it needs arrives in `app`.
 */
export interface AgentTool {
  readonly listing: ToolListing;
  /** A `UserError` that it throws becomes an error result with that text. */
  call(input: unknown, request: RequestContext, app: App): Promise<CallToolResult>;
}

interface AgentToolDeclaration<Input extends z.ZodObject> {
  readonly name: string;
  readonly description: string;
  readonly input: Input;
  readonly annotations?: ToolAnnotations;
  call(input: z.output<Input>, request: RequestContext, app: App): Promise<CallToolResult>;
}

/** Without this, Claude Code hides our tools behind its own search for tools. */
const ALWAYS_LOAD = { "anthropic/alwaysLoad": true };

export function defineTool<Input extends z.ZodObject>(definition: AgentToolDeclaration<Input>): AgentTool {
  const { name, description, input, annotations } = definition;
  return {
    listing: {
      name,
      description,
      inputSchema: advertisedSchema(input),
      ...(annotations && { annotations }),
      _meta: ALWAYS_LOAD,
    },
    async call(given, request, app) {
      const { values, ignored } = checked(name, input, given);
      const result = await definition.call(values, request, app);
      return ignored.length > 0 ? { ...result, content: [...result.content, ...noteOn(name, input, ignored)] } : result;
    },
  };
}

export const textResult = (text: string): CallToolResult => ({ content: [{ type: "text", text }] });

export const errorResult = (text: string): CallToolResult => ({ ...textResult(text), isError: true });

/** Every token of a schema is paid for in each conversation, so what tells an agent nothing is left out. */
function advertisedSchema(input: z.ZodObject): ToolListing["inputSchema"] {
  const { properties, required } = z.toJSONSchema(input, {
    io: "input",
    override: ({ jsonSchema }) => {
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
    },
  });
  // Zod types a schema more loosely than the SDK does, but what it generates is plain JSON.
  return { type: "object", properties, ...(required && { required }) } as ToolListing["inputSchema"];
}

function checked<Input extends z.ZodObject>(
  tool: string,
  input: Input,
  given: unknown,
): { values: z.output<Input>; ignored: string[] } {
  // Some clients send null for each optional argument that the model left out.
  const present = Object.entries(given ?? {}).filter(([, value]) => value !== null);
  const known = Object.keys(input.shape);
  const unknown = present.filter(([name]) => !known.includes(name));
  const values = present
    .filter(([name]) => known.includes(name))
    .map(([name, value]) => [name, fromText(value, input.shape[name])]);
  const parsed = input.safeParse(Object.fromEntries(values), {
    error: (issue) => (issue.input === undefined ? "required" : undefined),
  });
  // To ignore an attempt's id under a wrong name would repeat the attempt's writes.
  const hidesAttempt = unknown.some(
    ([, value]) => typeof value === "string" && /^attempt_(run_)?[\da-f]{16}$/.test(value),
  );
  if (parsed.success && !hidesAttempt) return { values: parsed.data, ignored: unknown.map(([name]) => name) };
  const problems = [
    ...unknown.map(([name]) => `${name}: no such argument`),
    ...(parsed.error?.issues ?? []).map(({ path, message }) => `${path.join(".")}: ${message}`),
  ];
  throw new UserError(`Invalid arguments for ${tool}(${known.join(", ")}):\n- ${problems.join("\n- ")}`);
}

/** Some clients and models send every argument as text. It is read only where text itself would not do. */
function fromText(value: unknown, schema: z.ZodType): unknown {
  if (typeof value !== "string" || schema.safeParse(value).success) return value;
  const text = value.trim();
  if (text === "" || /^(null|none)$/i.test(text)) return undefined;
  const readings = [
    parsedJson(/^(true|false)$/i.test(text) ? text.toLowerCase() : text.replaceAll("'", '"')),
    text.split(/\s*,\s*/),
  ];
  return readings.find((reading) => reading !== undefined && schema.safeParse(reading).success) ?? value;
}

function noteOn(tool: string, input: z.ZodObject, ignored: readonly string[]): CallToolResult["content"] {
  const names = ignored.join(", ").slice(0, 200);
  return textResult(`Note: ${tool} takes only ${Object.keys(input.shape).join(", ")}, and ignored ${names}.`).content;
}
