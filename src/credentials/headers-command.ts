// Headers that a command prints, for credentials that are short-lived or kept in a vault.

import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import spawn from "cross-spawn";
import type { HeadersCommand } from "../config/config.js";
import { noteNamedValue } from "../config/secrets.js";
import { expandHome } from "../config/variables.js";
import { ToolError, Undelivered } from "../errors/call-errors.js";
import { codeOf, messageOf } from "../errors/user-error.js";
import { parsedJson } from "../json/value.js";
import { redact } from "../logging/redaction.js";
import type { Fetch } from "../network/fetch.js";
import { atMost } from "../waiting/patience.js";
import type { Account } from "./token-store.js";

type HeaderValues = Readonly<Record<string, string>>;

/** As in Claude Code, for which many such commands were written. */
const TIME_LIMIT_SECS = 10;
const MOST_CHARACTERS = 65_536;
const STDERR_SHOWN = 500;
/** Time for last output to arrive. A vault's agent may hold the pipes open, so their closing cannot be waited for. */
const LINGER_MS = 200;
const HAS_PROCESS_GROUPS = process.platform !== "win32";

/** Runs the command before the first request, and again when the server refuses what it printed. */
export function withCommandHeaders(account: Account, send: Fetch): Fetch {
  if (!account.endpoint.headersCommand) return send;
  let latest: Promise<HeaderValues> | undefined;
  const current = (): Promise<HeaderValues> => {
    latest ??= commandHeaders(account).catch((error: unknown) => {
      latest = undefined;
      throw error;
    });
    return latest;
  };

  return async (url, init) => {
    const sendWith = (printed: HeaderValues): Promise<Response> => {
      const headers = new Headers(init?.headers);
      for (const [name, value] of Object.entries(printed)) headers.set(name, value);
      return send(url, { ...init, headers });
    };
    const used = current();
    const first = await sendWith(await used);
    if (first.status !== 401 || init?.method === "DELETE") return first;
    await first.body?.cancel();
    // Requests that were refused together share one new run.
    if (latest === used) latest = undefined;
    const printed = await current();
    const second = await sendWith(printed);
    // The command may serve a gateway, behind which the server wants a log-in as well.
    const wantsLogin = !("authorization" in printed) && /^bearer/i.test(second.headers.get("www-authenticate") ?? "");
    if (second.status !== 401 || wantsLogin) return second;
    await second.body?.cancel();
    throw new ToolError("The server refused the headers that its headersCommand printed (HTTP 401).");
  };
}

/** By their names in lower case. No error quotes the command's output, which is meant to hold secrets. */
export async function commandHeaders({ name, endpoint }: Account): Promise<HeaderValues> {
  if (!endpoint.headersCommand) return {};
  const env = { ...process.env, CLAUDE_CODE_MCP_SERVER_NAME: name, CLAUDE_CODE_MCP_SERVER_URL: endpoint.url };
  try {
    return headersIn(await outputOf(endpoint.headersCommand, env));
  } catch (error) {
    throw new Undelivered(`Its headersCommand ${messageOf(error)}`);
  }
}

function headersIn(output: string): HeaderValues {
  const printed = parsedJson(output.trim());
  if (typeof printed !== "object" || printed === null || Array.isArray(printed))
    throw new Error('did not print a JSON object, such as {"Authorization": "Bearer …"}.');
  const headers = Object.entries(printed).map(([name, value]): [string, string] => {
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) throw new Error("printed a key that is not a header name.");
    if (typeof value !== "string") throw new Error(`printed a value for ${name} that is not a string.`);
    noteNamedValue("secret", value);
    if (/[^\t\x20-\x7e\x80-\xff]/.test(value.trim()))
      throw new Error(`printed a value for ${name} with a line break, or a character beyond Latin-1.`);
    return [name.toLowerCase(), value.trim()];
  });
  return Object.fromEntries(headers);
}

async function outputOf({ command, cwd }: HeadersCommand, env: NodeJS.ProcessEnv): Promise<string> {
  if (!existsSync(cwd)) throw new Error(`cannot run in ${cwd}, which does not exist.`);
  const shell = typeof command === "string";
  const [program, ...args] = shell ? [command] : command.map(expandHome);
  const child = spawn(program, args, { cwd, env, shell, detached: HAS_PROCESS_GROUPS, windowsHide: true });
  const output = { stdout: "", stderr: "" };
  let problem: string | undefined;
  const stop = (): void => kill(child);
  const giveUp = (reason: string): void => {
    problem ??= reason;
    stop();
  };
  child.stdin?.on("error", () => {}).end();
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream]?.setEncoding("utf8").on("data", (text: string) => {
      if (output[stream].length <= MOST_CHARACTERS) output[stream] += text;
      if (output.stdout.length > MOST_CHARACTERS) giveUp("printed more than 64 KiB");
    });
  }
  const timer = setTimeout(() => giveUp(`did not finish in ${TIME_LIMIT_SECS} s`), TIME_LIMIT_SECS * 1000);
  const closed = new Promise((resolve) => child.once("close", resolve));
  process.once("exit", stop);
  try {
    const [code, signal] = await once(child, "exit");
    await atMost(LINGER_MS, closed);
    if (code !== 0) problem ??= signal ? `was ended by ${signal}` : `exited with code ${code}`;
  } catch (error) {
    problem = codeOf(error) === "ENOENT" ? `'${program}' was not found` : `cannot be run: ${messageOf(error)}`;
  } finally {
    clearTimeout(timer);
    process.off("exit", stop);
    for (const stream of child.stdio) stream?.destroy();
  }
  if (problem === undefined) return output.stdout;
  const lastWords = redact(output.stderr).trim().slice(-STDERR_SHOWN);
  throw new Error(`${problem}.${lastWords && ` Its stderr ends: ${lastWords}`}`);
}

/** A shell's children are in its group. */
function kill(child: ChildProcess): void {
  try {
    if (HAS_PROCESS_GROUPS && child.pid !== undefined) process.kill(-child.pid, "SIGKILL");
    else child.kill();
  } catch {
    // It has ended already.
  }
}
