import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import Libsql from "libsql";
import { describe, expect, onTestFinished, test } from "vitest";
import { LeaseLost } from "../../src/store/store.js";
import { workspace } from "../fixtures/workspace.js";
import { newRun, place, worker } from "./places.js";

describe("while another connection holds SQLite's write lock", () => {
  /** Only this event loop can let go of the lock, so a store that blocked it would never get its turn. */
  function lock(path: string): Libsql.Database {
    const other = new Libsql(path);
    onTestFinished(() => void other.close());
    other.exec("BEGIN IMMEDIATE");
    return other;
  }

  test("reads go on, and writes wait and keep their order", async () => {
    const { open, path } = place("sqlite");
    const { runs, outputs } = await open();
    const lease = await runs.hold(newRun(), { status: "running" });
    const other = lock(path);
    const writes = [outputs.put("ann", "a", "text", 60_000), runs.submit(newRun())];
    for (const output of "abcdefgh") {
      writes.push(lease.save({ output }));
      await sleep(7);
    }
    expect(await (await open()).runs.details(lease.id)).toMatchObject({ output: "" });
    other.exec("COMMIT");
    await Promise.all(writes);
    expect(await runs.details(lease.id)).toMatchObject({ output: "abcdefgh" });
  });

  test("a save that waits is refused if the run has passed on meanwhile", async () => {
    const { open, path } = place("sqlite");
    const lease = await (await open()).runs.hold(newRun(), {});
    const other = lock(path);
    const saved = lease.save({ output: "late" });
    await sleep(50);
    other.exec("UPDATE runs SET lease = 'another'; COMMIT");
    await expect(saved).rejects.toThrow(LeaseLost);
  });

  test("a holder does not lose its runs for having been unable to renew them", async () => {
    const { open, path } = place("sqlite");
    const [holder, rival] = [await open("a.json", 2000), await open("a.json", 2000)];
    const held = await holder.runs.hold(newRun(), {});
    const { leases, nth } = worker(rival);
    const other = lock(path);
    const run = newRun();
    const submitted = rival.runs.submit(run);
    await sleep(2500);
    // The lease has run out, and the holder happens to be the last to get the lock.
    other.exec("UPDATE runs SET lease = 'slow' || lease; COMMIT");
    await submitted;
    await nth(1);
    expect(leases.map(({ id }) => id)).toEqual([run.id]);
    expect((await nth(2)).id).toBe(held.id);
  });
});

test("where libsql has no binary, whatever needs the store says so", async () => {
  const box = workspace();
  // Only the binary of this machine's own processor is installed.
  const arch = process.arch === "arm64" ? "x64" : "arm64";
  const preload = box.file(`Object.defineProperty(process, "arch", { value: "${arch}" });`, "arch.mjs");
  const env = { NODE_OPTIONS: `--import=${pathToFileURL(preload)}` };
  const config = box.file({ mcpServers: {} });
  const missing = new RegExp(`libsql has no working binary for ${process.platform}-${arch}.*settings.runs.redisUrl`);

  const agent = await box.startWith(config, { env });
  expect((await agent.run("1", { background: true })).text).toMatch(missing);
  for (const length of [100_000, 9_000_000]) expect(await agent.value(`"x" * ${length}`)).toMatch(missing);
  expect(await agent.value("6 * 7")).toBe("42");
  for (const command of ["runs", "worker"]) {
    const { code, stderr } = await box.command([command, "--config", config], { env });
    expect([code, stderr]).toEqual([1, expect.stringMatching(missing)]);
  }
});
