import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { Command } from "commander";
import type { Config } from "../../config/config.js";
import { loadConfig } from "../../config/load.js";
import { logIn } from "../../credentials/login.js";
import { Redirect } from "../../credentials/redirect.js";
import { isService } from "../../credentials/renewal.js";
import { type Account, TokenStore } from "../../credentials/token-store.js";
import { CatalogCache } from "../../downstream/catalog-cache.js";
import { UserError } from "../../errors/user-error.js";
import { configureLog } from "../../logging/log.js";
import { counted } from "../../skills/describe.js";
import { SkillRegistry } from "../../skills/registry.js";
import { didYouMean } from "../../text/spelling.js";
import { unlessAborted } from "../../waiting/patience.js";
import { configOption, DEFAULT_CONFIG_PATH } from "../options.js";

const PATIENCE_MINUTES = 10;

interface Options {
  readonly config?: string;
  readonly browser: boolean;
  readonly scope?: string;
  readonly logout?: boolean;
}

export function define(command: Command): void {
  command
    .argument("<skill>", "a remote server of the config")
    .addOption(configOption())
    .option("--no-browser", "only print the address of the log-in page")
    .option("--scope <scopes>", "further scopes to ask for, separated by spaces")
    .option("--logout", "forget the stored tokens")
    .action(authenticate);
}

async function authenticate(name: string, options: Options): Promise<void> {
  const config = await loadConfig(options.config ?? DEFAULT_CONFIG_PATH);
  const account = accountOf(config, name);
  if (options.logout) {
    const store = new TokenStore(account);
    await store.locked(() => store.logOut());
    new CatalogCache(name, account.endpoint).expire();
    console.log(`Logged out of '${name}'.`);
    return;
  }
  if ("authorization" in account.endpoint.headers) {
    throw new UserError(`'${name}' has an Authorization header in the config. Remove it to log in with OAuth.`);
  }
  if (isService(account)) {
    if (options.scope)
      throw new UserError(`'${name}' logs in with client_credentials. Put its scopes in oauth.scopes.`);
    // Connecting gets a new token, which shows whether the config's credentials work.
    const store = new TokenStore(account);
    await store.locked(() => store.end());
    return confirm(config, name, `Cannot connect to '${name}'`);
  }
  const redirect = new Redirect();
  try {
    await logIn(account, {
      redirect,
      scope: options.scope,
      authorize: (address) => askUser(address, redirect, options.browser),
    });
  } finally {
    redirect.close();
  }
  await confirm(config, name, `The log-in to '${name}' was stored, but connecting failed`);
}

function accountOf({ servers, path }: Config, name: string): Account {
  const endpoint = servers.find((server) => server.name === name)?.endpoint;
  if (!endpoint) {
    const names = servers.map((server) => server.name);
    const known = names.length > 0 ? `The servers are: ${names.join(", ")}.` : `There are none in ${path}.`;
    throw new UserError(`Unknown server '${name}'.${didYouMean(name, names)} ${known}`);
  }
  if (endpoint.kind === "incomplete") throw new UserError(`'${name}': ${endpoint.reason}`);
  if (endpoint.kind === "stdio")
    throw new UserError(`'${name}' is a local program. Only a server with a url has a log-in.`);
  return { name, endpoint, configPath: path };
}

/** The browser's own return and a pasted address are both waited for, so neither needs a flag. */
async function askUser(address: URL, redirect: Redirect, opensBrowser: boolean): Promise<URLSearchParams> {
  console.log(`Log in at:\n\n${address}\n`);
  console.log(
    "If the browser is on another machine, it ends on a page that does not load. Paste that page's address here.",
  );
  if (opensBrowser) openInBrowser(address);
  const input = createInterface({ input: process.stdin }).on("line", (line) => {
    if (line.trim() !== "" && !redirect.offer(line))
      console.error("That is not the address for this log-in. Paste all of it.");
  });
  const patience = AbortSignal.timeout(PATIENCE_MINUTES * 60_000);
  try {
    return await unlessAborted(redirect.answer, patience);
  } catch {
    throw new UserError(`Nobody logged in within ${PATIENCE_MINUTES} minutes.`);
  } finally {
    input.close();
    process.stdin.destroy();
  }
}

/** No shell sees the address. If there is no browser, the address is on the screen. */
function openInBrowser(address: URL): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ["open"],
    win32: ["rundll32", "url.dll,FileProtocolHandler"],
  };
  const [program, ...args] = process.env.BROWSER ? [process.env.BROWSER] : (openers[process.platform] ?? ["xdg-open"]);
  spawn(program, [...args, address.href], { stdio: "ignore", detached: true })
    .on("error", () => {})
    .unref();
}

/** Shows that the token works, and caches the catalog that this account sees. */
async function confirm(config: Config, name: string, onFailure: string): Promise<void> {
  configureLog({ level: "error" });
  const registry = new SkillRegistry({ ...config, servers: config.servers.filter((server) => server.name === name) });
  await registry.connect(name);
  const { failure, tools } = registry.current().skill(name);
  await registry.close();
  if (failure !== undefined) throw new UserError(`${onFailure}: ${failure}`);
  console.log(`Logged in to '${name}', which has ${counted(tools.length, "tool")}.`);
}
