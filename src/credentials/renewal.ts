// Gets tokens with nobody present: by a refresh token, or by the client's own credentials.
import {
  ClientCredentialsProvider,
  computeScopeUnion,
  fetchToken,
  OAuthError,
  refreshAuthorization,
} from "@modelcontextprotocol/client";
import { discover, isSameIssuer } from "./discovery.js";
import { oauthFetch } from "./oauth-fetch.js";
import type { Account, Login, TokenStore } from "./token-store.js";

/** A token is renewed when this share of its life has passed, so that it does not expire on the way. */
const RENEW_AT = 0.9;
/** Answers that mean the log-in is over. After any other, the tokens are kept for another try. */
const FINAL_REFUSALS = ["invalid_grant", "invalid_client", "unauthorized_client", "invalid_token", "access_denied"];

export const isService = ({ endpoint }: Account): boolean => endpoint.oauth.grant === "client_credentials";

export function isDue(account: Account, { tokens, obtainedAt }: Login): boolean {
  if (!(tokens.refresh_token || isService(account)) || !tokens.expires_in) return false;
  return Date.now() > obtainedAt + tokens.expires_in * 1000 * RENEW_AT;
}

/**
 * Many servers accept a refresh token once only, and end the log-in if they see it again. So one process at a time
 * renews, and those that waited for it take its tokens. Undefined if a person must log in.
 */
export function renew(account: Account, store: TokenStore, spent: Login | undefined): Promise<Login | undefined> {
  return store.locked(async () => {
    const login = store.read();
    if (login && login.obtainedAt !== spent?.obtainedAt) return login;
    if (isService(account)) store.write(await logInAsService(account, store));
    else if (login?.tokens.refresh_token) await refresh(account, store, login, login.tokens.refresh_token);
    else return undefined;
    return store.read();
  });
}

async function refresh({ endpoint }: Account, store: TokenStore, login: Login, refreshToken: string): Promise<void> {
  const { clientId, clientSecret, issuer, sendResource } = endpoint.oauth;
  // The config may name another client by now, whose secret is not for this log-in's issuer.
  const isSameClient =
    clientId === login.client.client_id && (!issuer || isSameIssuer(issuer, login.authorizationServerUrl));
  const client_secret = (isSameClient && clientSecret) || undefined;
  try {
    const tokens = await refreshAuthorization(login.authorizationServerUrl, {
      metadata: login.metadata,
      clientInformation: { client_secret, ...login.client },
      refreshToken,
      resource: sendResource === false ? undefined : login.resource,
      fetchFn: oauthFetch,
    });
    store.write({ ...login, tokens: { ...tokens, scope: login.tokens.scope ?? tokens.scope }, obtainedAt: Date.now() });
  } catch (error) {
    if (!(error instanceof OAuthError && FINAL_REFUSALS.includes(error.code))) throw error;
    store.end();
  }
}

async function logInAsService(account: Account, store: TokenStore): Promise<Login> {
  const { clientId = "", clientSecret = "", scopes, extraParams } = account.endpoint.oauth;
  const challenge = store.lastChallenge();
  const server = await discover(account, challenge ? [challenge] : []);
  const { authorizationServerUrl, metadata, resource } = server;
  const scope =
    scopes?.join(" ") ?? computeScopeUnion(store.read()?.tokens.scope, server.challengedScope) ?? server.supportedScope;
  const expectedIssuer = metadata?.issuer ?? authorizationServerUrl;
  const provider = new ClientCredentialsProvider({ clientId, clientSecret, expectedIssuer });
  provider.prepareTokenRequest = () =>
    new URLSearchParams({ grant_type: "client_credentials", ...(scope && { scope }), ...extraParams });
  const issued = await fetchToken(provider, authorizationServerUrl, { metadata, resource, fetchFn: oauthFetch });
  const tokens = { scope, ...issued };
  return {
    authorizationServerUrl,
    metadata,
    resource,
    client: { client_id: clientId },
    tokens,
    obtainedAt: Date.now(),
  };
}
