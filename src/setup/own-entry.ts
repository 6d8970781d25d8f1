// The entry with which a client starts this program.
import { delimiter, dirname, isAbsolute, resolve } from "node:path";
import { tableAt, textsAt, translateEntry } from "../config/dialects.js";
import { isTable, type Table } from "../config/document.js";
import { CERTIFICATE_VARIABLES } from "../downstream/launch.js";
import { stateHome } from "../files/state-folder.js";
import { matcherFor } from "../text/globs.js";
import { type ClientProgram, NETWORK_VARIABLES, ORDINARY_VARIABLES } from "./clients.js";
import type { ClientFile } from "./editing/client-file.js";
import { OWN_SCRIPT, ownArguments, startsThisProduct } from "./own-command.js";
import type { ServedConfig } from "./served-config.js";

/** How to name a variable in `env`, for the clients that withhold it from us otherwise. */
const REFERENCES: Readonly<Record<string, (variable: string) => string>> = {
  gemini: (variable) => `$${variable}`,
  cline: (variable) => `\${env:${variable}}`,
  roo: (variable) => `\${env:${variable}}`,
};

/** The entry in our own terms, if it starts this product. */
export function asOwnEntry({ format }: ClientProgram, written: unknown): Table | undefined {
  const entry = isTable(written) ? translateEntry(format.translate?.(written) ?? written) : {};
  return startsThisProduct(entry) ? entry : undefined;
}

/** The arguments that an entry gives to this product, if it starts it with this config. */
export function argumentsFor(client: ClientProgram, written: unknown, configFile: string): string[] | undefined {
  const entry = asOwnEntry(client, written);
  const args = ownArguments([...textsAt(entry, ["command"]), ...textsAt(entry, ["args"])]);
  return args.includes(configFile) || args.includes(`--config=${configFile}`) ? args : undefined;
}

/**
 * Every path is absolute, since a desktop client starts servers with a PATH and a working folder of its own. What the
 * user has added to an `earlier` entry stays.
 */
export function ownEntry(client: ClientProgram, name: string, config: ServedConfig, earlier: Table = {}): Table {
  const command = process.execPath;
  const args = [OWN_SCRIPT, ...(argumentsFor(client, earlier, config.file) ?? ["--config", config.file])];
  const earlierEnv = tableAt(earlier.env ?? earlier.environment ?? earlier.envs, []);
  const forwarded = forwardedVariables(client, config);
  const references = client.name in REFERENCES ? forwarded.filter((variable) => isForwarded(client, variable)) : [];
  const env = {
    ...Object.fromEntries(references.map((variable) => [variable, REFERENCES[client.name](variable)])),
    ...earlierEnv,
    ...recordedVariables(textsAt(earlierEnv, ["PATH"])),
  };
  switch (client.name) {
    case "vscode":
      return { type: "stdio", ...earlier, command, args, env };
    case "codex": {
      const listed = [earlier.env_vars ?? []].flat();
      const env_vars = [...listed, ...forwarded.filter((variable) => !listed.includes(variable))];
      return { ...earlier, command, args, ...(env_vars.length > 0 && { env_vars }), env };
    }
    case "opencode":
      return { type: "local", ...earlier, command: [command, ...args], environment: env };
    case "continue":
      return { name, ...earlier, command, args, env };
    case "goose": {
      // Goose drops PATH from `envs`. On Windows, an app has the user's own.
      const { PATH, ...envs } = env;
      const launcher = process.platform === "win32" ? [] : ["/usr/bin/env", `PATH=${PATH}`];
      const [cmd, ...rest] = [...launcher, command, ...args];
      const description = "The tools of your MCP servers, as skills.";
      return { enabled: true, type: "stdio", name, description, timeout: 300, ...earlier, cmd, args: rest, envs };
    }
    default:
      return { ...earlier, command, args, env };
  }
}

/** Whether our entry makes the client pass this variable on. */
export const isForwarded = (client: ClientProgram, variable: string): boolean =>
  client.name === "codex" || (client.name in REFERENCES && process.env[variable] !== undefined);

/** The variables whose values are written into the entry. None is a secret. */
function recordedVariables(earlierPaths: readonly string[]): Table & { PATH: string } {
  const { env } = process;
  const folders = [env.PATH ?? "", ...earlierPaths, dirname(process.execPath)].flatMap((path) => path.split(delimiter));
  const certificates = CERTIFICATE_VARIABLES.flatMap((variable) => {
    const value = env[variable];
    return value ? [[variable, value.startsWith(".") ? resolve(value) : value]] : [];
  });
  return {
    // A relative folder would let any project that the client opens supply its own `npx`.
    PATH: [...new Set(folders.filter((folder) => isAbsolute(folder)))].join(delimiter),
    ...Object.fromEntries(certificates),
    ...((env.SKILLFUL_MCP_HOME || env.XDG_STATE_HOME) && { SKILLFUL_MCP_HOME: stateHome() }),
  };
}

/** The variables that the config and its servers need, and that the client does not pass on unasked. */
function forwardedVariables(client: ClientProgram, { servers, variables }: ServedConfig): string[] {
  const inherited = servers
    .flatMap(({ entry }) => (entry.url === undefined ? textsAt(entry, ["inheritEnv"]) : NETWORK_VARIABLES))
    // To forward every variable would undo the client's own care with secrets.
    .flatMap((glob) => (glob === "*" ? ORDINARY_VARIABLES : [glob]));
  const isExact = (glob: string): boolean => !/[*?]/.test(glob) && !ORDINARY_VARIABLES.includes(glob);
  const present = Object.keys(process.env).filter(matcherFor(inherited)).sort();
  const isGiven = matcherFor([...client.inheritEnv, ...Object.keys(recordedVariables([]))]);
  return [...new Set([...variables, ...inherited.filter(isExact), ...present])].filter((name) => !isGiven(name));
}

/** Continue refuses a file that does not say what it is. */
export async function readyForEntries(client: ClientProgram, file: ClientFile): Promise<ClientFile> {
  const needsHeading = client.name === "continue" && file.text.trim() === "";
  return needsHeading ? file.withText("name: Local Config\nversion: 1.0.0\nschema: v1\n") : file;
}
