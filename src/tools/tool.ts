import type { CallToolResult, ToolAnnotations, Tool as ToolListing } from "@modelcontextprotocol/server";
import { z } from "zod";
import type { App } from "../app/app.js";
import type { RequestContext } from "../caller.js";
import { UserError } from "../errors/user-error.js";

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

export function defineTool<Input extends z.ZodObject>(definition: AgentToolDeclaration<Input>): AgentTool {
  const { name, description, input, annotations } = definition;
  return {
    listing: { name, description, inputSchema: advertisedSchema(input), ...(annotations && { annotations }) },
    call: async (given, request, app) => definition.call(checked(name, input, given), request, app),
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

function checked<Input extends z.ZodObject>(tool: string, input: Input, given: unknown): z.output<Input> {
  // Some clients send null for each optional argument that the model left out.
  const present = Object.entries(given ?? {}).filter(([, value]) => value !== null);
  const known = Object.keys(input.shape);
  const parsed = input.safeParse(Object.fromEntries(present), {
    error: (issue) => (issue.input === undefined ? "required" : undefined),
  });
  const problems = [
    ...present.filter(([name]) => !known.includes(name)).map(([name]) => `${name}: no such argument`),
    ...(parsed.error?.issues ?? []).map(({ path, message }) => `${path.join(".")}: ${message}`),
  ];
  if (parsed.success && problems.length === 0) return parsed.data;
  throw new UserError(`Invalid arguments for ${tool}(${known.join(", ")}):\n- ${problems.join("\n- ")}`);
}
