import {
  auth,
  computeScopeUnion,
  extractWWWAuthenticateParams,
  LATEST_PROTOCOL_VERSION,
  type OAuthClientInformationMixed,
  type OAuthClientMetadata,
  type OAuthClientProvider,
  type OAuthDiscoveryState,
  type OAuthTokens,
} from "@modelcontextprotocol/client";
import { messageOf, UserError } from "../errors/user-error.js";
import { redact } from "../logging/redaction.js";
import { product } from "../version.js";
import { oauthFetch } from "./authorized-fetch.js";
import type { Redirect } from "./redirect.js";
import { type Account, TokenStore } from "./token-store.js";

export interface LoginOptions {
  readonly redirect: Redirect;
  /** Scopes to ask for beyond those of the config and of the present log-in. */
  readonly scope: string | undefined;
  /** Sends the user to this address, and gives the query that the browser comes back with. */
  authorize(address: URL): Promise<URLSearchParams>;
}

/** Holds what the SDK's flow learns. Nothing is stored until it has succeeded, so a failed try costs no log-in. */
class LoginFlow implements OAuthClientProvider {
  readonly clientMetadata: OAuthClientMetadata;
  client: OAuthClientInformationMixed | undefined;
  discovery: OAuthDiscoveryState | undefined;
  resource: string | undefined;
  address: URL | undefined;
  granted: OAuthTokens | undefined;
  private verifier = "";

  constructor(
    { endpoint: { oauth } }: Account,
    readonly redirectUrl: string,
    readonly state: () => string,
  ) {
    this.client =
      oauth.clientId === undefined ? undefined : { client_id: oauth.clientId, client_secret: oauth.clientSecret };
    this.clientMetadata = {
      client_name: product.name,
      redirect_uris: [redirectUrl],
      grant_types: ["authorization_code", "refresh_token"],
      response_types: ["code"],
      token_endpoint_auth_method: "none",
    };
  }

  clientInformation(): OAuthClientInformationMixed | undefined {
    return this.client;
  }

  saveClientInformation(client: OAuthClientInformationMixed): void {
    this.client = client;
  }

  tokens(): undefined {
    return undefined;
  }

  saveTokens(tokens: OAuthTokens): void {
    this.granted = tokens;
  }

  redirectToAuthorization(address: URL): void {
    this.address = address;
  }

  codeVerifier(): string {
    return this.verifier;
  }

  saveCodeVerifier(verifier: string): void {
    this.verifier = verifier;
  }

  discoveryState(): OAuthDiscoveryState | undefined {
    return this.discovery;
  }

  saveDiscoveryState(discovery: OAuthDiscoveryState): void {
    this.discovery = discovery;
  }

  saveResourceUrl(resource: string): void {
    this.resource = resource;
  }
}

/** Runs the authorization-code flow with PKCE, and stores the tokens. */
export async function logIn(account: Account, options: LoginOptions): Promise<void> {
  try {
    await runFlow(account, options);
  } catch (error) {
    if (error instanceof UserError) throw error;
    const message = messageOf(error);
    const advice = /regist/i.test(message)
      ? ' If the server has no open registration, set "oauth": {"clientId": …}.'
      : "";
    throw new UserError(
      redact(`Cannot log in to '${account.name}': ${message.slice(0, 500).replace(/\.$/, "")}.${advice}`),
    );
  }
}

async function runFlow(account: Account, { redirect, scope: wanted, authorize }: LoginOptions): Promise<void> {
  const { url, oauth } = account.endpoint;
  const store = new TokenStore(account);
  const { resourceMetadataUrl, scope: challenged } = await challengeOf(account);
  const scope = computeScopeUnion(oauth.scopes?.join(" ") ?? challenged, wanted && store.read()?.tokens.scope, wanted);
  const login = new LoginFlow(account, await redirect.listen(oauth.callbackPort), () => redirect.state);
  const flow = { serverUrl: url, resourceMetadataUrl, scope, fetchFn: oauthFetch };

  await auth(login, flow);
  // The address comes from the server, and is about to be handed to the system's opener.
  if (!login.address || !/^https?:$/.test(login.address.protocol))
    throw new Error("its log-in page is not a web address");
  const answer = await authorize(login.address);
  const authorizationCode = answer.get("code");
  if (!authorizationCode) {
    throw new Error(
      `it refused: ${JSON.stringify(answer.get("error_description") ?? answer.get("error") ?? "no code came back")}`,
    );
  }
  await auth(login, { ...flow, authorizationCode, iss: answer.get("iss") ?? undefined });

  const { discovery, client, granted, resource } = login;
  if (!discovery || !client || !granted) throw new Error("it gave no token");
  await store.locked(() =>
    store.write({
      authorizationServerUrl: discovery.authorizationServerUrl,
      metadata: discovery.authorizationServerMetadata,
      resource,
      client: oauth.clientId === undefined ? client : { client_id: oauth.clientId },
      tokens: { scope, ...granted },
      obtainedAt: Date.now(),
    }),
  );
}

/** A server says where its metadata is, and what scope it wants, when it refuses a request. */
async function challengeOf({ endpoint }: Account): Promise<{ resourceMetadataUrl?: URL; scope?: string }> {
  const params = { protocolVersion: LATEST_PROTOCOL_VERSION, capabilities: {}, clientInfo: product };
  const body = JSON.stringify({ jsonrpc: "2.0", id: 0, method: "initialize", params });
  const headers = {
    ...endpoint.headers,
    accept: "application/json, text/event-stream",
    "content-type": "application/json",
  };
  // The older transport answers only GET at this address.
  for (const request of [{ method: "POST", body }, { method: "GET" }]) {
    const response = await oauthFetch(endpoint.url, { ...request, headers, redirect: "manual" });
    await response.body?.cancel();
    if (response.status === 401) return extractWWWAuthenticateParams(response);
  }
  return {};
}
