import { createServer } from "node:http";
import Provider from "oidc-provider";
import { expect, test, vi } from "vitest";
import { workspace } from "../fixtures/workspace.js";
import { logIn } from "../skills/fixtures/log-in.js";
import { freePort, listen } from "../skills/fixtures/loopback.js";
import { bearerOf, protectedServer } from "../skills/fixtures/protected-server.js";
import { callForText, openRegistry } from "../skills/fixtures/registry.js";

/** oidc-provider, in front of an MCP server that takes only tokens that were issued for it. */
async function start() {
  // It warns of each of its development defaults.
  for (const level of ["warn", "info"] as const) vi.spyOn(console, level).mockImplementation(() => {});
  const http = createServer();
  const issuer = await listen(http);
  const redirectUri = `http://localhost:${await freePort()}/oauth/back`;
  const client_secret = "made-up-secret";
  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: "web",
        client_secret,
        redirect_uris: [redirectUri],
        grant_types: ["authorization_code", "refresh_token"],
      },
      {
        client_id: "service",
        client_secret,
        redirect_uris: [],
        response_types: [],
        grant_types: ["client_credentials"],
      },
    ],
    scopes: ["openid", "offline_access", "read", "write"],
    features: {
      registration: { enabled: true },
      clientCredentials: { enabled: true },
      resourceIndicators: { getResourceServerInfo: (_context, audience) => ({ scope: "read write", audience }) },
    },
  });
  http.on("request", provider.callback());
  const grants: unknown[] = [];
  provider.on("grant.success", ({ oidc }) => grants.push(oidc.params?.grant_type));

  const seen = { token: "", scope: "", expired: "" };
  const { url } = await protectedServer({
    issuers: [issuer],
    scope: "read",
    async admits(headers): Promise<boolean> {
      const value = bearerOf(headers);
      const token = (await provider.AccessToken.find(value)) ?? (await provider.ClientCredentials.find(value));
      if (token?.aud !== url || value === seen.expired) return false;
      Object.assign(seen, { token: value, scope: token.scope });
      return true;
    },
  });
  const expire = (): void => {
    seen.expired = seen.token;
  };
  return { box: workspace(), url, redirectUri, provider, grants, seen, expire };
}

/** Fills in the provider's forms for logging in and consenting, until it sends the browser elsewhere. */
async function browse(page: string): Promise<string> {
  const cookies = new Map<string, string>();
  let address = new URL(page);
  let body: URLSearchParams | undefined;
  while (address.origin === new URL(page).origin) {
    const headers = { cookie: [...cookies.values()].join("; ") };
    const response = await fetch(address, { method: body ? "POST" : "GET", body, headers, redirect: "manual" });
    for (const cookie of response.headers.getSetCookie()) cookies.set(cookie.split("=")[0], cookie.split(";")[0]);
    const [location, html] = [response.headers.get("location"), await response.text()];
    const prompt = /name="prompt" value="(\w+)"/.exec(html)?.[1];
    if (location) address = new URL(location, address);
    else if (!prompt) throw new Error(html);
    body = prompt ? new URLSearchParams({ prompt, login: "ann", password: "any" }) : undefined;
  }
  return address.href;
}

test.each(["now", "in advance"])("a client that is registered %s logs in, adds a scope and refreshes", async (when) => {
  const { box, url, redirectUri, provider, grants, seen, expire } = await start();
  const oauth = when === "now" ? {} : { clientId: "web", clientSecret: "made-up-secret", redirectUri };
  const servers = { s: { url, oauth } };
  expect(await logIn(box, servers, { browse })).toMatchObject({ code: 0, stderr: "" });
  expect(seen.scope).toBe("read");
  expect(await logIn(box, servers, { browse, args: ["--scope", "write"] })).toMatchObject({ code: 0 });
  const registry = await openRegistry(box, servers);
  expire();
  expect([await callForText(registry, "whoami"), seen.scope]).toEqual(["me", "read write"]);
  expect(grants).toEqual(["authorization_code", "authorization_code", "refresh_token"]);

  const { grantId = "" } = (await provider.AccessToken.find(seen.token)) ?? {};
  await (await provider.Grant.find(grantId))?.destroy();
  expire();
  await expect(callForText(registry, "whoami")).rejects.toThrow(/Run: skillful-mcp auth s/);
});

test("a service gets its own tokens, and a wrong secret is reported", async () => {
  const { box, url, grants, seen, expire } = await start();
  const oauth = { grant: "client_credentials", clientId: "service", clientSecret: "made-up-secret" };
  const registry = await openRegistry(box, { s: { url, oauth } });
  expect([await callForText(registry, "whoami"), seen.scope]).toEqual(["me", "read"]);
  expire();
  expect(await callForText(registry, "whoami")).toBe("me");
  expect(grants).toEqual(["client_credentials", "client_credentials"]);
  expect(await logIn(box, { s: { url, oauth: { ...oauth, clientSecret: "a-wrong-one" } } })).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/No token was issued.*client authentication failed/),
  });
});
