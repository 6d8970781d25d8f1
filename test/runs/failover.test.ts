import { describe, expect, onTestFinished, test } from "vitest";
import { newId } from "../../src/store/records.js";
import { RedisStore } from "../../src/store/redis/store.js";
import { allTestsNeed, redisServer } from "../fixtures/parts.js";
import { startReplicatedRedis } from "../fixtures/replicated-redis.js";
import { calledTools, eventually, inBackground, recipients, runOnce, shop } from "../fixtures/shop.js";
import { workspace } from "../fixtures/workspace.js";
import { newRun, script, worker } from "./places.js";

async function replicatedRedis() {
  const redis = await startReplicatedRedis();
  onTestFinished(redis.stop);
  return redis;
}

async function opened(url: string): Promise<RedisStore> {
  const store = await RedisStore.open(url, "failover", 4000);
  onTestFinished(() => store.close());
  return store;
}

describe("after a Redis failover", () => {
  allTestsNeed(redisServer);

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
