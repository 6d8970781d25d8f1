import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../fixtures/workspace.js";
import { AuthorizationServer } from "./fixtures/authorization-server.js";
import { logIn } from "./fixtures/log-in.js";
import { call, callForText, eventually, openRegistry } from "./fixtures/registry.js";

async function loggedIn(lifetimeSecs = 3600) {
  const box = workspace();
  const server = await AuthorizationServer.start();
  server.lifetimeSecs = lifetimeSecs;
  const servers = { s: { url: server.url } };
  expect(await logIn(box, servers)).toMatchObject({ code: 0 });
  return { box, server, servers, registry: await openRegistry(box, servers) };
}

test.each(["json", "sse"] as const)(
  "a %s server says how to log in, and works as soon as that is done",
  async (dialect) => {
    const box = workspace();
    const server = await AuthorizationServer.start({ dialect });
    const servers = { s: { url: server.url, type: dialect === "sse" ? "sse" : undefined } };
    const agent = await box.start(servers);
    await eventually(async () =>
      expect((await agent.call("list_skills")).text).toMatch(
        /- s: .*needs a log-in\. Run: skillful-mcp auth s --config /,
      ),
    );

    const { code, stdout, stderr } = await logIn(box, servers);
    expect([code, stderr]).toEqual([0, ""]);
    expect(stdout).toContain("Logged in to 's', which has 1 tool.");
    expect(stdout).not.toContain([...server.accessTokens][0]);
    expect(server.requestedScopes).toEqual([["read"]]);
    expect((await agent.call("use_skill", { skill_name: "s" })).text).toMatch(/^whoami\(/m);
    const folder = join(box.home, "tokens");
    for (const path of [folder, join(folder, readdirSync(folder)[0])]) expect(statSync(path).mode & 0o077).toBe(0);
  },
);

test("a configured client logs in by pasting, and refreshes with a secret that is not stored", async () => {
  const box = workspace();
  const server = await AuthorizationServer.start({ registers: false });
  expect(await logIn(box, { s: { url: server.url } })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('"clientId"'),
  });

  server.clients.set("known", {
    client_id: "known",
    client_secret: "client-secret-1",
    redirect_uris: ["http://127.0.0.1/callback"],
  });
  const servers = {
    s: { url: server.url, oauth: { clientId: "known", clientSecret: "client-secret-1", scopes: ["a"] } },
  };
  const outcome = await logIn(box, servers, { pastes: true, args: ["--scope", "b"] });
  expect(outcome).toMatchObject({ code: 0, stderr: expect.stringContaining("not the address for this log-in") });
  expect(server.requestedScopes).toEqual([["a", "b"]]);
  const folder = join(box.home, "tokens");
  expect(readFileSync(join(folder, readdirSync(folder)[0]), "utf8")).not.toContain("client-secret-1");
  server.accessTokens.clear();
  expect(await callForText(await openRegistry(box, servers), "whoami")).toBe("me");
});

test("parallel calls in several processes share one refresh", async () => {
  const { box, server, servers, registry } = await loggedIn();
  const others = await Promise.all([box.start(servers), box.start(servers)]);
  const askAll = (): Promise<unknown[]> =>
    Promise.all([
      ...[1, 2, 3, 4].map(() => callForText(registry, "whoami")),
      ...others.map((agent) => agent.call("read_resource", { skill_name: "s", resource_uri: "any://thing" })),
    ]);
  await askAll();
  for (const round of [1, 2]) {
    server.accessTokens.clear();
    const answers = await askAll();
    expect(answers.slice(0, 4)).toEqual(["me", "me", "me", "me"]);
    expect(JSON.stringify(answers)).not.toContain("log-in");
    expect(server.refreshes).toBe(round);
  }
  expect(server.resources).toEqual([server.url, server.url]);
});

test("a token is renewed when it is about to expire, before the server refuses it", async () => {
  const { server, registry } = await loggedIn(1);
  server.lifetimeSecs = 3600;
  await eventually(async () => {
    await call(registry, "whoami");
    expect(server.refreshes).toBeGreaterThan(0);
  });
});

test("an authorization server that is down costs no log-in, and a revoked one asks for a new one", async () => {
  const { server, registry } = await loggedIn();
  await call(registry, "whoami");
  server.accessTokens.clear();
  server.isDown = true;
  await expect(call(registry, "whoami")).rejects.toThrow(/could not be renewed: down for maintenance/);
  server.isDown = false;
  expect(await callForText(registry, "whoami")).toBe("me");

  server.accessTokens.clear();
  server.refreshTokens.clear();
  await expect(call(registry, "whoami")).rejects.toThrow(/needs a log-in/);
  expect(registry.current().skill("s").state).toBe("failed");
});

test("a refused log-in keeps the old one, and --logout ends it", async () => {
  const { box, server, servers, registry } = await loggedIn();
  server.userAgrees = false;
  expect(await logIn(box, servers)).toMatchObject({ code: 1, stderr: expect.stringContaining("access_denied") });
  expect(await callForText(registry, "whoami")).toBe("me");
  expect(await logIn(box, servers, { args: ["--logout"] })).toMatchObject({ code: 0 });
  expect((await (await openRegistry(box, servers)).catalog()).skill("s").failure).toMatch(/needs a log-in/);
  await expect(call(registry, "whoami")).rejects.toThrow(/needs a log-in/);
});
