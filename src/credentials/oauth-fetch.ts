import { type Fetch, networkFetch } from "../network/fetch.js";

const REQUEST_MS = 30_000;

/** For the authorization server. It carries none of the MCP server's headers. */
export const oauthFetch: Fetch = async (url, init) => {
  const response = await networkFetch(url, { ...init, signal: AbortSignal.timeout(REQUEST_MS) });
  // The SDK reads the reason for a refusal only from an instance of Node's own class.
  return new Response(response.body, response);
};
