import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { connect, createServer, type Server, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Redis } from "ioredis";
import { describe, expect, onTestFinished, test } from "vitest";
import { newId } from "../../src/store/records.js";
import { RedisStore } from "../../src/store/redis/store.js";
import { calledTools, eventually, inBackground, recipients, runOnce, shop } from "../fixtures/shop.js";
import { workspace } from "../fixtures/workspace.js";
import { newRun, script, worker } from "./places.js";
import { REDIS_URL } from "./stores.js";

const HOST = "127.0.0.1";

async function listen(server: Server): Promise<number> {
  await once(server.listen(0, HOST), "listening");
  const address = server.address();
  if (address === null || typeof address === "string") throw new Error("The server has no port.");
  return address.port;
}

async function redisServer() {
  const probe = createServer();
  const port = await listen(probe);
  await once(probe.close(), "close");
  const folder = mkdtempSync(join(tmpdir(), "skillful-redis-"));
  const settings = { bind: HOST, port: `${port}`, dir: folder, save: "", "repl-diskless-sync-delay": "0" };
  const flags = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, value]);
  const child = spawn("redis-server", flags, { stdio: "ignore" });
  const client = new Redis(port, HOST, { maxRetriesPerRequest: null, retryStrategy: () => 50 }).on("error", () => {});
  onTestFinished(async () => {
    client.disconnect();
    child.kill("SIGKILL");
    await once(child, "exit");
    rmSync(folder, { recursive: true, force: true });
  });
  await client.ping();
  return { port, client };
}

/** A primary and its replica behind one address, as a managed service has them. */
async function replicatedRedis() {
  const [primary, replica] = [await redisServer(), await redisServer()];
  await replica.client.replicaof(HOST, primary.port);
  await eventually(async () => (await replica.client.info("replication")).includes("master_link_status:up"));

  let target = primary.port;
  const sockets = new Set<Socket>();
  const front = createServer((near) => {
    const far = connect(target, HOST);
    for (const socket of [near, far]) {
      sockets.add(socket.setNoDelay());
      socket.on("error", () => {}).on("close", () => (socket === near ? far : near).end());
    }
    near.pipe(far).pipe(near);
  });
  onTestFinished(() => {
    front.close();
    for (const socket of sockets) socket.destroy();
  });
  const url = `redis://${HOST}:${await listen(front)}`;

  return {
    url,
    /** The two change roles with no write lost. The old primary keeps its connections, and still gets the new ones. */
    async swapRoles(): Promise<void> {
      await primary.client.call("FAILOVER", "TO", HOST, replica.port);
      await eventually(async () => /role:slave[\s\S]*no-failover/.test(await primary.client.info("replication")));
    },
    /** The old primary is demoted and hears nothing more, so what it answers grows stale. */
    async cutOffPrimary(): Promise<void> {
      await primary.client.wait(1, 10_000);
      await replica.client.replicaof("NO", "ONE");
      await replica.client.config("SET", "repl-diskless-sync-delay", "600");
      await primary.client.config("SET", "masterauth", "not-the-password");
      await primary.client.replicaof(HOST, replica.port);
    },
    moveAddress(): void {
      target = replica.port;
    },
  };
}

async function opened(url: string): Promise<RedisStore> {
  const store = await RedisStore.open(url, "failover", 4000);
  onTestFinished(() => store.close());
  return store;
}

describe.skipIf(!REDIS_URL)("after a Redis failover", () => {
  test("a run under way goes on with each write made once, and new runs start", async () => {
    const redis = await replicatedRedis();
    const box = workspace();
    const agent = await box.start(shop(box), { settings: { runs: { redisUrl: redis.url } } });
    const id = await inBackground(agent, 'for name in "abc":\n    send(name)\n    slow()');
    await eventually(() => calledTools(box).includes("slow"));
    await redis.swapRoles();
    redis.moveAddress();
    expect((await runOnce(agent, await inBackground(agent, "6 * 7"))).result).toBe(42);
    expect(await runOnce(agent, id)).toMatchObject({ status: "succeeded" });
    expect(recipients(box)).toEqual(["a", "b", "c"]);
  });

  test("each kind of first write succeeds, and a schedule goes on firing", async () => {
    const redis = await replicatedRedis();
    const [working, submitting, storing] = await Promise.all([1, 2, 3].map(() => opened(redis.url)));
    const { leases, nth } = worker(working, 100);
    const timing = { cron: "* * * * * *", timeZone: "UTC" };
    const about = { id: newId("schedule"), owner: "ann", paused: false, createdAt: Date.now() };
    await working.schedules.save({ version: 1, ...about, script, timing });
    const lease = await nth(1);
    await redis.swapRoles();
    const run = newRun();
    const writes = [submitting.runs.submit(run), storing.outputs.put("ann", "a", "text", 60_000), lease.save({})];
    setTimeout(redis.moveAddress, 1000);
    await Promise.all(writes);
    await nth(leases.length + 4);
    expect(leases.map(({ id }) => id)).toContain(run.id);
    expect(await working.outputs.get("ann", "a")).toBe("text");
  });

  test("a process that only reads does not stay with the old primary", async () => {
    const redis = await replicatedRedis();
    const reader = await opened(redis.url);
    await redis.cutOffPrimary();
    redis.moveAddress();
    const run = newRun();
    await (await opened(redis.url)).runs.submit(run);
    expect(await eventually(() => reader.runs.summary(run.id))).toMatchObject({ status: "queued" });
  });

  test("a write that finds no primary fails with that cause, and is not made later", async () => {
    const redis = await replicatedRedis();
    const { runs } = await opened(redis.url);
    await redis.swapRoles();
    await expect(runs.submit(newRun())).rejects.toMatchObject({
      passing: true,
      message: expect.stringMatching(/READONLY/),
    });
    redis.moveAddress();
    const later = newRun();
    await eventually(() =>
      runs.submit(later).then(
        () => true,
        () => false,
      ),
    );
    expect((await runs.list({ limit: 9 })).map(({ id }) => id)).toEqual([later.id]);
  });
});
