import { LoginRequired, ToolError, Undelivered } from "../errors/call-errors.js";
import { messageOf } from "../errors/user-error.js";
import { log } from "../logging/log.js";
import { redact } from "../logging/redaction.js";
import type { Fetch } from "../network/fetch.js";
import { challengeIn } from "./challenge.js";
import { withCommandHeaders } from "./headers-command.js";
import { isDue, isService, renew } from "./renewal.js";
import { type Account, type Challenge, type Login, TokenStore } from "./token-store.js";

/** Adds the account's credentials to each request, and turns a refusal of them into an error that says what to do. */
export function authorizedFetch(account: Account, send: Fetch): Fetch {
  if ("authorization" in account.endpoint.headers) return withFixedCredentials(withCommandHeaders(account, send));
  const store = new TokenStore(account);
  const sendAuthorized = withCommandHeaders(account, withToken(account, store, send));
  return async (url, init) => {
    const response = await sendAuthorized(url, init);
    const challenge = challengeIn(response, url);
    if (!challenge) return response;
    await response.body?.cancel();
    const lacksScope = response.status === 403;
    if (isService(account)) {
      const needed = lacksScope && challenge.scope ? ` It needs "${challenge.scope}" among its oauth.scopes.` : "";
      throw new ToolError(`The server refused the token of oauth.clientId (HTTP ${response.status}).${needed}`);
    }
    const advice = `Run: ${loginCommand(account, lacksScope ? challenge.scope : undefined)}`;
    if (lacksScope) throw new ToolError(`The log-in does not allow this. ${advice}`);
    const refused = store.read()?.tokens.access_token;
    throw new LoginRequired(`it needs a log-in. ${advice}`, () => store.read()?.tokens.access_token !== refused);
  };
}

function withFixedCredentials(send: Fetch): Fetch {
  return async (url, init) => {
    const response = await send(url, init);
    if (response.status !== 401) return response;
    await response.body?.cancel();
    throw new ToolError("The server refused the Authorization header in its config (HTTP 401).");
  };
}

/** Renews the token when it is old or refused. */
function withToken(account: Account, store: TokenStore, send: Fetch): Fetch {
  let renewal: Promise<Login | undefined> | undefined;
  const renewed = (spent: Login | undefined): Promise<Login | undefined> => {
    renewal ??= renew(account, store, spent)
      .catch((error: unknown) => {
        throw renewalFailure(account, error);
      })
      .finally(() => {
        renewal = undefined;
      });
    return renewal;
  };

  return async (url, init) => {
    if (new Headers(init?.headers).has("authorization")) return send(url, init);
    const sendAs = async (login: Login | undefined): Promise<Response> => {
      const headers = new Headers(init?.headers);
      if (login) headers.set("authorization", `Bearer ${login.tokens.access_token}`);
      const response = await send(url, { ...init, headers });
      const challenge = challengeIn(response, url);
      // More scope is for the user to ask for, with the command that the error gives.
      if (challenge) remember(store, response.status === 401 ? challenge : { ...challenge, scope: undefined });
      return response;
    };
    let login = store.read();
    // A goodbye is not worth a refresh, which the process might not live to store.
    const mayRenew = init?.method !== "DELETE";
    // If an early renewal fails, the old token may well still serve.
    if (login && mayRenew && isDue(account, login)) login = await renewed(login).catch(() => login);
    const response = await sendAs(login);
    if (response.status !== 401 || !mayRenew || !(login || isService(account))) return response;
    await response.body?.cancel();
    login = await renewed(login);
    return login ? sendAs(login) : response;
  };
}

/** `auth` runs in another process, and cannot repeat the call that was refused. */
function remember(store: TokenStore, challenge: Challenge): void {
  try {
    store.noteChallenge(challenge);
  } catch (error) {
    log.debug(`The server's challenge was not stored: ${messageOf(error)}`);
  }
}

/** Servers have many words of their own for a refresh token that is spent, so this advice goes with all of them. */
function renewalFailure(account: Account, error: unknown): Undelivered {
  const cause = redact(messageOf(error)).slice(0, 500).replace(/\.$/, "");
  if (isService(account)) return new Undelivered(`No token was issued for oauth.clientId: ${cause}.`);
  return new Undelivered(`The log-in could not be renewed: ${cause}. If this lasts, run: ${loginCommand(account)}`);
}

/** The command is meant to be pasted into a shell, and the scope in it comes from the server. */
function loginCommand({ name, configPath }: Account, scope?: string): string {
  const quoted = (word: string): string => {
    if (/^[\w./:@-]+$/.test(word)) return word;
    return process.platform === "win32" ? `"${word.replace(/["%$`]/g, "")}"` : `'${word.replaceAll("'", "'\\''")}'`;
  };
  const words = [name, ...(configPath ? ["--config", configPath] : []), ...(scope ? ["--scope", scope] : [])];
  return `skillful-mcp auth ${words.map(quoted).join(" ")}`;
}
