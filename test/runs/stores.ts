import { randomUUID } from "node:crypto";
import { Redis } from "ioredis";
import Libsql from "libsql";
import { describe, onTestFinished } from "vitest";
import { allTestsNeed, redis } from "../fixtures/parts.js";

export const REDIS_URL = process.env.SKILLFUL_MCP_TEST_REDIS_URL ?? "";

export type StoreKind = "sqlite" | "redis";

/** Declares the same tests for each store. */
export function describeBothStores(title: string, tests: (kind: StoreKind) => void): void {
  describe(`${title}, in SQLite`, () => tests("sqlite"));
  describe(`${title}, in Redis`, () => {
    allTestsNeed(redis);
    tests("redis");
  });
}

/** A namespace of the current test's own. Ask for it before anything that uses it: it is emptied after they have ended. */
export function redisNamespace(): string {
  const namespace = `test-${randomUUID()}`;
  onTestFinished(async () => {
    const client = new Redis(REDIS_URL);
    for await (const keys of client.scanStream({ match: `${namespace}:*`, count: 1000 })) {
      if (keys.length > 0) await client.del(keys);
    }
    client.disconnect();
  });
  return namespace;
}

/** `settings.runs` for a store. */
export const storeSettings = (kind: StoreKind, more: object = {}): object =>
  kind === "redis" ? { redisUrl: REDIS_URL, namespace: redisNamespace(), ...more } : more;

/** Changes a SQLite store behind the product's back. */
export function tamper(path: string, sql: string): void {
  const database = new Libsql(path);
  database.exec(`PRAGMA busy_timeout = 5000; ${sql}`);
  database.close();
}

export function stored(path: string, query: string): unknown[] {
  const database = new Libsql(path);
  database.exec("PRAGMA busy_timeout = 5000");
  const rows = database.prepare(query).all();
  database.close();
  return rows;
}
