// Two workers on one store, and faults that strike whichever of them is in the middle of a wide fan-out.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import type { Client } from "@modelcontextprotocol/client";
import { type ReplicatedRedis, startReplicatedRedis } from "../../test/fixtures/replicated-redis.js";
import { startProduct } from "./product.js";
import { answerOf, productLaunch } from "./setup.js";

export const MAX_CONCURRENCY = 8;
export const WRITES = 100;

const LEDGER_SERVER = fileURLToPath(new URL("ledger-server.mjs", import.meta.url));
const LONGEST_SUSPENSION_MS = 5000;
const PATIENCE_MS = 60_000;

export const FAULTS = {
  sqlite: ["kill", "suspension", "graceful stop"],
  redis: ["kill", "suspension", "graceful stop", "failover"],
} as const;

export type StoreKind = keyof typeof FAULTS;
export type Fault = (typeof FAULTS)[StoreKind][number];

/** What became of one run's writes. */
export interface Tally {
  /** How many had been made when the fault struck. */
  readonly before: number;
  /** Writes that arrived more often than the script asked for them. */
  readonly doubled: number;
  /** Unknown writes that arrived after the script had looked for them in vain, and so had made them again. */
  readonly late: number;
  readonly lost: number;
  /** How many the script was told may or may not have happened. */
  readonly unknown: number;
}

/** It recovers as the manual advises, so a call that is reported unknown and then sent after all shows as late. */
const script = (name: string): string => `import asyncio
unknown, again = 0, []
async def put(key):
    global unknown
    try:
        await write(key)
    except OutcomeUnknown:
        unknown += 1
        if await find(key) == "absent":
            again.append(key)
            await put(key)
await asyncio.gather(*[put(f"${name}/{n}") for n in range(${WRITES})])
" ".join([str(unknown), *again])`;

export class FaultRig {
  private readonly workers = new Map<number | undefined, ChildProcess>();
  private runs = 0;

  private constructor(
    private readonly folder: string,
    private readonly launch: ReturnType<typeof productLaunch>,
    private readonly client: Client,
    private readonly redis: ReplicatedRedis | undefined,
  ) {}

  static async start(store: StoreKind, leaseSecs: number): Promise<FaultRig> {
    const folder = mkdtempSync(join(tmpdir(), "skillful-faults-"));
    const redis = store === "redis" ? await startReplicatedRedis() : undefined;
    const ledger = { command: process.execPath, args: [LEDGER_SERVER, join(folder, "ledger")] };
    const launch = productLaunch({
      mcpServers: { ledger: { ...ledger, maxConcurrency: MAX_CONCURRENCY } },
      settings: { runs: { leaseSecs, workersOnly: true, redisUrl: redis?.url } },
    });
    const rig = new FaultRig(folder, launch, (await startProduct(launch)).client, redis);
    rig.addWorker();
    rig.addWorker();
    return rig;
  }

  /** Starts a run, strikes once it has made `after` writes, and counts when it has finished. */
  async strike(fault: Fault, after: number): Promise<Tally> {
    writeFileSync(join(this.folder, "ledger"), "");
    const name = `run-${++this.runs}`;
    const started = await answerOf(this.client, "execute_code", { code: script(name), background: true });
    const id = /run_\w+/.exec(started)?.[0];
    if (id === undefined) throw new Error(started);

    await until(`${after} writes`, () => this.ledger().length >= after);
    const made = this.ledger();
    const victim = this.workers.get(Number(made[made.length - 1][1]));
    if (fault === "failover") await this.redis?.swapRoles().then(this.redis.moveAddress);
    else victim?.kill(({ kill: "SIGKILL", suspension: "SIGSTOP", "graceful stop": "SIGTERM" } as const)[fault]);

    // One that is suspended in the middle of a write to SQLite keeps every other from writing until it wakes.
    const wake = (): unknown => victim?.kill("SIGCONT");
    const alarm = setTimeout(wake, LONGEST_SUSPENSION_MS);
    const [unknown, ...again] = await this.resultOf(id).finally(wake);
    clearTimeout(alarm);
    // A worker that has woken gets its chance to do harm.
    if (fault === "suspension") await sleep(300);
    if (fault === "kill" || fault === "graceful stop") this.addWorker();

    const keys = this.ledger().map(([key]) => key);
    const own = new Set(keys.filter((key) => key.startsWith(`${name}/`)));
    const count = (list: string[], key: string): number => list.filter((other) => other === key).length;
    const late = [...own].reduce((sum, key) => sum + Math.min(count(keys, key) - 1, count(again, key)), 0);
    const doubled = keys.length - own.size - late;
    return { before: made.length, doubled, late, lost: WRITES - own.size, unknown: Number(unknown) };
  }

  async close(): Promise<void> {
    const exits = Array.from(this.workers.values(), (worker) => worker.kill("SIGKILL") && once(worker, "exit"));
    await Promise.all([...exits, this.client.close()]);
    await this.redis?.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }

  private addWorker(): void {
    const { args, env } = this.launch;
    const worker = spawn(process.execPath, [...args, "worker"], { env, stdio: "ignore" });
    this.workers.set(worker.pid, worker);
    worker.on("exit", () => this.workers.delete(worker.pid));
  }

  /** The key and the sender of each write. */
  private ledger(): string[][] {
    const lines = readFileSync(join(this.folder, "ledger"), "utf8").split("\n").slice(0, -1);
    return lines.map((line) => line.split(" "));
  }

  /** The number of unknown writes, and then the keys that the script wrote again. */
  private async resultOf(id: string): Promise<string[]> {
    const code = `run = get_run("${id}", wait_secs=5, calls=False)\nf'{run["status"]} {run["error"] or run["result"]}'`;
    let answer = "";
    await until(`the end of ${id}`, async () => {
      answer = await answerOf(this.client, "execute_code", { code });
      return /^(succeeded|failed) /.test(answer);
    });
    if (!answer.startsWith("succeeded")) throw new Error(`${id} ${answer}`);
    return answer.split(" ").slice(1);
  }
}

async function until(what: string, condition: () => boolean | Promise<boolean>): Promise<void> {
  for (const deadline = Date.now() + PATIENCE_MS; !(await condition()); await sleep(3)) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}.`);
  }
}
