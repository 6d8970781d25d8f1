// A person's log-in: the authorization-code flow with PKCE.
import {
  computeScopeUnion,
  exchangeAuthorization,
  IssuerMismatchError,
  type OAuthClientInformationMixed,
  registerClient,
  startAuthorization,
  validateAuthorizationResponseIssuer,
} from "@modelcontextprotocol/client";
import type { OAuthOptions } from "../config/config.js";
import { messageOf, UserError } from "../errors/user-error.js";
import { redact } from "../logging/redaction.js";
import { product } from "../version.js";
import { provokeChallenge } from "./challenge.js";
import { type Discovery, discover, isSameIssuer } from "./discovery.js";
import { oauthFetch } from "./oauth-fetch.js";
import type { Redirect } from "./redirect.js";
import { type Account, TokenStore } from "./token-store.js";

export interface LoginOptions {
  readonly redirect: Redirect;
  /** Scopes to ask for beyond those of the config and of the present log-in. */
  readonly scope: string | undefined;
  /** Sends the user to this address, and gives the query that the browser comes back with. */
  authorize(address: URL): Promise<URLSearchParams>;
}

/** Nothing is stored until the flow has succeeded, so a failed try costs no log-in. */
export async function logIn(account: Account, options: LoginOptions): Promise<void> {
  try {
    await runFlow(account, options);
  } catch (error) {
    if (error instanceof UserError) throw error;
    const cause = redact(messageOf(error)).slice(0, 700).replace(/\.$/, "");
    throw new UserError(`Cannot log in to '${account.name}': ${cause}.`);
  }
}

async function runFlow(account: Account, { redirect, scope: wanted, authorize }: LoginOptions): Promise<void> {
  const { oauth } = account.endpoint;
  const store = new TokenStore(account);
  const redirectUri = await redirect.listen(oauth);
  const challenges = [await provokeChallenge(account), store.lastChallenge()];
  const server = await discover(
    account,
    challenges.filter((challenge) => challenge !== undefined),
  );
  const { authorizationServerUrl, metadata, resource } = server;
  requirePkce(server, oauth);
  const scope = scopeFor(server, oauth, store, wanted);
  const client = await clientFor(server, oauth, redirectUri, scope);
  const flow = { metadata, clientInformation: client, resource };

  const { authorizationUrl, codeVerifier } = await startAuthorization(authorizationServerUrl, {
    ...flow,
    redirectUrl: redirectUri,
    scope,
    state: redirect.state,
  });
  // The address comes from the server, and is about to be handed to the system's opener.
  if (!/^https?:$/.test(authorizationUrl.protocol)) throw new Error("its log-in page is not a web address");
  for (const [name, value] of Object.entries(oauth.extraParams ?? {})) authorizationUrl.searchParams.set(name, value);
  const answer = codeIn(await authorize(authorizationUrl), server);
  const tokens = await exchangeAuthorization(authorizationServerUrl, {
    ...flow,
    ...answer,
    codeVerifier,
    redirectUri,
    fetchFn: oauthFetch,
  });
  await store.locked(() =>
    store.write({
      authorizationServerUrl,
      metadata,
      resource,
      client: oauth.clientId ? { client_id: oauth.clientId } : client,
      // A token's own scope often leaves out some that were granted, such as offline_access.
      tokens: { ...tokens, scope: computeScopeUnion(scope, tokens.scope) },
      obtainedAt: Date.now(),
    }),
  );
}

/** A server that ignores PKCE lets anyone who sees the code use it. Entra supports it without saying so. */
function requirePkce(
  { authorizationServerUrl, metadata, predatesMetadata }: Discovery,
  { issuer }: OAuthOptions,
): void {
  // Revision 2025-03-26 requires PKCE, and its servers need no metadata in which to say so.
  if (metadata?.code_challenge_methods_supported || issuer || predatesMetadata) return;
  throw new Error(
    `${authorizationServerUrl} does not say that it supports PKCE (code_challenge_methods_supported). ` +
      "If you know that it does, name it in oauth.issuer",
  );
}

function scopeFor(
  { authorizationServerUrl, metadata, challengedScope, supportedScope }: Discovery,
  { scopes }: OAuthOptions,
  store: TokenStore,
  wanted: string | undefined,
): string | undefined {
  const last = store.lastGrant();
  // A log-in that recorded no scope had asked for all that were listed.
  const earlier =
    last && isSameIssuer(last.issuer, authorizationServerUrl) ? (last.scope ?? supportedScope) : undefined;
  // Shortening the config's list is how a user gives scopes up.
  const scope = scopes
    ? computeScopeUnion(scopes.join(" ") || supportedScope, wanted && earlier, wanted)
    : computeScopeUnion(computeScopeUnion(earlier, challengedScope) ?? supportedScope, wanted);
  // An OpenID provider gives a refresh token only for this scope.
  const offline = scope && metadata?.scopes_supported?.includes("offline_access") ? "offline_access" : undefined;
  return computeScopeUnion(scope, offline);
}

/** In the specification's order: registered in advance, described by a document, registered now. */
async function clientFor(
  { authorizationServerUrl, metadata }: Discovery,
  { clientId, clientSecret, clientMetadataUrl }: OAuthOptions,
  redirectUri: string,
  scope: string | undefined,
): Promise<OAuthClientInformationMixed> {
  if (clientId) return { client_id: clientId, client_secret: clientSecret || undefined };
  const takesDocuments = metadata?.client_id_metadata_document_supported === true;
  if (clientMetadataUrl && takesDocuments) return { client_id: clientMetadataUrl };
  const clientMetadata = {
    client_name: product.name,
    application_type: redirectUri.startsWith("https:") ? "web" : "native",
    redirect_uris: [redirectUri],
    grant_types: ["authorization_code", "refresh_token"],
    response_types: ["code"],
    token_endpoint_auth_method: "none",
  };
  try {
    return await registerClient(authorizationServerUrl, { metadata, clientMetadata, scope, fetchFn: oauthFetch });
  } catch (error) {
    const cause = redact(messageOf(error)).slice(0, 400).replace(/\.$/, "");
    const fields = takesDocuments ? '{"clientId": …} or {"clientMetadataUrl": …}' : '{"clientId": …}';
    throw new Error(`${cause}. If the server has no open registration, set "oauth": ${fields}`);
  }
}

/** An answer from another issuer is not believed, even in its account of an error (RFC 9207). */
function codeIn(answer: URLSearchParams, { metadata }: Discovery): { authorizationCode: string; iss?: string } {
  const iss = answer.get("iss") ?? undefined;
  try {
    const issParameterSupported = metadata?.authorization_response_iss_parameter_supported === true;
    validateAuthorizationResponseIssuer({ iss, expectedIssuer: metadata?.issuer, issParameterSupported });
  } catch (error) {
    if (!(error instanceof IssuerMismatchError)) throw error;
    throw new Error(`the answer does not name the issuer that was asked, ${metadata?.issuer}, so it was ignored`);
  }
  const authorizationCode = answer.get("code");
  if (authorizationCode) return { authorizationCode, iss };
  const reason = JSON.stringify(answer.get("error_description") ?? answer.get("error") ?? "no code came back");
  const advice = answer.get("error") === "invalid_scope" ? ". Check oauth.scopes; --logout forgets earlier scopes" : "";
  throw new Error(`it refused: ${reason}${advice}`);
}
