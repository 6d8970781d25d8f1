import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import spawn from "cross-spawn";
import type { StdioEndpoint } from "../config/config.js";
import { ToolError } from "../errors/call-errors.js";
import { codeOf, messageOf } from "../errors/user-error.js";
import { matcherFor } from "../text/globs.js";
import { HAS_PROCESS_GROUPS, watchTree } from "./process-tree.js";

/** Without these, `npx`, Python, Docker, `ssh` and even sockets fail to start on Windows. */
const WINDOWS_NEEDS = [
  "APPDATA",
  "COMSPEC",
  "HOMEDRIVE",
  "HOMEPATH",
  "LOCALAPPDATA",
  "PATHEXT",
  "PROCESSOR_ARCHITECTURE",
  "PROGRAMDATA",
  "PROGRAMFILES",
  "PROGRAMFILES(X86)",
  "SYSTEMDRIVE",
  "SYSTEMROOT",
  "TEMP",
  "TMP",
  "USERNAME",
  "USERPROFILE",
  "WINDIR",
];

/** These download a server before they run it, and fall silent when they cannot reach its registry. */
const DOWNLOADER = /^(npx|pnpx|bunx|uvx|pipx)(\.cmd|\.exe)?$/i;
const NETWORK_VARIABLE = /^(https?_proxy|no_proxy|npm_config_registry)$/i;

/** Where Node, OpenSSL, Python, curl, git and others look for the authorities that a company has added. */
export const CERTIFICATE_VARIABLES: readonly string[] = [
  "NODE_EXTRA_CA_CERTS",
  "NODE_USE_SYSTEM_CA",
  "SSL_CERT_FILE",
  "SSL_CERT_DIR",
  "REQUESTS_CA_BUNDLE",
  "CURL_CA_BUNDLE",
  "AWS_CA_BUNDLE",
  "GIT_SSL_CAINFO",
  "PIP_CERT",
  "DENO_CERT",
];
const UNTRUSTED_CERTIFICATE =
  /self[-_ ]signed[-_ ]cert|unable.to.(get.(local.)?issuer|verify.(the.first|leaf))|certificate.verify.failed|unknown.?(issuer|authority)|PKIX path|SSL certificate problem/i;

/** The whole environment of a server's process. */
export function childEnvironment(
  { env, inheritEnv }: Pick<StdioEndpoint, "env" | "inheritEnv">,
  parent: NodeJS.ProcessEnv = process.env,
  platform: NodeJS.Platform = process.platform,
): NodeJS.ProcessEnv {
  const isWindows = platform === "win32";
  // Windows does not tell `Path` from `PATH`.
  const normal = (name: string): string => (isWindows ? name.toUpperCase() : name);
  const globs = isWindows && inheritEnv.length > 0 ? [...inheritEnv, ...WINDOWS_NEEDS] : inheritEnv;
  const isInherited = matcherFor(globs.map(normal));
  const overridden = new Set(Object.keys(env).map(normal));
  const inherited = Object.entries(parent).filter(
    ([name]) => isInherited(normal(name)) && !overridden.has(normal(name)),
  );
  return { ...Object.fromEntries(inherited), ...env };
}

function withheldFrom(endpoint: StdioEndpoint): string[] {
  const given = childEnvironment(endpoint);
  return Object.keys(process.env).filter((name) => !(name in given));
}

const isAboutCertificates = (variable: string): boolean => CERTIFICATE_VARIABLES.includes(variable.toUpperCase());

/** For a server that reported `failure`: a sentence on the certificate settings that it was denied, or nothing. */
export function certificateAdvice(endpoint: StdioEndpoint, failure: string): string {
  const withheld = UNTRUSTED_CERTIFICATE.test(failure) ? withheldFrom(endpoint).filter(isAboutCertificates) : [];
  if (withheld.length === 0) return "";
  return ` It does not trust a certificate, and was not given ${withheld.join(", ")}. Add that to its inheritEnv, beside PATH.`;
}

/** For a server that failed to start: a sentence on the network settings that it was denied, or nothing. */
export function networkAdvice(endpoint: StdioEndpoint, stderr: string): string {
  if (!DOWNLOADER.test(basename(endpoint.command))) return certificateAdvice(endpoint, stderr);
  const withheld = withheldFrom(endpoint).filter((name) => NETWORK_VARIABLE.test(name) || isAboutCertificates(name));
  if (withheld.length === 0) return "";
  return ` If it could not download, add what it needs to its inheritEnv, beside PATH: ${withheld.join(", ")}.`;
}

/** Starts a server's process. cross-spawn finds the `.cmd` behind `npx` on Windows, and quotes for it. */
export async function launch(endpoint: StdioEndpoint): Promise<ChildProcess> {
  const { command, args, cwd } = endpoint;
  if (cwd !== undefined && !existsSync(cwd)) throw new ToolError(`its working folder ${cwd} does not exist`);
  const env = childEnvironment(endpoint);
  try {
    const child = spawn(locate(command, env), args, { cwd, env, detached: HAS_PROCESS_GROUPS, windowsHide: true });
    watchTree(child);
    await once(child, "spawn");
    return child;
  } catch (error) {
    throw new ToolError(launchFailure(command, error));
  }
}

export const launchFailure = (command: string, error: unknown): string =>
  codeOf(error) === "ENOENT"
    ? `the command '${command}' was not found`
    : `cannot run '${command}': ${messageOf(error)}`;

/** Node looks only on the child's PATH, which may be another or none. A command on ours is still meant to be found. */
function locate(command: string, env: NodeJS.ProcessEnv): string {
  if (process.platform === "win32" || command.includes("/") || env.PATH === process.env.PATH) return command;
  const folders = [env.PATH, process.env.PATH].flatMap((path) => path?.split(delimiter) ?? []).filter(Boolean);
  return folders.map((folder) => join(folder, command)).find(existsSync) ?? command;
}
