import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { loadConfig } from "../../src/config/load.js";
import { type NewRun, newId, type Schedule } from "../../src/store/records.js";
import { MIGRATIONS } from "../../src/store/sqlite/migrations.js";
import { SqliteStore } from "../../src/store/sqlite/store.js";
import type { Store } from "../../src/store/store.js";
import { eventually, inBackground, jsonOf, recipients, runOnce, shop } from "../fixtures/shop.js";
import { workspace } from "../fixtures/workspace.js";
import { newRun, script, worker } from "./places.js";
import { stored, tamper } from "./stores.js";

const LEASE_MS = 2000;
const reference = (text: string): string => `\${${text}}`;
const entry = (...variables: string[]) => ({ command: "unused", args: variables.map(reference) });
const SHOP = { shop: entry("ACCOUNT:-none", "API_KEY") };
const STAGING = { ACCOUNT: "staging", API_KEY: "first-made-up-key" };
const PRODUCTION = { ...STAGING, ACCOUNT: "production" };
const ROTATED = { ...STAGING, API_KEY: "second-made-up-key" };

/** Processes that share one config file and one store. */
function processes() {
  const box = workspace();
  const path = join(box.folder, "runs.db");
  async function open(env: NodeJS.ProcessEnv, mcpServers: object = SHOP): Promise<SqliteStore> {
    const { variables } = await loadConfig(box.file({ mcpServers }), env);
    const store = await SqliteStore.open(path, { config: "a", visible: "a", variables: () => variables }, LEASE_MS);
    onTestFinished(() => store.close());
    return store;
  }
  return { path, open };
}

const calling = (...skills: string[]): NewRun => ({
  ...newRun(),
  plan: { version: 1, script: { ...script, bindings: skills.map((skill) => ({ name: "f", skill, tool: "f" })) } },
});

/** The runs that a process takes up before it comes to one of its own, which is last in line. */
async function takenBy(store: Store): Promise<string[]> {
  const last = calling();
  await store.runs.submit(last);
  const { leases, stop } = worker(store);
  await eventually(() => leases.some(({ id }) => id === last.id));
  await stop();
  for (const lease of leases) await lease.finish({ status: "succeeded" }, {});
  return leases.map(({ id }) => id).filter((id) => id !== last.id);
}

test.each([
  ["the same values", true, STAGING, SHOP],
  ["another secret", true, ROTATED, SHOP],
  ["another account", false, PRODUCTION, SHOP],
  ["another secret and another account", false, { ...ROTATED, ACCOUNT: "production" }, SHOP],
  ["no account, and so the default", false, { API_KEY: STAGING.API_KEY }, SHOP],
  ["a variable more in its config", true, { ...STAGING, ZONE: "eu" }, { shop: entry("ACCOUNT", "API_KEY", "ZONE") }],
  ["a variable fewer in its config", true, PRODUCTION, { shop: entry("API_KEY") }],
])("once a run's process has gone, whether one with %s takes it up is %s", async (_what, isTaken, env, servers) => {
  const { open } = processes();
  const [starter, run] = [await open(STAGING), newRun()];
  await starter.runs.submit(run);
  await starter.close();
  expect(await takenBy(await open(env, servers))).toEqual(isTaken ? [run.id] : []);
});

test("a process with another secret leaves a run while an idle one with the run's own is alive", async () => {
  const { open, path } = processes();
  const [starter, run] = [await open(STAGING), newRun()];
  await starter.runs.submit(run);
  const [idle, rotated] = [await open(STAGING), await open(ROTATED)];
  await starter.close();
  await sleep(LEASE_MS * 1.25);
  expect(await takenBy(rotated)).toEqual([]);
  await idle.close();
  // As after a crash, which leaves the last heartbeat behind.
  tamper(path, `INSERT INTO processes SELECT 'dead', config, variables, ${Date.now() + 500} FROM runs LIMIT 1`);
  expect((await worker(rotated).nth(1)).id).toBe(run.id);
});

test("only the variables of the servers that a script can reach count", async () => {
  const { open } = processes();
  const servers = { ...SHOP, docs: entry("API_KEY") };
  const staging = await open(STAGING, servers);
  const free = calling("docs");
  // More than a worker has room for, and all of them ahead in line.
  for (const run of [...Array.from({ length: 12 }, () => calling("docs", "shop")), calling(""), free]) {
    await staging.runs.submit(run);
  }
  expect(await takenBy(await open(PRODUCTION, servers))).toEqual([free.id]);
});

test("a schedule and the runs that it fires stay with its variables, whoever resumes it, until it is adopted", async () => {
  const { open, path } = processes();
  const [staging, production] = [await open(STAGING), await open(PRODUCTION)];
  const about = { id: newId("schedule"), owner: "ann", paused: false, createdAt: Date.now() };
  const schedule: Schedule = { version: 1, ...about, script, timing: { everySecs: 3600 } };
  await staging.schedules.save(schedule);
  await production.schedules.save(schedule);
  tamper(path, "UPDATE schedules SET next_tick = 1");
  expect(await takenBy(production)).toEqual([]);
  expect(await production.schedules.list()).toMatchObject([{ differingVariables: ["ACCOUNT"] }]);

  const { nth, stop } = worker(staging);
  const fired = await nth(1);
  await stop();
  await fired.release({ status: "queued" }, { wakeAt: 1, decisionsSeen: 0 });
  expect(await takenBy(production)).toEqual([]);

  await production.adopt(schedule.id);
  tamper(path, "UPDATE schedules SET next_tick = 2");
  expect((await worker(production).nth(1)).id).not.toBe(fired.id);
});

test("no value is stored, and the digests of one store say nothing of another's", async () => {
  const records: unknown[] = [];
  for (const { open, path } of [processes(), processes()]) {
    await (await open(STAGING)).runs.submit(newRun());
    records.push(stored(path, "SELECT variables FROM runs"), stored(path, "SELECT variables FROM processes"));
  }
  expect(JSON.stringify(records)).toContain("API_KEY");
  expect(JSON.stringify(records)).not.toMatch(/staging|made-up/);
  expect(records[0]).not.toEqual(records[2]);
});

test("a store of schema 1 is converted with every row kept, and any process takes its runs up", async () => {
  const box = workspace();
  const path = box.file(readFileSync(new URL("samples/0.1.0.db", import.meta.url)), "runs.db");
  tamper(path, "UPDATE runs SET config = 'a', due_at = 0 WHERE finished_at IS NULL");
  const tables = ["runs", "parts", "pages", "calls", "decisions", "schedules", "outputs"];
  const contents = (): unknown[] => tables.map((table) => stored(path, `SELECT * FROM ${table}`));
  const before = contents();
  expect(stored(path, "PRAGMA user_version")).toEqual([{ user_version: 1 }]);

  const { variables } = await loadConfig(box.file({ mcpServers: SHOP }), PRODUCTION);
  const store = await SqliteStore.open(path, { config: "a", visible: "a", variables: () => variables }, LEASE_MS);
  onTestFinished(() => store.close());
  expect(stored(path, "PRAGMA user_version")).toEqual([{ user_version: MIGRATIONS.length }]);
  expect(contents()).toMatchObject(before);
  expect(await takenBy(store)).toHaveLength(2);
});

test("`runs` says which variables keep a run waiting, and `runs adopt` lets it go on", async () => {
  const box = workspace();
  const config = box.file({
    mcpServers: shop(box, { env: { ACCOUNT: reference("ACCOUNT") }, confirmTools: ["send"] }),
  });
  const staging = await box.startWith(config, { env: STAGING });
  const id = await inBackground(staging, 'send("ann")');
  await runOnce(staging, id, "needs_approval");
  await staging.product.stop();
  const production = await box.startWith(config, { env: PRODUCTION });
  await box.command(["runs", "approve", id]);
  await runOnce(production, await inBackground(production, 'price("x")'));

  expect(await jsonOf(production, `get_run("${id}")`)).toMatchObject({
    status: "queued",
    differing_variables: ["ACCOUNT"],
  });
  for (const command of [["list"], ["show", id]]) {
    expect((await box.command(["runs", ...command])).stdout).toContain(
      `${id} was started under other values of ACCOUNT`,
    );
  }
  expect((await box.command(["runs", "adopt", id])).stderr).toContain("--config");
  expect(recipients(box)).toEqual([]);

  const adopt = () => box.command(["runs", "adopt", id, "--config", config], { env: PRODUCTION });
  expect((await adopt()).code).toBe(0);
  expect((await runOnce(production, id)).result).toBe("sent");
  expect((await adopt()).stderr).toContain("There is no unfinished run or schedule");
});
