import { statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { Redis } from "ioredis";
import { describe, expect, test, vi } from "vitest";
import { type CallRecord, DamagedRecord, newId, type Schedule } from "../../src/store/records.js";
import { type Lease, LeaseLost } from "../../src/store/store.js";
import { allTestsNeed, posix, redis, testNeeding } from "../fixtures/parts.js";
import { newRun, PATIENCE, place, script, worker } from "./places.js";
import { describeBothStores, REDIS_URL, tamper } from "./stores.js";

const call = (id: number, status: CallRecord["status"]): CallRecord => ({
  ...{ id, status, name: "send", skill: "shop", tool: "send", arguments: 'to="a"', startedAt: 1 },
});
const bytes = (...values: number[]): Uint8Array => Uint8Array.from(values);
const everySecond = (): Schedule => ({
  ...{ version: 1, id: newId("schedule"), owner: "ann", script, timing: { everySecs: 1 } },
  ...{ paused: false, createdAt: Date.now() },
});

describeBothStores("a store", (kind) => {
  test("gives back exactly what was saved, and a snapshot starts the journal afresh", async () => {
    const store = await place(kind).open();
    const run = newRun();
    const lease = await store.runs.hold(run, {
      status: "running",
      journal: [{ kind: "clock", now: 1.5 }],
      output: "a\0\ud800",
    });
    await lease.save({ snapshot: bytes(0, 255, 128), journal: [{ kind: "wake", ids: [2] }], calls: [call(2, "sent")] });
    await lease.save({
      journal: [{ kind: "printed", chars: 1 }],
      output: "é",
      calls: [call(2, "succeeded"), call(1, "sent")],
    });
    const saved = await lease.load();
    expect([...(saved.snapshot ?? [])]).toEqual([0, 255, 128]);
    expect(saved).toMatchObject({ owner: "ann", plan: run.plan, session: undefined });
    expect(saved.journal).toEqual([
      { kind: "wake", ids: [2] },
      { kind: "printed", chars: 1 },
    ]);

    await lease.finish({ status: "succeeded", session: bytes(7) }, { json: "9007199254740993" });
    expect(await store.runs.details(run.id)).toMatchObject({
      status: "succeeded",
      output: "a\0\ud800é",
      result: { json: "9007199254740993" },
      calls: [call(1, "sent"), call(2, "succeeded")],
    });
    expect([...((await store.runs.session(run.id)) ?? [])]).toEqual([7]);
    await expect(lease.save({ output: "late" })).rejects.toThrow(LeaseLost);
  });

  test("hands each run to one worker, once, and no more at a time than it asked for", async () => {
    const { open } = place(kind);
    const [first, second] = [await open("a.json", 30_000), await open("a.json", 30_000)];
    const workers = [worker(first, 3), worker(second, 3)];
    const runs = Array.from({ length: 8 }, () => newRun());
    for (const run of [...runs, runs[0]]) await first.runs.submit(run);
    const taken = (): Lease[] => workers.flatMap(({ leases }) => leases);
    await vi.waitUntil(() => taken().length >= 6, PATIENCE);
    await sleep(400);
    expect(workers.map(({ leases }) => leases.length)).toEqual([3, 3]);
    expect(await first.runs.backlog()).toBe(2);
    for (const lease of taken()) await lease.finish({ status: "succeeded" }, {});
    await vi.waitUntil(() => taken().length >= 8, PATIENCE);
    expect(
      taken()
        .map(({ id }) => id)
        .sort(),
    ).toEqual(runs.map(({ id }) => id).sort());
  });

  test("leaves a run with its living holder, and passes it on when the holder has gone", async () => {
    const { open } = place(kind);
    const [holder, other] = [await open("a.json", 2000), await open("a.json", 2000)];
    const { leases, nth } = worker(other);
    await holder.runs.hold(newRun(), { status: "running", journal: [{ kind: "clock", now: 5 }] });
    await sleep(3000);
    expect(leases).toEqual([]);
    await holder.close();
    expect((await (await nth(1)).load()).journal).toEqual([{ kind: "clock", now: 5 }]);
  });

  test("refuses the writes of a holder whose run has passed on", async () => {
    const store = await place(kind).open();
    const { nth } = worker(store);
    const stale = await store.runs.hold(newRun(), { status: "running" });
    await stale.abandon();
    const fresh = await nth(1);
    await expect(stale.save({ calls: [call(1, "sent")] })).rejects.toThrow(LeaseLost);
    await expect(stale.finish({ status: "failed" }, {})).rejects.toThrow(LeaseLost);
    expect((await fresh.load()).calls).toEqual([]);
  });

  test("wakes a sleeping run at its time, and not before", async () => {
    const store = await place(kind).open();
    const { nth } = worker(store);
    await store.runs.submit(newRun());
    const wakeAt = Date.now() + 1500;
    await (await nth(1)).release({ status: "waiting" }, { wakeAt, decisionsSeen: 0 });
    await nth(2);
    expect(Date.now()).toBeGreaterThanOrEqual(wakeAt);
  });

  test("wakes a run on a decision, even one made just before it was let go; the first decision stands", async () => {
    const store = await place(kind).open();
    const { nth } = worker(store);
    const run = newRun();
    const lease = await store.runs.hold(run, { status: "needs_approval" });
    expect(await store.runs.decide(run.id, 1, true)).toBe(true);
    await lease.release({ status: "needs_approval" }, { wakeAt: undefined, decisionsSeen: 0 });
    await (await nth(1)).release({ status: "needs_approval" }, { wakeAt: undefined, decisionsSeen: 1 });
    expect((await store.runs.summary(run.id))?.status).toBe("needs_approval");
    expect([await store.runs.decide(run.id, 2, false), await store.runs.decide(run.id, 2, true)]).toEqual([
      true,
      false,
    ]);
    expect(await (await nth(2)).decisions()).toEqual(
      new Map([
        [1, true],
        [2, false],
      ]),
    );
  });

  test("queues a resting run that has a new decision, whatever its status and whichever came first", async () => {
    const { runs } = await place(kind).open();
    const rest = { wakeAt: Date.now() + 60_000, decisionsSeen: 0 };
    const [early, late] = [await runs.hold(newRun(), { status: "queued" }), await runs.hold(newRun(), {})];
    await runs.decide(early.id, 1, true);
    expect((await runs.summary(early.id))?.status).toBe("running");
    await early.release({ status: "waiting" }, rest);
    await late.release({ status: "waiting" }, rest);
    await runs.decide(late.id, 1, true);
    expect((await runs.list({ limit: 9 })).map(({ status }) => status)).toEqual(["queued", "queued"]);
    expect(await runs.backlog()).toBe(2);
  });

  test("takes one of two decisions that are made at once", async () => {
    const { open } = place(kind);
    const [first, second] = [await open(), await open()];
    const lease = await first.runs.hold(newRun(), { status: "needs_approval" });
    const taken = await Promise.all([first.runs.decide(lease.id, 1, true), second.runs.decide(lease.id, 1, false)]);
    expect(taken.toSorted()).toEqual([false, true]);
    expect(await lease.decisions()).toEqual(new Map([[1, taken[0]]]));
    await lease.abandon();
  });

  test("cancelling ends the lease, and a finished run can be neither cancelled nor decided", async () => {
    const store = await place(kind).open();
    const run = newRun();
    const lease = await store.runs.hold(run, { status: "running" });
    expect(await store.runs.cancel(run.id)).toBe(true);
    await expect(lease.decisions()).rejects.toThrow(LeaseLost);
    await lease.abandon();
    const later = [store.runs.cancel(run.id), store.runs.decide(run.id, 1, true), store.runs.cancel("run_none")];
    expect(await Promise.all(later)).toEqual([false, false, false]);
    expect((await store.runs.list({ limit: 9 })).map(({ status }) => status)).toEqual(["cancelled"]);
  });

  test("lists by owner and status, newest first, and prunes only what has finished", async () => {
    const store = await place(kind).open();
    const runs = [newRun("ann", 1), newRun("bo", 2), newRun("ann", 3), newRun("ann", 4)];
    for (const run of runs) await store.runs.submit(run);
    await store.runs.cancel(runs[2].id);
    const listed = async (filter: object): Promise<number[]> =>
      (await store.runs.list({ limit: 9, ...filter })).map(({ createdAt }) => createdAt);
    expect(await listed({ owner: "ann" })).toEqual([4, 3, 1]);
    expect(await listed({ status: "queued", limit: 2 })).toEqual([4, 2]);
    await store.runs.prune(Date.now() - 60_000);
    expect(await listed({})).toEqual([4, 3, 2, 1]);
    await store.runs.prune(Date.now() + 1);
    expect(await listed({})).toEqual([4, 2, 1]);
    expect(await store.runs.details(runs[2].id)).toBeUndefined();
  });

  test("keeps one config's runs from another", async () => {
    const { open } = place(kind);
    const [mine, theirs] = [await open(), await open("b.json")];
    const { leases } = worker(theirs);
    const run = newRun();
    await mine.runs.submit(run);
    await sleep(500);
    expect([leases, await theirs.runs.summary(run.id), await theirs.runs.cancel(run.id)]).toEqual([
      [],
      undefined,
      false,
    ]);
  });

  test("fires a schedule once per tick with two workers, until it is paused", async () => {
    const { open } = place(kind);
    const [first, second] = [await open(), await open()];
    const workers = [worker(first, 50), worker(second, 50)];
    const schedule = everySecond();
    await first.schedules.save(schedule);
    await vi.waitUntil(async () => (await first.runs.list({ limit: 9 })).length >= 3, PATIENCE);
    await second.schedules.save({ ...schedule, paused: true });
    await sleep(300);
    const fired = await first.runs.list({ limit: 99 });
    await sleep(1300);
    expect(await first.runs.list({ limit: 99 })).toHaveLength(fired.length);

    const saved = await Promise.all(workers.flatMap(({ leases }) => leases).map((lease) => lease.load()));
    const ticks = saved.map(({ plan }) => Date.parse(JSON.parse(plan.script.inputs[0][1])) - schedule.createdAt);
    expect(new Set(ticks).size).toBe(fired.length);
    expect(ticks.filter((tick) => tick <= 0 || tick % 1000 !== 0)).toEqual([]);
    expect([await first.schedules.delete(schedule.id), await first.schedules.delete(schedule.id)]).toEqual([
      true,
      false,
    ]);
    expect(await second.schedules.list()).toEqual([]);
  });

  test("gives one run for all the ticks that were missed, with the time of the first", async () => {
    const store = await place(kind).open();
    const schedule = everySecond();
    await store.schedules.save(schedule);
    await sleep(3200);
    const resumedAt = Date.now();
    const { leases, nth } = worker(store);
    await nth(2);
    const saved = await Promise.all(leases.map((lease) => lease.load()));
    const ticks = saved.map(({ plan }) => Date.parse(JSON.parse(plan.script.inputs[0][1])));
    expect(ticks.filter((tick) => tick < resumedAt)).toEqual([schedule.createdAt + 1000]);
  });

  test("keeps long output for its owner alone, and for its time", async () => {
    const { outputs } = await place(kind).open();
    const text = `${"a".repeat(2 ** 20 - 1)}😀\0${"b".repeat(2 ** 20)}`;
    await outputs.put("ann", "long", text, 60_000);
    await outputs.put("ann", "brief", "x", 1);
    await sleep(20);
    expect((await outputs.get("ann", "long")) === text).toBe(true);
    expect([await outputs.get("bo", "long"), await outputs.get("ann", "brief")]).toEqual([undefined, undefined]);
  });

  test.each(["changed", "missing"])("notices a journal page that is %s", async (damage) => {
    const { open, path, namespace } = place(kind);
    const store = await open();
    const lease = await store.runs.hold(newRun(), { journal: [{ kind: "clock", now: 111 }] });
    if (kind === "sqlite") {
      tamper(
        path,
        damage === "missing" ? "DELETE FROM pages" : "UPDATE pages SET content = replace(content, '111', '112')",
      );
    } else {
      const client = new Redis(REDIS_URL);
      const key = `${namespace}:journal:${lease.id}`;
      const page = (await client.lpop(key)) ?? "";
      if (damage === "changed") await client.rpush(key, page.replace(":111", ":112"));
      client.disconnect();
    }
    await expect(lease.load()).rejects.toThrow(DamagedRecord);
    await lease.abandon();
  });

  test("refuses the data of a newer release", async () => {
    const { open, path, namespace } = place(kind);
    await (await open()).close();
    if (kind === "sqlite") tamper(path, "PRAGMA user_version = 999");
    else {
      const client = new Redis(REDIS_URL);
      await client.set(`${namespace}:version`, 999);
      client.disconnect();
    }
    await expect(open()).rejects.toThrow(/newer release/);
  });
});

testNeeding(posix)("the SQLite files are their owner's alone", async () => {
  const { open, path } = place("sqlite");
  await (await open()).runs.submit(newRun());
  expect([path, `${path}-wal`].map((file) => statSync(file).mode & 0o777)).toEqual([0o600, 0o600]);
});

describe("sessions in Redis", () => {
  allTestsNeed(redis);

  const { signal } = new AbortController();

  test("are used by one front end at a time, and capped per owner", async () => {
    const { open } = place("redis");
    const [first, second] = [(await open()).sessions, (await open()).sessions];
    const turn = await first?.acquire({ owner: "ann", name: "a:b" }, 1, signal);
    const waiting = second?.acquire({ owner: "ann", name: "a:b" }, 1, signal);
    await sleep(100);
    await turn?.release({ state: bytes(1), bindings: [] }, 60_000);
    const next = await waiting;
    expect([...(next?.saved?.state ?? [])]).toEqual([1]);
    await next?.release(next.saved, 60_000);

    await expect(first?.acquire({ owner: "ann", name: "c" }, 1, signal)).rejects.toThrow(/settings\.sessions\.max/);
    const stranger = await first?.acquire({ owner: "ann:a", name: "b" }, 1, signal);
    expect(stranger?.saved).toBeUndefined();
    await stranger?.release(undefined, 1);
  });
});
