import { isTable, type Table } from "../config/document.js";

/**
 * An imported entry, with the redirect address that its client left unsaid. A registered address is compared as text, so
 * Claude Code's `localhost` is not our `127.0.0.1`. Its `callbackPort` is spelt like ours, and only the importer can tell.
 */
export function withRedirectOf(client: string, entry: Table): Table {
  const { oauth } = entry;
  if (!isTable(oauth) || (oauth.clientId === undefined && oauth.callbackPort === undefined)) return entry;
  const redirectUri = REDIRECTS.get(client);
  return redirectUri === undefined ? entry : { ...entry, oauth: { redirectUri, ...oauth } };
}

/** One without a port gets the entry's `callbackPort`, or a free one. */
const REDIRECTS = new Map([
  ["claude-code", "http://localhost/callback"],
  ["gemini", "http://localhost:7777/oauth/callback"],
]);
