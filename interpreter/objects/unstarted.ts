import { declareKind } from "./kinds.js";

interface Body {
  readonly qualifiedName: string;
}

/** The bodies of the coroutines that have never run. Most are awaited as soon as they are made, and never reach the set. */
export class Unstarted {
  newest: Body | undefined = undefined;
  readonly older = new Set<Body>();

  add(body: Body): void {
    if (this.newest !== undefined) this.older.add(this.newest);
    this.newest = body;
  }

  remove(body: Body): void {
    if (this.newest === body) this.newest = undefined;
    else this.older.delete(body);
  }

  /** Oldest first. */
  names(): string[] {
    return [...this.older, ...(this.newest === undefined ? [] : [this.newest])].map((body) => body.qualifiedName);
  }
}
declareKind(Unstarted, "unstarted coroutines", ["newest", "older"]);
