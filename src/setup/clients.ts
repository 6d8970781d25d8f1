import { homedir } from "node:os";
import { join } from "node:path";
import { UserError } from "../errors/user-error.js";
import { didYouMean } from "../text/spelling.js";

/** Where one MCP client keeps its servers. */
export interface ClientProgram {
  /** As it is typed on the command line. */
  readonly name: string;
  readonly title: string;
  readonly userFile: string;
  /** Relative to a project's folder. */
  readonly projectFile?: string;
  /** Places that earlier or later versions use. They are read, never written. */
  readonly otherFiles?: readonly string[];
  readonly section: string;
}

function applicationFolder(): string {
  if (process.platform === "darwin") return join(homedir(), "Library", "Application Support");
  if (process.platform === "win32") return process.env.APPDATA || join(homedir(), "AppData", "Roaming");
  return process.env.XDG_CONFIG_HOME || join(homedir(), ".config");
}

export function knownClients(): ClientProgram[] {
  const home = homedir();
  const applications = applicationFolder();
  return [
    {
      name: "claude-code",
      title: "Claude Code",
      userFile: join(process.env.CLAUDE_CONFIG_DIR || home, ".claude.json"),
      projectFile: ".mcp.json",
      section: "mcpServers",
    },
    {
      name: "claude-desktop",
      title: "Claude Desktop",
      userFile: join(applications, "Claude", "claude_desktop_config.json"),
      section: "mcpServers",
    },
    {
      name: "cursor",
      title: "Cursor",
      userFile: join(home, ".cursor", "mcp.json"),
      projectFile: join(".cursor", "mcp.json"),
      section: "mcpServers",
    },
    {
      name: "vscode",
      title: "VS Code",
      userFile: join(applications, "Code", "User", "mcp.json"),
      projectFile: join(".vscode", "mcp.json"),
      otherFiles: [join(applications, "Code", "User", "settings.json")],
      section: "servers",
    },
    {
      name: "windsurf",
      title: "Windsurf",
      userFile: join(home, ".codeium", "windsurf", "mcp_config.json"),
      otherFiles: [join(home, ".codeium", "mcp_config.json")],
      section: "mcpServers",
    },
    {
      name: "gemini",
      title: "Gemini CLI",
      userFile: join(home, ".gemini", "settings.json"),
      projectFile: join(".gemini", "settings.json"),
      section: "mcpServers",
    },
    {
      name: "codex",
      title: "Codex",
      userFile: join(process.env.CODEX_HOME || join(home, ".codex"), "config.toml"),
      projectFile: join(".codex", "config.toml"),
      section: "mcp_servers",
    },
  ];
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
