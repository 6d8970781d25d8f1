import { withoutNullMembers } from "../json/value.js";
import { isTable, type KeyPath, type Table } from "./document.js";

/** Other clients' names for one of our fields. */
const SYNONYMS: Readonly<Record<string, string>> = {
  transport: "type",
  transportType: "type",
  httpUrl: "url",
  serverUrl: "url",
  http_headers: "headers",
  startup_timeout_sec: "startTimeoutSecs",
  tool_timeout_sec: "timeoutSecs",
};
const ALLOW_LISTS = ["includeTools", "enabled_tools", "tools"];
const BLOCK_LISTS = ["excludeTools", "disabled_tools", "disabledTools"];
const OTHER_TRANSLATED = [
  "enabled",
  "timeout",
  "startup_timeout_ms",
  "env_vars",
  "default_tools_approval_mode",
  "env_http_headers",
  "bearer_token",
  "bearer_token_env_var",
  "auth",
  "scopes",
];

/** Every field of another client that `translateEntry` understands. */
export const FOREIGN_FIELDS: readonly string[] = [
  ...Object.keys(SYNONYMS),
  ...ALLOW_LISTS,
  ...BLOCK_LISTS,
  ...OTHER_TRANSLATED,
];

const TYPES = new Map<string, string | undefined>([
  ["streamablehttp", "http"],
  ["local", "stdio"],
  ["remote", undefined],
  ["", undefined],
]);

export function valueAt(root: unknown, path: KeyPath): unknown {
  return path.reduce((value, key) => (isTable(value) && Object.hasOwn(value, key) ? value[key] : undefined), root);
}

/** The strings of a list in a user's file. Anything else gives none. */
export const textsAt = (root: unknown, path: KeyPath): string[] =>
  [valueAt(root, path)].flat().filter((item) => typeof item === "string");

export function tableAt(root: unknown, path: KeyPath): Table {
  const value = valueAt(root, path);
  return isTable(value) ? value : {};
}

export const tablesAt = (root: unknown, path: KeyPath): Table[] => [valueAt(root, path)].flat().filter(isTable);

/** A server's entry in our own terms. Variables stay unexpanded, and fields that mean nothing to us stay too. */
export function translateEntry(written: Table): Table {
  // Cline's command line nests the command or the address in `transport`.
  const isNested = isTable(written.transport);
  const given = withoutNullMembers(
    isNested ? { ...written, transport: null, ...tableAt(written, ["transport"]) } : written,
  );
  const entry = Object.fromEntries(Object.entries(given).filter(([field]) => !FOREIGN_FIELDS.includes(field)));
  for (const [theirs, ours] of Object.entries(SYNONYMS)) entry[ours] ??= given[theirs];
  if (given.httpUrl !== undefined) entry.type ??= "http";
  if (typeof entry.type === "string") {
    const type = entry.type.toLowerCase().replace(/[-_]/g, "");
    entry.type = TYPES.has(type) ? TYPES.get(type) : type;
  }
  if (given.enabled !== undefined && String(given.enabled) !== "true")
    entry.disabled = String(given.enabled) === "false" || given.enabled;
  if (typeof given.timeout === "number" && given.timeout > 0)
    entry.timeoutSecs ??= timeoutInSeconds(given.timeout, written);
  if (typeof given.startup_timeout_ms === "number") entry.startTimeoutSecs ??= given.startup_timeout_ms / 1000;
  // VS Code writes null for a variable that is to be unset, as all are here unless they are named.
  if (isTable(given.env)) entry.env = withoutNullMembers(given.env);
  if (Array.isArray(given.env_vars))
    entry.inheritEnv ??= ["PATH", ...given.env_vars.map((item) => (isTable(item) ? item.name : item))];
  translateToolLists(given, entry);
  translateApprovalModes(given, entry);
  translateCredentials(given, entry);
  return Object.fromEntries(Object.entries(entry).filter(([, value]) => value !== undefined));
}

/** Gemini counts milliseconds. Cline and Roo count seconds, up to an hour, and are known by their approval lists. */
function timeoutInSeconds(timeout: number, given: Table): number {
  const countsSeconds =
    "autoApprove" in given || "alwaysAllow" in given || "transportType" in given || isTable(given.transport);
  return timeout < 1000 || (countsSeconds && timeout <= 3600) ? timeout : timeout / 1000;
}

function translateToolLists(given: Table, entry: Table): void {
  const block = (tools: unknown): void => {
    entry.blockedTools = [entry.blockedTools ?? [], tools].flat();
  };
  for (const field of BLOCK_LISTS) if (field in given) block(given[field]);
  for (const field of ALLOW_LISTS) {
    const tools = given[field];
    // Only Copilot's `tools` is a list of names; other clients keep settings or descriptions there.
    const isOtherUse = field === "tools" && !(Array.isArray(tools) && tools.every((tool) => typeof tool === "string"));
    if (tools === undefined || isOtherUse) continue;
    // To these clients an empty list means no tool, where ours means every tool.
    if (Array.isArray(tools) && tools.length === 0) block("*");
    else entry.allowedTools ??= tools;
  }
}

/** Codex's `auto` and `writes` go by a tool's annotations. A mode that we do not know asks every time. */
function translateApprovalModes(given: Table, entry: Table): void {
  const asks = (mode: unknown): boolean => mode !== undefined && mode !== "approve";
  const usual = given.default_tools_approval_mode;
  const named = Object.keys(tableAt(given, ["tools"])).filter((tool) =>
    asks(valueAt(given, ["tools", tool, "approval_mode"])),
  );
  const confirmed = asks(usual) ? [usual === "auto" || usual === "writes" ? "@writes" : "*", ...named] : named;
  if (confirmed.length > 0) entry.confirmTools = [entry.confirmTools ?? [], confirmed].flat();
}

/** The fields of an entry that confine its server in a way that we cannot, each with what it does. */
export function confinementsOf(written: Table): Array<[field: string, effect: string]> {
  const sandbox = written.sandboxEnabled === true ? ["sandboxEnabled"] : [];
  const elsewhere = ["environment_id", "experimental_environment"].filter(
    (field) => (written[field] ?? "local") !== "local",
  );
  return [
    ...sandbox.map((field): [string, string] => [field, "runs it in a sandbox"]),
    ...elsewhere.map((field): [string, string] => [field, "runs it in another environment"]),
  ];
}

function translateCredentials(given: Table, entry: Table): void {
  const headers: Table = {};
  if (typeof given.bearer_token === "string") headers.Authorization = `Bearer ${given.bearer_token}`;
  if (typeof given.bearer_token_env_var === "string")
    headers.Authorization = `Bearer \${${given.bearer_token_env_var}}`;
  if (isTable(given.env_http_headers)) {
    for (const [header, variable] of Object.entries(given.env_http_headers)) headers[header] = `\${${variable}:-}`;
  }
  const written = entry.headers ?? {};
  if (Object.keys(headers).length > 0 && isTable(written)) entry.headers = { ...headers, ...written };

  // Claude Code's name, and Codex's.
  entry.headersCommand ??= given.headersHelper ?? given.http_headers_helper;
  entry.headersHelper = entry.http_headers_helper = undefined;

  if (typeof entry.oauth === "boolean") entry.oauth = undefined;
  if (isTable(given.auth) && given.auth.CLIENT_ID !== undefined) {
    entry.oauth ??= {
      clientId: given.auth.CLIENT_ID,
      clientSecret: given.auth.CLIENT_SECRET,
      scopes: given.auth.scopes,
      // A client that was registered for Cursor has Cursor's fixed address.
      redirectUri: "http://localhost:8787/callback",
    };
  }
  if (isTable(entry.oauth)) {
    const { client_id, client_secret, callback_url, callback_port, audiences, ...others } = entry.oauth;
    // Only Gemini writes `enabled`. It now takes any port, and used to take this one.
    const isGeminiClient = others.enabled === true && "clientId" in others && !("callbackPort" in others);
    const translated = Object.entries({
      clientId: client_id,
      clientSecret: client_secret,
      redirectUri: isGeminiClient ? "http://localhost:7777/oauth/callback" : callback_url,
      callbackPort: callback_port,
      extraParams: Array.isArray(audiences) && audiences.length > 0 ? { audience: audiences.join(" ") } : undefined,
    });
    entry.oauth = { ...Object.fromEntries(translated.filter(([, value]) => value !== undefined)), ...others };
  }
  if (typeof given.oauth_resource === "string" && isTable(entry.oauth ?? {})) {
    entry.oauth = { extraParams: { resource: given.oauth_resource }, ...Object(entry.oauth) };
    entry.oauth_resource = undefined;
  }
  const oauth = entry.oauth ?? {};
  if (Array.isArray(given.scopes) && isTable(oauth)) entry.oauth = { scopes: given.scopes, ...oauth };
  if (isTable(entry.oauth) && typeof entry.oauth.scopes === "string") {
    entry.oauth = { ...entry.oauth, scopes: entry.oauth.scopes.split(" ") };
  }
}
