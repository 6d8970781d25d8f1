import type { Caller } from "../caller.js";
import { defaultCaller } from "../caller.js";
import type { OAuthOptions, ServerFields, Settings } from "./schema.js";
import type { ExpandedVariable } from "./variables.js";

export type { Limits, Mount, OAuthOptions, Settings } from "./schema.js";

/** What a server may ask of the client beyond questions. */
export interface Relayed {
  /** `true` stands for the client's own roots. Folders are absolute. */
  readonly roots?: true | readonly string[];
  readonly sampling?: true;
  /** It has direct tools, whose MCP Apps a client may show. */
  readonly apps?: true;
}

interface Negotiation {
  /** Absent unless it is set, since an endpoint's text is the key of its cached catalog. */
  readonly discoverFirst?: true;
  /** A server learns of these when it connects, and may offer other tools for them. Absent unless one is set. */
  readonly relayed?: Relayed;
}

export interface StdioEndpoint extends Negotiation {
  readonly kind: "stdio";
  readonly command: string;
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly cwd: string | undefined;
  readonly inheritEnv: readonly string[];
}

export interface RemoteEndpoint extends Negotiation {
  /** `auto` tries Streamable HTTP, then SSE. */
  readonly kind: "http" | "sse" | "auto";
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly headersCommand?: HeadersCommand;
  readonly oauth: OAuthOptions;
}

export interface HeadersCommand {
  /** A line for the shell, or a program and its arguments. */
  readonly command: string | readonly string[];
  readonly cwd: string;
}

/** A server that lacks a value which only a person could give. It is listed as failed, and the others start. */
export interface IncompleteEndpoint {
  readonly kind: "incomplete";
  readonly reason: string;
}

export type Endpoint = StdioEndpoint | RemoteEndpoint | IncompleteEndpoint;

type EndpointField = Exclude<keyof StdioEndpoint | keyof RemoteEndpoint, "kind"> | "type" | "envFile" | keyof Relayed;

export interface ServerConfig extends Readonly<Omit<ServerFields, EndpointField | "disabled">> {
  readonly name: string;
  readonly endpoint: Endpoint;
}

/** A checked config: variables are expanded, defaults filled in, and folders absolute. */
export interface Config {
  /** The real, absolute path of the file; undefined when running without one. */
  readonly path: string | undefined;
  /** The file as it was named, which may be a link, and which version of it was read. */
  readonly source: { readonly file: string; readonly version: string } | undefined;
  /** In the file's order, without those that are disabled. */
  readonly servers: readonly ServerConfig[];
  /** For each of those servers, by name, the environment variables that its entry expands. */
  readonly variables: ReadonlyMap<string, readonly ExpandedVariable[]>;
  readonly settings: Settings;
  /** Things that the user should hear of, but that stop nothing. */
  readonly warnings: readonly string[];
}

/** What the token of this name may use under these settings; undefined if there is no such token any more. */
export function callerNamed({ http }: Settings, name: string): Caller | undefined {
  if (name === defaultCaller.name) return defaultCaller;
  return Object.hasOwn(http.tokens, name) ? { name, skills: http.tokens[name].skills } : undefined;
}
