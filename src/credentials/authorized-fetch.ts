import { extractWWWAuthenticateParams, OAuthError, refreshAuthorization } from "@modelcontextprotocol/client";
import { LoginRequired, ToolError, Undelivered } from "../errors/call-errors.js";
import { messageOf } from "../errors/user-error.js";
import { type Fetch, networkFetch } from "../network/fetch.js";
import { type Account, type Login, TokenStore } from "./token-store.js";

const REQUEST_MS = 30_000;
/** A token is renewed when this share of its life has passed, so that it does not expire on the way. */
const RENEW_AT = 0.9;
/** Answers that mean the log-in is over. After any other, the tokens are kept for another try. */
const FINAL_REFUSALS = ["invalid_grant", "invalid_client", "unauthorized_client", "invalid_token", "access_denied"];

/** For the authorization server. It carries none of the MCP server's headers. */
export const oauthFetch: Fetch = async (url, init) => {
  const response = await networkFetch(url, { ...init, signal: AbortSignal.timeout(REQUEST_MS) });
  // The SDK reads the reason for a refusal only from an instance of Node's own class.
  return new Response(response.body, response);
};

/** Adds the account's token to each request, renewing it when it is old or refused. */
export function authorizedFetch(account: Account, send: Fetch): Fetch {
  if ("authorization" in account.endpoint.headers) return withFixedCredentials(send);
  const store = new TokenStore(account);
  let renewal: Promise<Login | undefined> | undefined;
  const renewed = (spent: Login): Promise<Login | undefined> => {
    renewal ??= renew(account, store, spent).finally(() => {
      renewal = undefined;
    });
    return renewal;
  };

  return async (url, init) => {
    const sendAs = (login: Login | undefined): Promise<Response> => {
      const headers = new Headers(init?.headers);
      if (login) headers.set("authorization", `Bearer ${login.tokens.access_token}`);
      return send(url, { ...init, headers });
    };
    let login = store.read();
    // A goodbye is not worth a refresh, which the process might not live to store.
    const mayRenew = init?.method !== "DELETE";
    // If an early renewal fails, the old token may well still serve.
    if (login && mayRenew && isOld(login)) login = await renewed(login).catch(() => login);
    let response = await sendAs(login);
    if (response.status === 401 && login && mayRenew) {
      await response.body?.cancel();
      login = await renewed(login);
      if (login) response = await sendAs(login);
    }
    const challenge = response.status === 403 ? extractWWWAuthenticateParams(response) : undefined;
    if (response.status !== 401 && challenge?.error !== "insufficient_scope") return response;
    await response.body?.cancel();
    const advice = `Run: ${loginCommand(account, challenge?.scope)}`;
    if (challenge) throw new ToolError(`The log-in does not allow this. ${advice}`);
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

function isOld({ tokens, obtainedAt }: Login): boolean {
  if (!tokens.refresh_token || !tokens.expires_in) return false;
  return Date.now() > obtainedAt + tokens.expires_in * 1000 * RENEW_AT;
}

/**
 * Many servers accept a refresh token once only, and end the log-in if they see it again. So one process at a time
 * refreshes, and those that waited for it take its tokens.
 */
async function renew({ endpoint }: Account, store: TokenStore, spent: Login): Promise<Login | undefined> {
  const refresh = async (): Promise<Login | undefined> => {
    const login = store.read();
    if (!login || login.obtainedAt !== spent.obtainedAt) return login;
    if (!login.tokens.refresh_token) return undefined;
    try {
      const tokens = await refreshAuthorization(login.authorizationServerUrl, {
        metadata: login.metadata,
        clientInformation: { client_secret: endpoint.oauth.clientSecret, ...login.client },
        refreshToken: login.tokens.refresh_token,
        resource: login.resource,
        fetchFn: oauthFetch,
      });
      store.write({ ...login, tokens: { scope: login.tokens.scope, ...tokens }, obtainedAt: Date.now() });
    } catch (error) {
      if (!(error instanceof OAuthError && FINAL_REFUSALS.includes(error.code))) throw error;
      store.delete();
    }
    return store.read();
  };
  return store.locked(refresh).catch((error: unknown) => {
    throw new Undelivered(`The log-in could not be renewed: ${messageOf(error)}`);
  });
}

/** The command is meant to be pasted into a shell, and the scope in it comes from the server. */
function loginCommand({ name, configPath }: Account, scope: string | undefined): string {
  const quoted = (word: string): string => {
    if (/^[\w./:@-]+$/.test(word)) return word;
    return process.platform === "win32" ? `"${word.replace(/["%$`]/g, "")}"` : `'${word.replaceAll("'", "'\\''")}'`;
  };
  const words = [name, ...(configPath ? ["--config", configPath] : []), ...(scope ? ["--scope", scope] : [])];
  return `skillful-mcp auth ${words.map(quoted).join(" ")}`;
}
