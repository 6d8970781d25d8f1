import { z } from "zod";
import { findingSettings } from "./finding-settings.js";
import { httpSettings } from "./http-settings.js";
import { runSettings } from "./run-settings.js";

/** Longer than this, a Node timer overflows and fires at once. */
const LONGEST_TIMER_SECS = 2_147_483;

const seconds = z.number().nonnegative().max(LONGEST_TIMER_SECS);
const positiveSeconds = z.number().positive().max(LONGEST_TIMER_SECS);
const count = z.number().int().positive();
const globs = z.array(z.string());
/** YAML and TOML turn `PORT: 8080` into a number, and people write the same in JSON. */
const text = z.union([z.string(), z.number(), z.boolean()], "expected a string").transform(String);

/** The log-in's safety rests on these, or another field sets them. */
const OWN_PARAMETER = /^(client_(id|secret)|code_challenge(_method)?|(grant|response)_type|redirect_uri|scope|state)$/;

const oauthSchema = z
  .object({
    clientId: z.string().optional().describe("A client registered in advance. Default: register dynamically."),
    clientSecret: z.string().optional().describe("The secret of that client, if it has one."),
    scopes: z.array(z.string()).optional().describe("Scopes to ask for. Default: those that the server names."),
    callbackPort: count.max(65_535).optional().describe("The loopback port of the redirect. Default: a free one."),
    redirectUri: z.string().optional().describe("The redirect address that is registered for the client."),
    clientMetadataUrl: z
      .string()
      .regex(/^(https:\/\/[^/]+\/.+)?$/, "expected an https:// address with a path")
      .optional()
      .describe("A client ID metadata document, used where the authorization server takes one."),
    grant: z
      .enum(["authorization_code", "client_credentials"])
      .optional()
      .describe("client_credentials logs in as the client itself, with no browser."),
    issuer: z.string().optional().describe("The authorization server to use. Default: the one that the server names."),
    sendResource: z.boolean().optional().describe("false leaves out the resource parameter."),
    extraParams: z
      .record(
        z.string().refine((name) => !OWN_PARAMETER.test(name), "the log-in sets this parameter itself"),
        text,
      )
      .optional()
      .describe("Further parameters of the log-in request."),
  })
  .refine(
    ({ grant, clientId, clientSecret }) => grant !== "client_credentials" || (clientId && clientSecret),
    "client_credentials needs a clientId and a clientSecret",
  );

/** One entry of `mcpServers`. Fields of other clients are dropped. */
export const serverSchema = z.object({
  type: z
    .enum(["stdio", "http", "sse"])
    .optional()
    .describe("Default: stdio for a command; http, then sse, for a url."),
  command: z.string().min(1).optional().describe("The program of a stdio server."),
  args: z.array(text).default([]).describe("Its arguments."),
  env: z.record(z.string(), text).default({}).describe("Its environment variables."),
  envFile: z.string().optional().describe("A file of NAME=value lines with more of them, relative to this file."),
  cwd: z.string().optional().describe("Its working folder, relative to this file."),
  inheritEnv: globs.default(["PATH"]).describe("Variables passed on from the parent process."),
  url: z.string().min(1).optional().describe("The address of a remote server."),
  headers: z.record(z.string(), text).default({}).describe("Sent with every request to it."),
  headersCommand: z
    .union([z.string(), z.array(text).min(1)], "expected a shell command, or a list of a program and its arguments")
    .optional()
    .describe("A command that prints more headers as JSON. It runs on connecting, and again after a 401."),
  oauth: oauthSchema.default({}).describe("How `skillful-mcp auth` logs in to it."),
  discoverFirst: z.boolean().default(false).describe("Uses revision 2026-07-28 with a server that also speaks 2025."),
  description: z.string().optional().describe("Replaces the server's instructions in list_skills."),
  allowedTools: globs.default([]).describe("Only these tools are offered. Default: all."),
  allowedResources: globs.default([]).describe("Only these resources are offered. Default: all."),
  blockedTools: globs.default([]).describe("These tools are hidden."),
  confirmTools: globs
    .default([])
    .describe('A person must approve each call to these tools. Also takes "@writes" and "@destructive".'),
  directTools: globs.default([]).describe("These tools are also listed as ordinary MCP tools."),
  roots: z
    .union([z.boolean(), z.array(z.string().min(1))], "expected true, false or a list of folders")
    .default(false)
    .describe("true gives it the client's roots; a list gives it these folders, relative to this file."),
  sampling: z.boolean().default(false).describe("Lets it ask the client's model for a message."),
  disabled: z.boolean().default(false).describe("Leaves the server out."),
  timeoutSecs: positiveSeconds.default(300).describe("How long a call may go without an answer or progress."),
  startTimeoutSecs: positiveSeconds.default(60).describe("How long the server may take to start."),
  idleSecs: seconds.default(0).describe("Stops the server after this long without a call. 0: never."),
  maxConcurrency: count.default(32).describe("How many calls may be in flight at once."),
  maxCallsPerMinute: z.number().min(0.001).optional().describe("Further calls wait their turn, evenly spaced."),
  retries: z.number().int().min(0).max(100).default(1).describe("Further tries, where trying again is safe."),
  cacheSecs: seconds.default(0).describe("How long the results of read-only tools are reused."),
  parseJson: z
    .union([z.boolean(), z.literal("rows")], 'expected true, false or "rows"')
    .default(true)
    .describe('false keeps JSON text as text; "rows" always gives a list.'),
});

const limitsSchema = z.strictObject({
  maxDurationSecs: positiveSeconds.default(30).describe("Computing time of a script; waiting is free."),
  maxMemory: count.default(256 * 2 ** 20).describe("Memory of a script, in bytes."),
  maxRecursionDepth: count.default(1000).describe("Depth of Python calls."),
  maxToolCalls: z.number().int().nonnegative().default(10_000).describe("Tool calls of a script."),
  maxAllocations: count.optional().describe("Objects that a script may create."),
  maxSteps: count.optional().describe("Steps that a script may take."),
});

const mountSchema = z.strictObject({
  path: z.string().min(1).describe("The real folder, relative to this file."),
  mode: z.enum(["read-only", "read-write", "overlay"]).default("read-only"),
});

export const settingsSchema = z.strictObject({
  limits: limitsSchema.prefault({}),
  waitSecs: seconds.default(50).describe("How long execute_code waits before a script goes to the background."),
  maxOutputChars: count.min(500).default(30_000).describe("The most characters in one answer to the agent."),
  mounts: z
    .record(z.string().regex(/^\//, "a mount point starts with /"), mountSchema)
    .default({})
    .describe("Folders that scripts can open, by the path that scripts see."),
  env: z.record(z.string(), text).default({}).describe("What scripts see as os.environ."),
  skillPaths: z.array(z.string().min(1)).default([]).describe("Folders of SKILL.md skills, relative to this file."),
  ...findingSettings,
  ...httpSettings,
  ...runSettings,
});

export type ServerFields = z.output<typeof serverSchema>;
export type OAuthOptions = z.output<typeof oauthSchema>;
export type Limits = z.output<typeof limitsSchema>;
export type Mount = z.output<typeof mountSchema>;
export type Settings = z.output<typeof settingsSchema>;
