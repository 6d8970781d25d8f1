// A 2025 server asks for roots when it likes, and keeps them for all of its calls. So roots belong to a connection, and
// a call goes only on one whose roots are its own client's.

import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import type { Client, Root } from "@modelcontextprotocol/client";
import type { Requester } from "../caller.js";
import type { Relayed } from "../config/config.js";
import { StaleConnection } from "../errors/call-errors.js";
import { atMost, unlessAborted } from "../waiting/patience.js";
import { Turns } from "../waiting/turns.js";
import type { Connection } from "./connection.js";

/** How long a server has to ask again after it is told of a change. One that does not is started afresh. */
const ASK_AGAIN_MS = 1000;
/** Nothing says when a server has put new roots to use. The filesystem server first looks each of them up. */
const TAKE_EFFECT_MS = 100;

export const rootsOf = (folders: readonly string[]): Root[] =>
  folders.map((folder) => ({ uri: pathToFileURL(folder).href, name: basename(folder) }));

interface ClientRoots {
  readonly origin: object;
  readonly roots: readonly Root[];
}

/** The roots of one connection. */
export class ToldRoots {
  private hasBeenAsked = false;
  /** The server has been given roots since the last call, and may still be taking them in. */
  private isFresh = false;
  private takingEffect: Promise<unknown> | undefined;
  private onAsked = (): void => {};
  /** The one client that has made calls on the connection. */
  private user: object | "several" | undefined;

  constructor(private roots: readonly Root[]) {}

  tell(): Root[] {
    this.isFresh ||= !this.hasBeenAsked;
    this.hasBeenAsked = true;
    this.onAsked();
    return [...this.roots];
  }

  /** Gives the connection these roots for this client. False if it cannot have them. */
  async adopt({ origin, roots }: ClientRoots, server: Client): Promise<boolean> {
    const isOwn = this.user === undefined ? this.roots.length === 0 : this.user === origin;
    if (!isDeepStrictEqual(roots, this.roots)) {
      if (!isOwn) return false;
      this.roots = roots;
      // A server keeps its old folders when it is given none.
      if (this.hasBeenAsked && (roots.length === 0 || !(await this.announce(server)))) return false;
    }
    this.user = this.user === undefined || this.user === origin ? origin : "several";
    return true;
  }

  /** Waits a moment before the first calls after a server was given new roots. */
  takeEffect(server: Client): Promise<unknown> | undefined {
    if (this.isFresh && this.roots.length > 0)
      this.takingEffect = atMost(ASK_AGAIN_MS, server.ping()).then(() => sleep(TAKE_EFFECT_MS));
    this.isFresh = false;
    return this.takingEffect;
  }

  private async announce(server: Client): Promise<boolean> {
    this.hasBeenAsked = false;
    const asked = new Promise<void>((resolve) => {
      this.onAsked = resolve;
    });
    await atMost(ASK_AGAIN_MS, Promise.all([asked, server.sendRootsListChanged()]));
    return this.hasBeenAsked;
  }
}

type Work<Value> = (connection: Connection) => Promise<Value>;

/** Finds each call of a server with `roots: true` a connection that has its client's roots. */
export class RootKeeper {
  /** What a connection that starts now is to have. Outside a call's turn it gets none. */
  private next: readonly Root[] = [];
  private readonly turns = new Turns();
  /** While there has been only one client, its background runs go on with its roots. */
  private sole: (ClientRoots & { caller: string }) | "several" | undefined;

  forNewConnection({ roots }: Relayed): ToldRoots {
    return new ToldRoots(typeof roots === "object" ? rootsOf(roots) : this.next);
  }

  /** `use` runs work on the server's connection, and replaces one that turns out stale. */
  async use<Value>(
    requester: Requester,
    use: (work: Work<Value>) => Promise<Value>,
    work: Work<Value>,
  ): Promise<Value> {
    const { signal = new AbortController().signal } = requester;
    const wanted = await unlessAborted(this.wantedBy(requester), signal);
    const leave = await this.turns.take("", signal);
    let hasTurn = true;
    const endTurn = (): void => {
      if (hasTurn) this.next = [];
      hasTurn = false;
      leave();
    };
    const onOwn: Work<Value> = async (connection) => {
      const { told, client: server, traits } = connection.handshake;
      if (!traits.isModern && !(await told.adopt(wanted, server)))
        throw new StaleConnection(`The server '${connection.name}' had been given other roots.`);
      // The next in line may retire this connection, which then stays open only for the calls that hold it.
      return connection.holding(() => {
        endTurn();
        return work(connection);
      });
    };
    this.next = wanted.roots;
    try {
      return await use(onOwn).catch((error: unknown) => {
        if (hasTurn && error instanceof StaleConnection) return use(onOwn);
        throw error;
      });
    } finally {
      endTurn();
    }
  }

  private async wantedBy({ caller, client }: Requester): Promise<ClientRoots> {
    const given = await client?.offers?.roots();
    const { sole } = this;
    const own = typeof sole === "object" && sole.caller === caller.name ? sole : undefined;
    if (!client) return own ?? { origin: {}, roots: [] };
    const isSole = sole === undefined || own?.origin === client.origin;
    // A request that cannot ask its client, such as a completion, is no reason to take the roots away.
    const wanted = { origin: client.origin, roots: given ?? (isSole ? own?.roots : undefined) ?? [] };
    this.sole = isSole ? { caller: caller.name, ...wanted } : "several";
    return wanted;
  }
}
