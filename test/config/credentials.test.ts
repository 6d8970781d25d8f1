import { expect, test } from "vitest";
import { loadConfig } from "../../src/config/load.js";
import { workspace } from "../fixtures/workspace.js";

const endpointOf = async (entry: object): Promise<unknown> =>
  (await loadConfig(workspace().file({ mcpServers: { s: { url: "http://h/", ...entry } } }), {})).servers[0].endpoint;

test.each([
  ["Cursor", { auth: { CLIENT_ID: "c" } }, { redirectUri: "http://localhost:8787/callback" }],
  [
    "Gemini",
    { oauth: { enabled: true, clientId: "c", audiences: ["api"] } },
    { redirectUri: "http://localhost:7777/oauth/callback", extraParams: { audience: "api" } },
  ],
  [
    "Gemini",
    { oauth: { enabled: true, clientId: "c", redirectUri: "http://localhost:1/x" } },
    { redirectUri: "http://localhost:1/x" },
  ],
  [
    "Codex",
    { oauth: { client_id: "c", callback_url: "http://127.0.0.1/callback/id", callback_port: 9 }, oauth_resource: "r" },
    { redirectUri: "http://127.0.0.1/callback/id", callbackPort: 9, extraParams: { resource: "r" } },
  ],
  ["0.1.0", { oauth: { clientId: "c", callbackPort: 9 } }, { callbackPort: 9 }],
])("an entry of %s keeps its redirect address", async (_client, entry, oauth) => {
  expect(await endpointOf(entry)).toHaveProperty("oauth", { clientId: "c", ...oauth });
});

test("Codex's http_headers_helper is a headersCommand", async () => {
  expect(await endpointOf({ http_headers_helper: "get ${UNSET}" })).toMatchObject({
    headersCommand: { command: "get ${UNSET}" },
  });
});

test.each([
  [
    { oauth: { grant: "client_credentials", clientId: "c" } },
    /oauth: client_credentials needs a clientId and a client/,
  ],
  [{ oauth: { grant: "password" } }, /oauth\.grant: .*client_credentials/],
  [{ oauth: { extraParams: { state: "x" } } }, /extraParams\.state: the log-in sets this parameter itself/],
  [{ oauth: { clientMetadataUrl: "http://h/c.json" } }, /clientMetadataUrl: expected an https/],
  [{ headersCommand: { run: "x" } }, /headersCommand: expected a shell command/],
])("%j is refused with its cause", async (entry, cause) => {
  await expect(endpointOf(entry)).rejects.toThrow(cause);
});
