import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { workspace } from "../fixtures/workspace.js";
import { logIn } from "../skills/fixtures/log-in.js";
import { freePort } from "../skills/fixtures/loopback.js";
import { PlainIssuer } from "../skills/fixtures/plain-issuer.js";
import { bearerOf, type Protection, protectedServer } from "../skills/fixtures/protected-server.js";
import { callForText, openRegistry } from "../skills/fixtures/registry.js";

const CLIENT = { clientId: "known", clientSecret: "made-up-secret" };
const SERVICE = { ...CLIENT, grant: "client_credentials" };

async function start(more: Partial<Protection> = {}) {
  const box = workspace();
  const issuer = await PlainIssuer.start();
  const admits: Protection["admits"] = (headers) => issuer.accessTokens.has(bearerOf(headers));
  const { url, protection } = await protectedServer({ issuers: [issuer.url], admits, ...more });
  return {
    box,
    issuer,
    url,
    protection,
    auth: (oauth: object = {}, ...args: string[]) => logIn(box, { s: { url, oauth } }, { args }),
    whoami: async (oauth: object = {}) => callForText(await openRegistry(box, { s: { url, oauth } }), "whoami"),
    scopes: () => issuer.logIns.map(({ scope }) => scope),
  };
}

const failure = (cause: RegExp): object => ({ code: 1, stderr: expect.stringMatching(cause) });

test("scopes add up, outlive a log-in that ended, and are forgotten by --logout", async () => {
  const { issuer, auth, whoami, scopes } = await start({ scopesSupported: ["read"] });
  await auth();
  await auth({}, "--scope", "write");
  await auth({}, "--scope", "admin");
  issuer.accessTokens.clear();
  issuer.refusal = { status: 400, body: '{"error":"invalid_grant"}' };
  await expect(whoami()).rejects.toThrow(/needs a log-in/);
  issuer.refusal = undefined;
  await auth();
  await auth({}, "--logout");
  await auth();
  expect(scopes()).toEqual(["read", "read write", "read write admin", "read write admin", "read"]);
});

test("a call that lacks a scope gives the command that adds it", async () => {
  const { auth, whoami, protection } = await start();
  await auth();
  Object.assign(protection, { guardsOnlyCalls: true, admits: () => ({ needs: "a b" }) });
  await expect(whoami()).rejects.toThrow(/Run: skillful-mcp auth s --config .* --scope ['"]a b['"]/);
});

test("the challenge to a tool call is followed by the next log-in", async () => {
  const { auth, whoami, scopes } = await start({ guardsOnlyCalls: true, scope: "calls", scopesSupported: ["all"] });
  await expect(whoami()).rejects.toThrow(/needs a log-in/);
  expect(await auth()).toMatchObject({ code: 0 });
  expect([scopes(), await whoami()]).toEqual([["calls"], "me"]);
});

test("the challenge behind a redirect is followed", async () => {
  const { box, issuer, url } = await start({ scope: "moved" });
  expect(await logIn(box, { s: { url: url.replace("/mcp", "/old") } })).toMatchObject({ code: 0 });
  expect(issuer.logIns).toMatchObject([{ scope: "moved", resource: url }]);
});

test.each([CLIENT, SERVICE])("the secret of %j goes to another issuer only if the config names it", async (oauth) => {
  const { auth, protection } = await start();
  expect(await auth(oauth)).toMatchObject({ code: 0 });
  const other = await PlainIssuer.start();
  protection.issuers = [other.url];
  protection.admits = (headers) => other.accessTokens.has(bearerOf(headers));
  expect(await auth(oauth)).toMatchObject(failure(/has changed from .* oauth\.issuer/));
  await auth(oauth, "--logout");
  expect(await auth(oauth)).toMatchObject(failure(/has changed from/));
  expect([other.logIns, other.tokenRequests]).toEqual([[], []]);
  expect(await auth({ ...oauth, issuer: other.url })).toMatchObject({ code: 0 });
});

test("the secret of a new client is not sent to the issuer of an old log-in", async () => {
  const { issuer, auth, whoami } = await start();
  await auth(CLIENT);
  issuer.accessTokens.clear();
  await whoami({ clientId: "another", clientSecret: "another-secret" });
  expect(issuer.tokenRequests[1]).toMatchObject({ grant_type: "refresh_token", authorization: undefined });
});

test("a token file of 0.1.0 is used, is refreshed, and binds its client to its issuer", async () => {
  const { box, issuer, url, protection, auth, whoami } = await start();
  const key = createHash("sha256")
    .update(JSON.stringify(["s", url]))
    .digest("hex");
  const tokens = { access_token: "old-access", refresh_token: "old-refresh", token_type: "Bearer", issuer: issuer.url };
  const login = { authorizationServerUrl: issuer.url, client: { client_id: "known" }, tokens, obtainedAt: 1 };
  box.file({ version: 1, login }, `state/tokens/${key.slice(0, 32)}.json`);
  issuer.accessTokens.add("old-access");
  expect([await whoami(CLIENT), issuer.tokenRequests]).toEqual(["me", []]);
  protection.issuers = [(await PlainIssuer.start()).url];
  expect(await auth(CLIENT)).toMatchObject(failure(/has changed from/));
  issuer.accessTokens.clear();
  expect(await whoami(CLIENT)).toBe("me");
  expect(issuer.tokenRequests).toMatchObject([{ refresh_token: "old-refresh", authorization: expect.any(String) }]);
});

test.each([
  [{ code_challenge_methods_supported: undefined }, /does not say that it supports PKCE.*oauth\.issuer/],
  [{ issuer: "urn:{tenant}" }, /names another issuer.*oauth\.issuer/],
])("metadata with %j stops the log-in, unless the config vouches for the issuer", async (metadata, cause) => {
  const { issuer, auth } = await start();
  issuer.metadata = metadata;
  expect(await auth()).toMatchObject(failure(cause));
  expect([issuer.registrations, issuer.logIns]).toEqual([[], []]);
  expect(await auth({ issuer: issuer.url })).toMatchObject({ code: 0 });
  expect(issuer.logIns).toMatchObject([{ code_challenge_method: "S256" }]);
});

test.each<Record<string, string>>([
  { iss: "urn:call-this-number" },
  { iss: "urn:other", code: "", error: "denied", error_description: "call-this-number" },
  { code: "", error: "call-this-number" },
])("the answer %j is not from the issuer, and is neither used nor shown", async (answer) => {
  const { issuer, auth } = await start();
  issuer.metadata = { authorization_response_iss_parameter_supported: true };
  issuer.answer = answer;
  const outcome = await auth();
  expect(outcome).toMatchObject(failure(/does not name the issuer that was asked/));
  expect(outcome.stderr).not.toContain("call-this-number");
  expect(issuer.tokenRequests).toEqual([]);
});

test.each([
  [400, '{"error":"invalid_grant"}'],
  [400, '{"error":"invalid_request"}'],
  [200, '{"error":"bad_refresh_token"}'],
  [401, "Unauthorized"],
])("a refresh that is refused with %i %s says to run auth", async (status, body) => {
  const { issuer, auth, whoami } = await start({ guardsOnlyCalls: true });
  await whoami().catch(() => auth());
  issuer.accessTokens.clear();
  issuer.refusal = { status, body };
  await expect(whoami()).rejects.toThrow(/run: skillful-mcp auth s/i);
  expect(issuer.tokenRequests.at(-1)).toMatchObject({ grant_type: "refresh_token" });
});

test("a redirect address is used as it is written, with a port added only where it has none", async () => {
  const { box, issuer, url, auth } = await start();
  const port = await freePort();
  const written = [`http://localhost:${port}/oauth/back`, `http://127.0.0.1:${port}`];
  for (const redirectUri of written) expect(await auth({ redirectUri })).toMatchObject({ code: 0 });
  await auth({ redirectUri: "http://localhost/callback", callbackPort: port });
  await auth({ callbackPort: port });
  const pasted = { s: { url, oauth: { redirectUri: "editor://log-in/back" } } };
  expect(await logIn(box, pasted, { pastes: true })).toMatchObject({ code: 0 });
  const expected = [...written, `http://localhost:${port}/callback`, `http://127.0.0.1:${port}/callback`];
  for (const requests of [issuer.logIns, issuer.tokenRequests])
    expect(requests.map(({ redirect_uri }) => redirect_uri)).toEqual([...expected, "editor://log-in/back"]);
  expect(await auth({ redirectUri: "localhost:80" })).toMatchObject(failure(/redirectUri is not a whole address/));
  expect(await auth({ redirectUri: issuer.url })).toMatchObject(failure(/EADDRINUSE.*oauth\.redirectUri/));
});

test("sendResource and extraParams shape the requests", async () => {
  const { issuer, url, auth, whoami } = await start();
  await auth();
  expect([issuer.logIns.pop()?.resource, issuer.tokenRequests.pop()?.resource]).toEqual([url, url]);
  const oauth = { sendResource: false, extraParams: { access_type: "offline", hint: "a&state=b c" } };
  await auth(oauth);
  issuer.accessTokens.clear();
  await whoami(oauth);
  expect(issuer.logIns).toMatchObject([oauth.extraParams]);
  const resources = [...issuer.logIns, ...issuer.tokenRequests].map(({ resource }) => resource);
  expect(resources).toEqual([undefined, undefined, undefined]);
});

test("a metadata document is the client's id where the issuer takes one", async () => {
  const { issuer, auth } = await start();
  const clientMetadataUrl = "https://client.example/metadata.json";
  await auth({ clientMetadataUrl });
  issuer.metadata = { client_id_metadata_document_supported: true };
  await auth({ clientMetadataUrl });
  expect(issuer.logIns.map(({ client_id }) => client_id)).toEqual(["registered-now", clientMetadataUrl]);
  expect(issuer.registrations).toMatchObject([{ application_type: "native" }]);
});

test("client_credentials renews by itself, keeps clients apart, and says why it was refused", async () => {
  const { issuer, url, whoami } = await start({ scope: "jobs" });
  const oauth = { ...SERVICE, extraParams: { audience: "api" } };
  await whoami(oauth);
  await whoami(oauth);
  expect(issuer.tokenRequests).toMatchObject([{ scope: "jobs", audience: "api", resource: url }]);
  await whoami({ ...oauth, clientId: "second" });
  expect(issuer.tokenRequests).toHaveLength(2);
  await expect(whoami()).rejects.toThrow(/needs a log-in/);
  issuer.accessTokens.clear();
  expect(await whoami(oauth)).toBe("me");
  issuer.accessTokens.clear();
  issuer.refusal = { status: 401, body: '{"error":"invalid_client","error_description":"made-up-secret is wrong"}' };
  await expect(whoami(oauth)).rejects.toThrow("No token was issued for oauth.clientId: [redacted] is wrong");
});
