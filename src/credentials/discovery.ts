// Finds the authorization server of an MCP server, and checks that it may be trusted with the account's client.
import {
  type AuthorizationServerMetadata,
  checkResourceAllowed,
  computeScopeUnion,
  discoverAuthorizationServerMetadata,
  discoverOAuthProtectedResourceMetadata,
  IssuerMismatchError,
  type OAuthProtectedResourceMetadata,
  resourceUrlFromServerUrl,
} from "@modelcontextprotocol/client";
import type { OAuthOptions } from "../config/config.js";
import { oauthFetch } from "./oauth-fetch.js";
import { type Account, type Challenge, type Login, TokenStore } from "./token-store.js";

type AuthorizationServer = Pick<Login, "authorizationServerUrl" | "metadata">;

export interface Discovery extends Pick<Login, "authorizationServerUrl" | "metadata" | "resource"> {
  /** What the server's refusals asked for. */
  readonly challengedScope: string | undefined;
  /** All that its metadata lists. */
  readonly supportedScope: string | undefined;
  /** Neither it nor its authorization server has metadata, as revision 2025-03-26 allowed. */
  readonly predatesMetadata: boolean;
}

export const isSameIssuer = (a: string, b: string): boolean => a.replace(/\/$/, "") === b.replace(/\/$/, "");

/** `challenges` has the most recent first. */
export async function discover(account: Account, challenges: readonly Challenge[]): Promise<Discovery> {
  const { url, oauth } = account.endpoint;
  const described = await resourceMetadataOf(url, challenges);
  const named = described?.authorization_servers?.length ? described.authorization_servers : [new URL("/", url).href];
  const server = oauth.issuer
    ? await configuredServer(account, oauth.issuer, named[0])
    : await namedServer(boundIssuer(account, named) ?? named[0]);
  // A server without metadata predates the parameter, and its authorization server may refuse it.
  const sendsResource = oauth.sendResource ?? described !== undefined;
  const resource = sendsResource ? (described?.resource ?? resourceUrlFromServerUrl(url).href) : undefined;
  return {
    ...server,
    resource: oauth.extraParams?.resource ?? resource,
    challengedScope: computeScopeUnion(...challenges.map(({ scope }) => scope)),
    supportedScope: described?.scopes_supported?.join(" "),
    predatesMetadata: !described && !server.metadata,
  };
}

async function resourceMetadataOf(
  url: string,
  challenges: readonly Challenge[],
): Promise<OAuthProtectedResourceMetadata | undefined> {
  // After a redirect, the server knows itself by the address that refused us.
  const addresses = [url, ...challenges.map((challenge) => challenge.url)];
  const places = [
    ...challenges.flatMap(({ resourceMetadataUrl }) => (resourceMetadataUrl ? [{ url, resourceMetadataUrl }] : [])),
    ...Array.from(new Set(addresses), (address) => ({ url: address, resourceMetadataUrl: undefined })),
  ];
  for (const place of places) {
    const found = await discoverOAuthProtectedResourceMetadata(place.url, place, oauthFetch).catch((error: unknown) => {
      // This is how `fetch` says that it got no answer, which does not show that there is no metadata.
      if (error instanceof TypeError) throw error;
    });
    if (!found) continue;
    const configuredResource = found.resource;
    if (addresses.some((requestedResource) => checkResourceAllowed({ requestedResource, configuredResource })))
      return found;
    throw new Error(`its metadata describes another server, ${configuredResource}`);
  }
  return undefined;
}

/** A client that was registered in advance stays with the issuer that first accepted it, whatever the server says. */
function boundIssuer(account: Account, named: readonly string[]): string | undefined {
  const { oauth } = account.endpoint;
  const bound = oauth.clientId && !isPortable(oauth) ? new TokenStore(account).issuerOf(oauth.clientId) : undefined;
  if (bound === undefined) return undefined;
  const same = named.find((issuer) => isSameIssuer(issuer, bound));
  if (same) return same;
  throw new Error(
    `its authorization server has changed from ${bound} to ${named[0]}, and oauth.clientId belongs to the former. ` +
      "Nothing was sent. If you trust the new one with this client, name it in oauth.issuer",
  );
}

/** The address of a metadata document is a client's id at every authorization server. */
const isPortable = ({ clientId, clientSecret }: OAuthOptions): boolean =>
  !clientSecret && clientId?.startsWith("https://") === true;

async function namedServer(address: string): Promise<AuthorizationServer> {
  try {
    const metadata = await discoverAuthorizationServerMetadata(address, { fetchFn: oauthFetch });
    return { authorizationServerUrl: address, metadata };
  } catch (error) {
    if (!(error instanceof IssuerMismatchError)) throw error;
    throw new Error(
      `the metadata of ${address} names another issuer. If you trust that address, name it in oauth.issuer`,
    );
  }
}

/** The user vouches for this address, so its metadata may call the issuer by another name, as Entra's does. */
async function configuredServer({ endpoint }: Account, issuer: string, named: string): Promise<AuthorizationServer> {
  if (!/^https?:\/\//.test(issuer) || !URL.canParse(issuer))
    throw new Error("oauth.issuer is not an address that starts with https://");
  const metadata = await metadataAt(issuer);
  // A server of the 2025-03-26 protocol may have no metadata, and has its endpoints at fixed paths.
  if (metadata || isSameIssuer(issuer, new URL(endpoint.url).origin))
    return { authorizationServerUrl: issuer, metadata };
  throw new Error(`there is no metadata at its oauth.issuer, ${issuer}. The server itself names ${named}`);
}

const metadataAt = (address: string): Promise<AuthorizationServerMetadata | undefined> =>
  discoverAuthorizationServerMetadata(address, { fetchFn: oauthFetch, skipIssuerValidation: true });
