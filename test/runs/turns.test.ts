// Calls that wait for their turn, while the process that holds their run dies, stops or sleeps.
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import Libsql from "libsql";
import { expect, test } from "vitest";
import { posix, testNeeding } from "../fixtures/parts.js";
import type { Product } from "../fixtures/product.js";
import { tool } from "../fixtures/scripted.js";
import { crash, eventually, getRun, inBackground, recipients, runOnce } from "../fixtures/shop.js";
import { workspace } from "../fixtures/workspace.js";
import { describeBothStores, type StoreKind, storeSettings } from "./stores.js";

const CALLS = 40;
const AT_ONCE = 4;
const send = tool("send", { text: "sent", delayMs: 150, logsArguments: true }, { to: { type: "string" } }, ["to"]);

const FAN_OUT = `import asyncio
outcomes = await asyncio.gather(*[send(str(n)) for n in range(${CALLS})], return_exceptions=True)
[str(n) for n, outcome in enumerate(outcomes) if isinstance(outcome, OutcomeUnknown)]`;

async function fanOut(kind: StoreKind) {
  const runs = storeSettings(kind, { leaseSecs: 1, workersOnly: true });
  const box = workspace();
  const mcpServers = { shop: box.server({ tools: [send] }, { maxConcurrency: AT_ONCE }) };
  const config = box.file({ mcpServers, settings: { runs } });
  const worker = () => box.spawn(["worker", "--config", config]);
  const [first, agent] = [worker(), await box.startWith(config)];
  const id = await inBackground(agent, FAN_OUT);
  await eventually(() => recipients(box).length > AT_ONCE);

  /** Has another worker finish the run, and gives the calls whose outcome the script was told is unknown. */
  const finish = async (): Promise<string[]> => {
    worker();
    const { status, result } = await runOnce(agent, id);
    expect(status).toBe("succeeded");
    return result as string[];
  };
  const expectNoneLostOrDoubled = (unknown: string[]): void => {
    const made = recipients(box);
    expect(new Set(made).size).toBe(made.length);
    expect(new Set([...made, ...unknown]).size).toBe(CALLS);
    expect(unknown.length).toBeLessThanOrEqual(AT_ONCE);
  };
  return { box, agent, id, first, finish, expectNoneLostOrDoubled };
}

/** A process that is suspended in the middle of a write to SQLite keeps every other from writing, so that is avoided. */
async function suspend({ child }: Pick<Product, "child">, sqliteFile: string | undefined): Promise<void> {
  child.kill("SIGSTOP");
  if (sqliteFile === undefined) return;
  await sleep(50);
  const database = new Libsql(sqliteFile);
  try {
    database.exec("BEGIN IMMEDIATE; ROLLBACK");
  } catch {
    child.kill("SIGCONT");
    await sleep(5);
    await suspend({ child }, sqliteFile);
  } finally {
    database.close();
  }
}

describeBothStores("a call that waits behind maxConcurrency", (kind) => {
  test("is queued, not sent, and is made after a crash", async () => {
    const { agent, id, first, finish, expectNoneLostOrDoubled } = await fanOut(kind);
    await crash(first);
    expect((await getRun(agent, id)).calls.at(-1)?.status).toBe("queued");
    expectNoneLostOrDoubled(await finish());
  });

  test("is left to the next process by one that is told to stop", async () => {
    const { box, first, finish, expectNoneLostOrDoubled } = await fanOut(kind);
    first.child.kill();
    await first.exited;
    expect(recipients(box).length).toBeLessThan(CALLS);
    const unknown = await finish();
    expect(unknown).toEqual([]);
    expectNoneLostOrDoubled(unknown);
  });

  testNeeding(posix)("is not sent by a worker that wakes after losing its lease", async () => {
    const { box, first, finish, expectNoneLostOrDoubled } = await fanOut(kind);
    await suspend(first, kind === "sqlite" ? join(box.home, "runs.db") : undefined);
    const unknown = await finish().finally(() => first.child.kill("SIGCONT"));
    await eventually(() => first.stderr.includes('"outcome":"cancelled"'));
    await first.stop();
    expectNoneLostOrDoubled(unknown);
  });
});
