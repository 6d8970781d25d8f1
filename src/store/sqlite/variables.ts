// Processes that share a config may expand its variables differently, as staging and production do. A run or schedule
// records digests of the values that it was started under, and stays with the processes that have them.
import { createHmac, randomUUID } from "node:crypto";
import { z } from "zod";
import type { Config } from "../../config/config.js";
import { type StoredScript, seal, unsealIntact } from "../records.js";
import type { Database } from "./database.js";

const digestsSchema = z.array(z.object({ name: z.string(), digest: z.string(), isSecret: z.boolean() }));

type Digests = z.output<typeof digestsSchema>;
type Difference = Pick<Digests[number], "name" | "isSecret">;

const DIGEST_LENGTH = 16;
/** Nobody can tell whose such a run is, until a person adopts it. */
const DAMAGED: Difference = { name: "(damaged record)", isSecret: false };

/** This process's variables, set against those of a record. The caller provides each transaction. */
export class Variables {
  /** Whether this process is one of those that could go on with a run. */
  takesUpRuns = false;
  private readonly process = randomUUID();

  constructor(
    private readonly database: Database,
    private readonly config: string,
    private readonly byServer: () => Config["variables"],
    private readonly salt: string,
    private readonly leaseMs: number,
  ) {}

  /** What to record for a script. A function of no server, such as `read_resource`, may lead to any of them. */
  recordFor({ bindings }: StoredScript): string | null {
    const byServer = this.byServer();
    const servers = bindings.map(({ skill }) => skill);
    const digests = this.digestsOf(servers.every((server) => byServer.has(server)) ? servers : undefined);
    return digests.length === 0 ? null : seal(digests);
  }

  /** Keys get rotated, so a difference in secrets alone holds only while a process with the recorded ones is alive. */
  mayTakeUp(record: string | null, trustsSilence: boolean): boolean {
    if (record === null) return true;
    const own = differences(record, this.digestsOf());
    if (own.length === 0) return true;
    if (!trustsSilence || own.some(({ isSecret }) => !isSecret)) return false;
    return this.othersAlive(this.config).every((other) => differences(record, other).length > 0);
  }

  /** The names that differ in this process, if it has that config; and in the others, if none of them agrees. */
  differing(config: string, record: string | null): string[] {
    if (record === null) return [];
    const own = config === this.config ? differences(record, this.digestsOf()) : undefined;
    if (own?.length === 0 && this.takesUpRuns) return [];
    const others = this.othersAlive(config).map((other) => differences(record, other));
    const found = [...(own ?? []), ...(others.some(({ length }) => length === 0) ? [] : others.flat())];
    return [...new Set(found.map(({ name }) => name))].sort();
  }

  /** A process without variables agrees with every record, and takes any run up: nobody needs to wait for it. */
  announce(): void {
    const digests = this.digestsOf();
    if (digests.length === 0) return;
    const now = Date.now();
    this.database.change("DELETE FROM processes WHERE alive_until < ?", now);
    this.database.change(
      "INSERT OR REPLACE INTO processes (id, config, variables, alive_until) VALUES (?, ?, ?, ?)",
      ...[this.process, this.config, seal(digests), now + this.leaseMs],
    );
  }

  withdraw(): void {
    this.database.change("DELETE FROM processes WHERE id = ?", this.process);
  }

  private othersAlive(config: string): Digests[] {
    const sql = "SELECT variables AS content FROM processes WHERE config = ? AND id != ? AND alive_until >= ?";
    return unsealIntact(digestsSchema, this.database.contents(sql, config, this.process, Date.now()));
  }

  private digestsOf(servers: Iterable<string> = this.byServer().keys()): Digests {
    const variables = [...new Set(servers)].flatMap((server) => this.byServer().get(server) ?? []);
    const byName = new Map(variables.map((variable) => [variable.name, variable]));
    // In one order, so that equal records are equal texts.
    return [...byName.values()]
      .sort((left, right) => (left.name < right.name ? -1 : 1))
      .map(({ name, value, isSecret }) => {
        const digest = createHmac("sha256", this.salt)
          .update(JSON.stringify([name, value ?? null]))
          .digest("hex");
        return { name, digest: digest.slice(0, DIGEST_LENGTH), isSecret };
      });
  }
}

/** A variable that only one side has was added to the config or taken out of it since, and is no difference. */
function differences(record: string, current: Digests): Difference[] {
  const [recorded] = unsealIntact(digestsSchema, [record]);
  if (!recorded) return [DAMAGED];
  return recorded.flatMap(({ name, digest, isSecret }) => {
    const now = current.find((variable) => variable.name === name);
    return now && now.digest !== digest ? [{ name, isSecret: isSecret && now.isSecret }] : [];
  });
}
