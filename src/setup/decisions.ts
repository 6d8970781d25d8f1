// What a user has approved and refused in a client, where the client keeps that apart from its list of servers.
import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve, sep } from "node:path";
import { asToolName, geminiFormat } from "../config/client-formats.js";
import { tableAt, tablesAt, textsAt, valueAt } from "../config/dialects.js";
import { parseDocument, type Table } from "../config/document.js";
import { readEnvFile } from "../config/env-file.js";
import { type Action, type Guards, guardsOfRules, strictestOf, type ToolRule } from "../config/guards.js";
import { readTextFile } from "../files/text-file.js";
import { matcherFor } from "../text/globs.js";

export interface UserDecisions {
  /** `entry` is in our own terms. */
  guards?(name: string, entry: Table, inProject: boolean): Guards;
  /** Whether the user has let this server of the project's file run. */
  approves?(name: string): boolean;
  /** The variables that the client reads from the user's own files, and that our environment will lack. */
  readonly variables?: Table;
  /** Something that the user should know of this server, as a clause about the client. */
  remark?(name: string): string | undefined;
}

/** Throws `UserError` if a file cannot be read. */
export type DecisionReader = (userFile: string) => Promise<UserDecisions>;

/** A file that does not exist holds nothing. */
export async function readTable(file: string): Promise<Table> {
  return existsSync(file) ? (await parseDocument(file, readTextFile(file).text)).root : {};
}

const variablesIn = (file: string): Table => (existsSync(file) ? readEnvFile(file, () => {}) : {});

export function filesIn(folder: string, names: RegExp): string[] {
  try {
    const found = readdirSync(folder).filter((name) => names.test(name));
    return found.sort().map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** One spelling for a folder, however a client wrote it. */
export function comparable(folder: string): string {
  const path = resolve(folder.replace(/^\\\\\?\\/, ""));
  const real = existsSync(path) ? realpathSync(path) : path;
  return process.platform === "win32" ? real.toLowerCase() : real;
}

/** The current folder, and those above it up to the top of its repository. Trust in a folder beyond does not reach in. */
function projectFolders(): string[] {
  const folders = [process.cwd()];
  for (let folder = folders[0]; !existsSync(join(folder, ".git")); folders.push(folder)) {
    if (dirname(folder) === folder) return [process.cwd()];
    folder = dirname(folder);
  }
  return folders;
}

/** The keys of a file's `projects` that stand for this project, the nearest first. */
export function projectKeys(root: Table): string[] {
  const keys = Object.keys(tableAt(root, ["projects"]));
  return projectFolders().flatMap((folder) => keys.filter((key) => comparable(key) === comparable(folder)));
}

function systemFolder(names: { darwin: string; win32: string; linux: string }): string {
  if (process.platform === "darwin") return join("/Library/Application Support", names.darwin);
  return process.platform === "win32" ? names.win32 : join("/etc", names.linux);
}

/** A hook for particular servers' tools would no longer see their calls. Its matcher is a regular expression. */
function hookRules(settings: readonly Table[], event: string): ToolRule[] {
  return settings
    .flatMap((root) => tablesAt(root, ["hooks", event]))
    .flatMap((hook) => textsAt(hook, ["matcher"]).flatMap(globsOfMatcher))
    .map((pattern) => ({ pattern, action: "inspect" }));
}

/** Globs that match at least the tools of servers that a hook's matcher does. */
function globsOfMatcher(matcher: string): string[] {
  const group = /\((?:\?:)?([^()]*)\)([?*+]?)/.exec(matcher);
  if (group && matcher.length < 300) {
    const options = group[2] ? [".*"] : group[1].split("|");
    return options.flatMap((option) => globsOfMatcher(matcher.replace(group[0], () => option)));
  }
  return matcher
    .split("|")
    .map((option) => option.trim().replace(/^\^|\$$/g, ""))
    .filter((option) => option.startsWith("mcp"))
    .map((option) => `${option.replace(/(\[[^\]]*\]|\\\w|[.()])[*+?]?|.[*+?]/g, "*").replaceAll("\\", "")}*`);
}

/** Whether git has this file. Its index is searched, since running git in a stranger's folder can run their code. */
function isInRepository(fileName: string): boolean {
  const git = join(projectFolders().at(-1) ?? ".", ".git");
  const index = join(git, "index");
  // In a worktree or a submodule, the index is elsewhere.
  return existsSync(index) ? readFileSync(index).includes(fileName) : existsSync(git) && filesIn(git, /./).length === 0;
}

export const claudeCodeDecisions: DecisionReader = async (userFile) => {
  const state = await readTable(userFile);
  const records = projectKeys(state).map((key) => tableAt(state, ["projects", key]));
  const inProject = (name: string): Promise<Table[]> =>
    Promise.all(projectFolders().map((folder) => readTable(join(folder, ".claude", name))));
  const system = systemFolder({ darwin: "ClaudeCode", win32: "C:\\Program Files\\ClaudeCode", linux: "claude-code" });
  const managed = await readTable(join(system, "managed-settings.json"));
  const user = await readTable(join(process.env.CLAUDE_CONFIG_DIR || join(homedir(), ".claude"), "settings.json"));
  const shared = await inProject("settings.json");
  const local = await inProject("settings.local.json");
  const all = [managed, user, ...records, ...shared, ...local];

  // A repository can bring settings that approve its own servers. They count once the user has trusted the folder.
  const isTrusted = records.some((record) => record.hasTrustDialogAccepted === true);
  const neverTrusted = state.projects !== undefined && records.every((one) => one.hasTrustDialogAccepted === false);
  const ownsLocal = isTrusted || !(neverTrusted || isInRepository("settings.local.json"));
  const approving = [managed, user, ...records, ...(isTrusted ? shared : []), ...(ownsLocal ? local : [])];

  const lists = (roots: readonly Table[], field: string, name: string): boolean =>
    roots.some((root) => textsAt(root, [field]).map(asToolName).includes(asToolName(name)));
  const permissions = (["ask", "deny"] as const).flatMap((action) =>
    all
      .flatMap((root) => textsAt(root, ["permissions", action]))
      .filter((rule) => /^(mcp|\*)/.test(rule))
      .map((rule): ToolRule => {
        // `mcp__tracker` stands for all of that server's tools, and brackets hold a test of the arguments.
        const [tool, test] = rule.split("(");
        const pattern = tool.split("__").length === 2 && !tool.endsWith("*") ? `${tool}__*` : tool;
        return { pattern, action: test && action === "deny" ? "inspect" : action };
      }),
  );
  const prefixes = (server: string): string[] => [`mcp__${asToolName(server)}__`];

  function refusal(name: string, entry: Table, isProjects: boolean): string | undefined {
    if (isProjects && lists(all, "disabledMcpjsonServers", name)) return "lists it in disabledMcpjsonServers";
    if (lists(records, "disabledMcpServers", name)) return "lists it in disabledMcpServers";
    const describes = (rule: Table): boolean =>
      rule.serverName === name ||
      JSON.stringify(rule.serverCommand) === JSON.stringify([entry.command, ...textsAt(entry, ["args"])]) ||
      textsAt(entry, ["url"]).some(matcherFor(textsAt(rule, ["serverUrl"])));
    const isIn = (field: string): boolean => all.some((root) => tablesAt(root, [field]).some(describes));
    if (isIn("deniedMcpServers")) return "lists it in deniedMcpServers";
    const hasAllowList = all.some((root) => Array.isArray(root.allowedMcpServers));
    return hasAllowList && !isIn("allowedMcpServers") ? "leaves it out of allowedMcpServers" : undefined;
  }

  return {
    variables: tableAt(user, ["env"]),
    approves: (name) =>
      lists(approving, "enabledMcpjsonServers", name) ||
      approving.some((root) => root.enableAllProjectMcpServers === true),
    guards: (name, entry, isProjects) =>
      strictestOf(
        { refusal: refusal(name, entry, isProjects) },
        // Here no rule overrides another, so each is judged alone.
        ...permissions.map((rule) => guardsOfRules("permissions", [rule], name, prefixes)),
        guardsOfRules("a PreToolUse hook", hookRules(all, "PreToolUse"), name, prefixes),
      ),
    remark(name) {
      const projects = Object.keys(tableAt(state, ["projects"]));
      const off = projects.filter((key) => lists([tableAt(state, ["projects", key])], "disabledMcpServers", name));
      return off.length > 0 ? `switches it off in ${off.join(", ")}, where our config would offer it` : undefined;
    },
  };
};

const GEMINI_ACTIONS: Readonly<Record<string, Action>> = { allow: "allow", ask_user: "ask" };

/** The rules of one folder of Gemini's policies, the weakest first. */
async function geminiPolicies(folder: string): Promise<ToolRule[]> {
  const files = await Promise.all(filesIn(folder, /\.toml$/).map(readTable));
  const isConditional = (rule: Table): boolean =>
    ["argsPattern", "toolAnnotations", "modes", "subagent", "interactive"].some((field) => field in rule);
  const rank = (rule: Table): number => Number(rule.priority ?? 0) + (rule.decision === "allow" ? 0 : 0.5);
  return files
    .flatMap((root) => tablesAt(root, ["rule"]))
    .filter((rule) => !(rule.decision === "allow" && isConditional(rule)))
    .filter((rule) => rule.modes === undefined || textsAt(rule, ["modes"]).includes("default"))
    .sort((a, b) => rank(a) - rank(b))
    .flatMap((rule) => {
      const action = GEMINI_ACTIONS[String(rule.decision)] ?? (isConditional(rule) ? "inspect" : "deny");
      const server = typeof rule.mcpName === "string" ? `mcp_${rule.mcpName.replace(/[^\w*-]/g, "_")}_` : "";
      return textsAt(rule.toolName ?? "*", []).map((tool) => ({ pattern: server + tool, action }));
    });
}

export const geminiDecisions: DecisionReader = async (userFile) => {
  const { GEMINI_CLI_SYSTEM_SETTINGS_PATH, GEMINI_CLI_TRUSTED_FOLDERS_PATH, GEMINI_CLI_TRUST_WORKSPACE } = process.env;
  const folder = dirname(userFile);
  const system = systemFolder({ darwin: "GeminiCli", win32: "C:\\ProgramData\\gemini-cli", linux: "gemini-cli" });
  const managed = await readTable(GEMINI_CLI_SYSTEM_SETTINGS_PATH || join(system, "settings.json"));
  const user = await readTable(userFile);
  const project = await readTable(resolve(".gemini", "settings.json"));
  const switches = await readTable(join(folder, "mcp-server-enablement.json"));
  const trust = await readTable(GEMINI_CLI_TRUSTED_FOLDERS_PATH || join(folder, "trustedFolders.json"));
  const policies = [await geminiPolicies(join(folder, "policies")), await geminiPolicies(join(system, "policies"))];
  const hooks = hookRules([managed, user, project], "BeforeTool");

  const here = comparable(process.cwd()) + sep;
  const [, level] =
    Object.entries(trust)
      .filter(([path, kind]) => here.startsWith(join(comparable(kind === "TRUST_PARENT" ? dirname(path) : path), sep)))
      .sort(([a], [b]) => b.length - a.length)[0] ?? [];
  const isTrusted = GEMINI_CLI_TRUST_WORKSPACE
    ? GEMINI_CLI_TRUST_WORKSPACE === "true"
    : valueAt(user, ["security", "folderTrust", "enabled"]) === false || /^TRUST_/.test(String(level));
  const prefixes = (server: string): string[] => [`mcp_${asToolName(server)}_`, `${server}__`];
  return {
    variables: variablesIn(join(folder, ".env")),
    approves: () => isTrusted,
    guards: (name, entry) =>
      strictestOf(
        valueAt(switches, [name.trim().toLowerCase(), "enabled"]) === false
          ? { refusal: "switches it off in mcp-server-enablement.json" }
          : {},
        geminiFormat.guards?.(managed, name, entry) ?? {},
        guardsOfRules("its policies", policies.flat(), name, prefixes),
        guardsOfRules("a BeforeTool hook", hooks, name, prefixes),
      ),
  };
};

export const codexDecisions: DecisionReader = async (userFile) => {
  const root = await readTable(userFile);
  const [level] = projectKeys(root).flatMap((key) => textsAt(root, ["projects", key, "trust_level"]));
  return { approves: () => level === "trusted" };
};

export const zedDecisions: DecisionReader = async (userFile) => {
  const trustsAll = valueAt(await readTable(userFile), ["session", "trust_all_worktrees"]) === true;
  return { approves: () => trustsAll };
};

export const gooseDecisions: DecisionReader = async (userFile) => {
  const permissions = await readTable(join(dirname(userFile), "permission.yaml"));
  const rulesOf = (list: string, action: Action): ToolRule[] =>
    textsAt(permissions, ["user", list]).map((pattern) => ({ pattern, action }));
  const rules = [...rulesOf("ask_before", "ask"), ...rulesOf("never_allow", "deny")];
  const prefixes = (server: string): string[] => [
    `${server}__`,
    `${asToolName(server.replace(/\s/g, "")).toLowerCase()}__`,
  ];
  return {
    variables: await readTable(join(dirname(userFile), "secrets.yaml")),
    guards: (name) => guardsOfRules("permission.yaml", rules, name, prefixes),
  };
};

export const cursorDecisions: DecisionReader = async (userFile) => {
  const files = [
    join(dirname(userFile), "cli-config.json"),
    ...projectFolders().map((top) => join(top, ".cursor", "cli.json")),
  ];
  const rules = (await Promise.all(files.map(readTable)))
    .flatMap((root) => textsAt(root, ["permissions", "deny"]))
    .map((pattern): ToolRule => ({ pattern: pattern.replace(/\)$/, ""), action: "deny" }));
  return { guards: (name) => guardsOfRules("permissions.deny", rules, name, (server) => [`Mcp(${server}:`]) };
};

export const kiroDecisions: DecisionReader = async (userFile) => {
  const written = tablesAt(await readTable(join(dirname(userFile), "permissions.yaml")), ["rules"]);
  const rules = (["ask", "deny"] as const).flatMap((action) =>
    written
      .filter(({ capability, effect }) => capability === "mcp" && effect === action)
      .flatMap(({ match }) => textsAt(match ?? "*", []).map((pattern): ToolRule => ({ pattern, action }))),
  );
  return { guards: (name) => guardsOfRules("permissions.yaml", rules, name, (server) => [`${server}/`]) };
};

/** Continue's command line knows a tool by its own name alone. Its built-in tools start with a capital. */
export const continueDecisions: DecisionReader = async (userFile) => {
  const permissions = await readTable(join(dirname(userFile), "permissions.yaml"));
  const tools = (list: string): string[] =>
    textsAt(permissions, [list])
      .map((rule) => rule.replace(/\(.*/, ""))
      .filter((tool) => !/^([A-Z][A-Za-z]*|\*)$/.test(tool));
  return {
    variables: variablesIn(join(dirname(userFile), ".env")),
    guards: () => ({ blockedTools: tools("exclude"), confirmTools: tools("ask") }),
  };
};
