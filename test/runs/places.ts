// Stores that a test opens in its own process.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { type NewRun, newId } from "../../src/store/records.js";
import { RedisStore } from "../../src/store/redis/store.js";
import { SqliteStore } from "../../src/store/sqlite/store.js";
import type { Lease, Store } from "../../src/store/store.js";
import { REDIS_URL, redisNamespace, type StoreKind } from "./stores.js";

const LEASE_MS = 1000;
export const PATIENCE = { timeout: 20_000, interval: 20 };

/** One store, as any number of processes would open it. */
export function place(kind: StoreKind) {
  const folder = mkdtempSync(join(tmpdir(), "skillful-store-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = join(folder, "runs.db");
  const namespace = kind === "redis" ? redisNamespace() : "";
  const open = async (config = "a.json", leaseMs = LEASE_MS): Promise<Store> => {
    const store = await (kind === "redis"
      ? RedisStore.open(REDIS_URL, config === "a.json" ? namespace : `${namespace}:${config}`, leaseMs)
      : SqliteStore.open(path, { config, visible: config, variables: () => new Map() }, leaseMs));
    onTestFinished(() => store.close());
    return store;
  };
  return { path, namespace, open };
}

/** A worker that hands its leases to the test. */
export function worker(store: Store, concurrency = 10) {
  const leases: Lease[] = [];
  const { stop } = store.work({ concurrency, takeUp: (lease) => leases.push(lease) });
  onTestFinished(async () => {
    await stop();
    await Promise.all(leases.map((lease) => lease.abandon()));
  });
  const nth = (count: number): Promise<Lease> => vi.waitUntil(() => leases[count - 1], PATIENCE);
  return { leases, nth, stop };
}

export const script = { code: "send('a')", inputs: [], bindings: [{ name: "send", skill: "shop", tool: "send" }] };
export const newRun = (owner = "ann", createdAt = Date.now()): NewRun => ({
  id: newId("run"),
  owner,
  createdAt,
  plan: { version: 1, script },
});
