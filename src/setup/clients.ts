import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import {
  ampFormat,
  type ClientFormat,
  clineFormat,
  continueFormat,
  geminiFormat,
  gooseFormat,
  kiroFormat,
  opencodeFormat,
  usualFormat,
  zedFormat,
} from "../config/client-formats.js";
import { CERTIFICATE_VARIABLES } from "../downstream/launch.js";
import { UserError } from "../errors/user-error.js";
import { didYouMean } from "../text/spelling.js";
import {
  claudeCodeDecisions,
  codexDecisions,
  continueDecisions,
  cursorDecisions,
  type DecisionReader,
  filesIn,
  geminiDecisions,
  gooseDecisions,
  kiroDecisions,
  zedDecisions,
} from "./decisions.js";

/** Where one MCP client keeps its servers, and how it treats them. */
export interface ClientProgram {
  /** As it is typed on the command line. */
  readonly name: string;
  readonly title: string;
  /** The first file of each list is the one that `install` writes. The others are places that the client also reads. */
  readonly userFiles: readonly string[];
  readonly projectFiles: readonly string[];
  readonly section: string;
  readonly format: ClientFormat;
  /** The variables that it passes on to a server. */
  readonly inheritEnv: readonly string[];
  /** Reads what the user has approved and refused, where that is not part of the format. */
  readonly decisions?: DecisionReader;
  /** Some of its switches are in a database of its own, which we do not read. */
  readonly hasHiddenSwitches?: boolean;
}

/** What the protocol's TypeScript SDK passes on. On Windows, every server gets what programs need there. */
const BASIC_VARIABLES = ["PATH", "HOME", "USER", "LOGNAME", "SHELL", "TERM"];
const CODEX_VARIABLES = [...BASIC_VARIABLES, "TMPDIR", "TZ", "LANG", "LC_ALL", "__CF_USER_TEXT_ENCODING"];
export const NETWORK_VARIABLES = ["*_PROXY", "*_proxy", ...CERTIFICATE_VARIABLES];
/** For a client that withholds secrets by rules of its own, or that does not say what it passes on. */
export const ORDINARY_VARIABLES = [
  ...BASIC_VARIABLES,
  ...["TMPDIR", "TZ", "LANG", "LC_*", "XDG_*", "DISPLAY", "WAYLAND_DISPLAY"],
  ...NETWORK_VARIABLES,
];

const configFolder = (): string => process.env.XDG_CONFIG_HOME || join(homedir(), ".config");

function applicationFolder(): string {
  if (process.platform === "darwin") return join(homedir(), "Library", "Application Support");
  if (process.platform === "win32") return process.env.APPDATA || join(homedir(), "AppData", "Roaming");
  return configFolder();
}

/** Puts the files that exist first, so that `install` never starts a second file beside the user's. */
const existingFirst = (...files: string[]): string[] => [...new Set([...files.filter(existsSync), ...files])];

/** The packaged (MSIX) app sees a private copy of the application folder in front of the real one. */
function claudeDesktopFile(): string {
  const name = join("Claude", "claude_desktop_config.json");
  const plain = join(applicationFolder(), name);
  if (process.platform !== "win32") return plain;
  const packages = join(process.env.LOCALAPPDATA || join(homedir(), "AppData", "Local"), "Packages");
  const packaged = filesIn(packages, /^Claude_/).map((folder) => join(folder, "LocalCache", "Roaming", name));
  return [...packaged, plain].find(existsSync) ?? packaged.find((file) => existsSync(dirname(file))) ?? plain;
}

function zedFolder(): string {
  if (process.platform === "win32") return join(applicationFolder(), "Zed");
  return join(process.platform === "darwin" ? join(homedir(), ".config") : configFolder(), "zed");
}

function gooseFolder(): string {
  if (process.env.GOOSE_PATH_ROOT) return join(process.env.GOOSE_PATH_ROOT, "config");
  return process.platform === "win32"
    ? join(applicationFolder(), "Block", "goose", "config")
    : join(configFolder(), "goose");
}

/** Cline once kept the file with its VS Code extension. After it has moved, the old one is out of date. */
function clineFile(extensions: string): string {
  const { CLINE_MCP_SETTINGS_PATH, CLINE_DATA_DIR, CLINE_DIR } = process.env;
  const name = join("settings", "cline_mcp_settings.json");
  const current = join(CLINE_DATA_DIR || join(CLINE_DIR || join(homedir(), ".cline"), "data"), name);
  return CLINE_MCP_SETTINGS_PATH || existingFirst(current, join(extensions, "saoudrizwan.claude-dev", name))[0];
}

/** The project is the current folder. */
export function knownClients(): ClientProgram[] {
  const { env } = process;
  const home = homedir();
  const vscode = join(applicationFolder(), "Code", "User");
  const extensions = join(vscode, "globalStorage");
  const opencode = join(configFolder(), "opencode");
  const continueHome = resolve(env.CONTINUE_GLOBAL_DIR || join(home, ".continue"));
  const blocksIn = (folder: string): string[] => filesIn(join(folder, "mcpServers"), /\.(ya?ml|json)$/);
  const withComments = (file: string): string[] => existingFirst(file, `${file}c`);
  const usual = { projectFiles: [], section: "mcpServers", format: usualFormat, inheritEnv: ORDINARY_VARIABLES };
  return [
    {
      ...usual,
      name: "claude-code",
      title: "Claude Code",
      userFiles: [join(env.CLAUDE_CONFIG_DIR || home, ".claude.json")],
      projectFiles: [resolve(".mcp.json")],
      inheritEnv: ["*"],
      decisions: claudeCodeDecisions,
    },
    {
      ...usual,
      name: "claude-desktop",
      title: "Claude Desktop",
      userFiles: [claudeDesktopFile()],
      inheritEnv: BASIC_VARIABLES,
      hasHiddenSwitches: true,
    },
    {
      ...usual,
      name: "cursor",
      title: "Cursor",
      userFiles: [join(home, ".cursor", "mcp.json")],
      projectFiles: [resolve(".cursor", "mcp.json")],
      decisions: cursorDecisions,
      hasHiddenSwitches: true,
    },
    {
      ...usual,
      name: "vscode",
      title: "VS Code",
      userFiles: [join(vscode, "mcp.json"), join(vscode, "settings.json")],
      projectFiles: [resolve(".vscode", "mcp.json")],
      section: "servers",
      inheritEnv: ["*"],
      hasHiddenSwitches: true,
    },
    {
      ...usual,
      name: "windsurf",
      title: "Windsurf",
      userFiles: [join(home, ".codeium", "windsurf", "mcp_config.json"), join(home, ".codeium", "mcp_config.json")],
    },
    {
      ...usual,
      name: "gemini",
      title: "Gemini CLI",
      userFiles: [join(env.GEMINI_CLI_HOME || home, ".gemini", "settings.json")],
      projectFiles: [resolve(".gemini", "settings.json")],
      format: geminiFormat,
      decisions: geminiDecisions,
    },
    {
      ...usual,
      name: "codex",
      title: "Codex",
      userFiles: [join(env.CODEX_HOME || join(home, ".codex"), "config.toml")],
      projectFiles: [resolve(".codex", "config.toml")],
      section: "mcp_servers",
      inheritEnv: CODEX_VARIABLES,
      decisions: codexDecisions,
    },
    {
      name: "opencode",
      title: "opencode",
      userFiles: [
        ...withComments(join(opencode, "opencode.json")),
        join(opencode, "config.json"),
        ...(env.OPENCODE_CONFIG ? [resolve(env.OPENCODE_CONFIG)] : []),
      ],
      projectFiles: existingFirst(
        ...withComments(resolve("opencode.json")),
        ...withComments(resolve(".opencode", "opencode.json")),
      ),
      section: "mcp",
      format: opencodeFormat,
      inheritEnv: ["*"],
    },
    {
      name: "zed",
      title: "Zed",
      userFiles: [join(zedFolder(), "settings.json")],
      projectFiles: [resolve(".zed", "settings.json")],
      section: "context_servers",
      format: zedFormat,
      inheritEnv: ["*"],
      decisions: zedDecisions,
    },
    {
      ...usual,
      name: "goose",
      title: "Goose",
      userFiles: [join(gooseFolder(), "config.yaml")],
      section: "extensions",
      format: gooseFormat,
      inheritEnv: ["*"],
      decisions: gooseDecisions,
    },
    {
      ...usual,
      name: "continue",
      title: "Continue",
      userFiles: [join(continueHome, "config.yaml"), ...blocksIn(continueHome)],
      projectFiles: [resolve(".continue", "mcpServers", "skillful-mcp.yaml"), ...blocksIn(resolve(".continue"))],
      format: continueFormat,
      decisions: continueDecisions,
      inheritEnv: BASIC_VARIABLES,
      hasHiddenSwitches: true,
    },
    {
      ...usual,
      name: "cline",
      title: "Cline",
      userFiles: [clineFile(extensions)],
      format: clineFormat,
      inheritEnv: BASIC_VARIABLES,
    },
    {
      ...usual,
      name: "roo",
      title: "Roo Code",
      userFiles: [join(extensions, "rooveterinaryinc.roo-cline", "settings", "mcp_settings.json")],
      projectFiles: [resolve(".roo", "mcp.json")],
      format: clineFormat,
      inheritEnv: BASIC_VARIABLES,
    },
    {
      ...usual,
      name: "kiro",
      title: "Kiro",
      userFiles: [join(home, ".kiro", "settings", "mcp.json")],
      projectFiles: [resolve(".kiro", "settings", "mcp.json")],
      format: kiroFormat,
      decisions: kiroDecisions,
    },
    {
      ...usual,
      name: "amp",
      title: "Amp",
      userFiles: env.AMP_SETTINGS_FILE
        ? [resolve(env.AMP_SETTINGS_FILE)]
        : withComments(join(configFolder(), "amp", "settings.json")),
      projectFiles: withComments(resolve(".amp", "settings.json")),
      section: "amp.mcpServers",
      format: ampFormat,
    },
  ];
}

export function filesOf(client: ClientProgram, inProject: boolean | undefined): string[] {
  const files = inProject ? client.projectFiles : client.userFiles;
  if (files.length === 0) throw new UserError(`${client.title} has no file for a project. Leave out --project.`);
  return [...new Set(files)];
}

export const clientNames = (): string[] => knownClients().map(({ name }) => name);

/** Takes the name or the title, however it is spaced. */
export function clientNamed(wanted: string): ClientProgram {
  const bare = (text: string): string => text.toLowerCase().replace(/[-_ ]/g, "");
  const client = knownClients().find(({ name, title }) => [name, title].map(bare).includes(bare(wanted)));
  if (client) return client;
  const names = clientNames();
  throw new UserError(`Unknown client '${wanted}'.${didYouMean(wanted, names)} The clients are: ${names.join(", ")}.`);
}
