// The clients whose files need more than other names for our fields: how each writes a server, and guards it.
import { matcherFor } from "../text/globs.js";
import { tableAt, tablesAt, textsAt, valueAt } from "./dialects.js";
import { isTable, type KeyPath, type Table } from "./document.js";
import { type Action, type Guards, guardsOfRules, strictestOf, type ToolRule } from "./guards.js";

export interface ClientFormat {
  /** Where its servers are, if that is not one of the usual sections. */
  readonly section?: KeyPath;
  /** Whether a member of the section is in this format. Other clients use the same section names for other things. */
  recognizes?(entry: Table): boolean;
  /** Whether the client itself provides this server, so that there is nothing for us to start. */
  isBuiltIn?(entry: Table): boolean;
  /** Gives an entry that `translateEntry` understands. Fields that mean nothing to us stay. */
  translate?(entry: Table): Table;
  /** What the rest of a file says about one server. */
  guards?(root: Table, name: string, entry: unknown): Guards;
}

/** A copy of an entry with each of its strings rewritten. */
export function withTexts(entry: Table, rewrite: (text: string) => string): Table {
  return JSON.parse(JSON.stringify(entry, (_field, value) => (typeof value === "string" ? rewrite(value) : value)));
}

const positive = (value: unknown): number | undefined => (Number(value) > 0 ? Number(value) : undefined);
const rulesOf = (patterns: string[], action: Action): ToolRule[] => patterns.map((pattern) => ({ pattern, action }));
export const asToolName = (name: string): string => name.replace(/[^\w-]/g, "_");
/** A secret that the client kept for itself. As an input, its absence costs only the server that needs it. */
const secretNamed = (name: string): string => `\${input:${name}}`;

/** Lists of servers beside the servers, as Gemini CLI has them. They count in a file of any name. */
function switchedOffByLists(root: Table, name: string): Guards {
  const lists = (field: string): boolean =>
    textsAt(root, ["mcp", field]).some((listed) => listed.trim().toLowerCase() === name.trim().toLowerCase());
  if (lists("excluded")) return { refusal: "lists it in mcp.excluded" };
  const hasAllowList = Array.isArray(valueAt(root, ["mcp", "allowed"]));
  return hasAllowList && !lists("allowed") ? { refusal: "leaves it out of mcp.allowed" } : {};
}

export const usualFormat: ClientFormat = { guards: switchedOffByLists };

export const geminiFormat: ClientFormat = {
  // Gemini CLI fills in `$NAME` anywhere, and leaves it as it is if there is no such variable.
  translate: (entry) =>
    withTexts(entry, (text) =>
      text.replace(/\$\{[^}]*\}|\$([A-Za-z_]\w*)/g, (all, name?: string) => (name ? `\${${name}:-${all}}` : all)),
    ),
  guards(root, name) {
    // A tool is excluded by its own name as well as by its full one. Brackets hold the arguments of a shell command.
    const patterns = [...textsAt(root, ["tools", "exclude"]), ...textsAt(root, ["excludeTools"])]
      .filter((tool) => !tool.includes("("))
      .map((tool) => (/^mcp_|__/.test(tool) ? tool : `${name}__${tool}`));
    const prefixes = (server: string): string[] => [`mcp_${asToolName(server)}_`, `${server}__`];
    const excluded = guardsOfRules("tools.exclude", rulesOf(patterns, "deny"), name, prefixes);
    return strictestOf(switchedOffByLists(root, name), excluded);
  },
};

export const opencodeFormat: ClientFormat = {
  section: ["mcp"],
  recognizes: ({ type, enabled }) => type === "local" || type === "remote" || typeof enabled === "boolean",
  translate(written) {
    const { command, environment, timeout, oauth, ...entry } = withTexts(written, (text) =>
      text.replace(/\{env:([^}]+)\}/g, "$${$1:-}").replace(/\{file:[^}]+\}/g, "$$$&"),
    );
    const [program, ...args] = [command].flat();
    const { scope, ...login } = isTable(oauth) ? oauth : {};
    // A client that was registered for opencode has opencode's address.
    if (login.clientId) login.redirectUri ??= `http://127.0.0.1:${login.callbackPort ?? 19876}/mcp/oauth/callback`;
    const milliseconds = positive(timeout);
    return {
      ...entry,
      ...(program !== undefined && { command: program, args }),
      env: environment,
      oauth: isTable(oauth) ? { ...login, scopes: scope } : undefined,
      timeoutSecs: milliseconds && milliseconds / 1000,
      startTimeoutSecs: milliseconds && milliseconds > 60_000 ? milliseconds / 1000 : undefined,
    };
  },
  guards(root, name) {
    const agent = tableAt(root, ["agent", String(root.default_agent ?? "build")]);
    const rules = [root, agent].flatMap(({ tools, permission }): ToolRule[] => {
      const permissions = isTable(permission) ? permission : { ...(permission !== undefined && { "*": permission }) };
      return Object.entries({ ...(isTable(tools) && tools), ...permissions }).flatMap(
        ([pattern, value]): ToolRule[] => {
          // A table decides by a call's subject, which for a server's tool is always `*`.
          const decision = isTable(value) ? value["*"] : value;
          if (decision === undefined) return [];
          const allows = decision === true || decision === "allow";
          return [{ pattern, action: allows ? "allow" : decision === "ask" ? "ask" : "deny" }];
        },
      );
    });
    return guardsOfRules("tools or permission", rules, name, (server) => [`${asToolName(server)}_`]);
  },
};

export const zedFormat: ClientFormat = {
  section: ["context_servers"],
  isBuiltIn: ({ command, url }) => !command && !url,
  translate({ command, timeout, source: _source, ...entry }) {
    // Earlier versions nest the arguments and variables in `command`.
    const { path, ...nested } = isTable(command) ? command : { path: command };
    return { ...entry, ...nested, command: path, timeoutSecs: positive(timeout) };
  },
  guards(root, name) {
    const profile = tableAt(root, [
      "agent",
      "profiles",
      String(valueAt(root, ["agent", "default_profile"]) ?? "write"),
    ]);
    const switches = Object.entries(tableAt(profile, ["context_servers", name, "tools"]));
    const profileRules: ToolRule[] = [
      { pattern: "*", action: profile.enable_all_context_servers === false ? "deny" : "allow" },
      ...switches.map(
        ([tool, isOn]): ToolRule => ({ pattern: `mcp:${name}:${tool}`, action: isOn ? "allow" : "deny" }),
      ),
    ];
    const permissions = tableAt(root, ["agent", "tool_permissions"]);
    const actionOf = (rule: unknown): Action => {
      const usual = valueAt(rule, ["default"]) ?? (permissions.default === "deny" ? "deny" : "allow");
      if (usual === "deny") return "deny";
      if (tablesAt(rule, ["always_deny"]).length > 0) return "inspect";
      return usual === "allow" && tablesAt(rule, ["always_confirm"]).length === 0 ? "allow" : "ask";
    };
    const permissionRules = Object.entries({ "*": {}, ...tableAt(permissions, ["tools"]) }).map(([pattern, rule]) => ({
      pattern,
      action: actionOf(rule),
    }));
    const prefixes = (server: string): string[] => [`mcp:${server}:`];
    return strictestOf(
      guardsOfRules("agent.profiles", profileRules, name, prefixes),
      guardsOfRules("agent.tool_permissions", permissionRules, name, prefixes),
    );
  },
};

export const gooseFormat: ClientFormat = {
  section: ["extensions"],
  recognizes: ({ type, enabled }) => typeof type === "string" && enabled !== undefined,
  isBuiltIn: ({ type }) => !["stdio", "sse", "streamable_http"].includes(String(type)),
  translate(written) {
    const { cmd, uri, envs, env_keys, timeout, available_tools, description, name: _name, ...entry } = written;
    const secrets = textsAt(env_keys, []).map((key) => [key, secretNamed(key)]);
    const env: Table = { ...(isTable(envs) && envs), ...Object.fromEntries(secrets) };
    // A remote server's variables serve only to fill in its address and its headers.
    const filled = withTexts({ url: uri, headers: entry.headers }, (text) =>
      text.replace(/\$\{\s*(\w+)\s*\}|\$(\w+)/g, (all, braced, bare) => String(valueAt(env, [braced ?? bare]) ?? all)),
    );
    return {
      ...entry,
      ...(cmd === undefined ? filled : { command: cmd, env }),
      description: description || undefined,
      timeoutSecs: positive(timeout),
      allowedTools: Array.isArray(available_tools) && available_tools.length === 0 ? undefined : available_tools,
    };
  },
};

export const continueFormat: ClientFormat = {
  section: ["mcpServers"],
  // An item with `uses` names a block on Continue's hub.
  isBuiltIn: ({ uses }) => uses !== undefined,
  translate(written) {
    const {
      name: _name,
      apiKey,
      requestOptions,
      connectionTimeout,
      ...entry
    } = withTexts(written, (text) =>
      text.replace(/\$\{\{\s*secrets\.([^\s}]+)\s*\}\}/g, (_all, name: string) => secretNamed(name)),
    );
    const { headers, ...otherOptions } = tableAt(requestOptions, []);
    const authorization = typeof apiKey === "string" && { Authorization: `Bearer ${apiKey}` };
    const milliseconds = positive(connectionTimeout);
    return {
      ...entry,
      ...((authorization || isTable(headers)) && { headers: { ...authorization, ...tableAt(headers, []) } }),
      ...(Object.keys(otherOptions).length > 0 && { requestOptions: otherOptions }),
      startTimeoutSecs: milliseconds && milliseconds / 1000,
    };
  },
};

export const kiroFormat: ClientFormat = {
  translate({ oauth, oauthScopes, ...entry }) {
    const { oauthScopes: scopes = oauthScopes, redirectUri, ...login } = tableAt(oauth, []);
    // Kiro also takes just a host and a port, and then supplies the rest itself.
    const [, port] = /^[\w.]*:(\d+)$/.exec(String(redirectUri)) ?? [];
    const redirect = port ? `http://localhost:${port}/oauth/callback` : redirectUri;
    return { ...entry, ...((oauth ?? scopes) !== undefined && { oauth: { ...login, scopes, redirectUri: redirect } }) };
  },
};

/** Cline and Roo count `timeout` in seconds, however large it is. */
export const clineFormat: ClientFormat = {
  translate: ({ timeout, ...entry }) => ({ timeoutSecs: positive(timeout), ...entry }),
};

const AMP_ACTIONS: Readonly<Record<string, Action>> = { allow: "allow", ask: "ask", reject: "deny" };

export const ampFormat: ClientFormat = {
  section: ["amp.mcpServers"],
  guards(root, name, entry) {
    const prefixes = (server: string): string[] => [`mcp__${server}__`, `mcp__${server.replace(/\W/g, "_")}__`];
    const fullNames = (field: string): string[] =>
      textsAt(root, [field])
        .filter((tool) => !tool.startsWith("builtin:"))
        .map((tool) => (/^(mcp|\*)/.test(tool) || field === "amp.tools.enable" ? tool : `mcp__${name}__${tool}`));
    const enabled = fullNames("amp.tools.enable");
    const switches = [
      ...rulesOf(enabled.length > 0 ? ["*"] : [], "deny"),
      ...rulesOf(enabled, "allow"),
      ...rulesOf(fullNames("amp.tools.disable"), "deny"),
    ];
    // The first rule that matches decides. One that allows only some calls leaves the others to the next.
    const permissions = tablesAt(root, ["amp.permissions"])
      .filter(({ action, matches, context }) => action !== "allow" || (matches ?? context) === undefined)
      .map(
        ({ tool, action, matches }): ToolRule => ({
          pattern: String(tool),
          action: matches === undefined ? (AMP_ACTIONS[String(action)] ?? "inspect") : "inspect",
        }),
      )
      .reverse();
    return strictestOf(
      isRejectedByAmp(root, entry) ? { refusal: "rejects it in amp.mcpPermissions" } : {},
      guardsOfRules("amp.tools", switches, name, prefixes),
      guardsOfRules("amp.permissions", permissions, name, prefixes),
    );
  },
};

function isRejectedByAmp(root: Table, entry: unknown): boolean {
  const [command, args, url] = ["command", "args", "url"].map((field) => textsAt(entry, [field]));
  const candidates: Table = {
    command: command.flatMap((program) => [program, [program, ...args].join(" ")]),
    args: command.map(() => args.join(" ")),
    url,
  };
  const first = tablesAt(root, ["amp.mcpPermissions"]).find((rule) =>
    Object.keys(tableAt(rule, ["matches"])).every((field) => {
      const patterns = textsAt(rule, ["matches", field]);
      // A regular expression is not run: it is taken to match where that refuses the server.
      const fitsUnseen = rule.action !== "allow" && patterns.some((pattern) => /^\/.+\/$/.test(pattern));
      return textsAt(candidates, [field]).some((text) => fitsUnseen || matcherFor(patterns)(text));
    }),
  );
  return first !== undefined && first.action !== "allow";
}
