import { posix } from "node:path";
import { createOs, hostFolder, type OsAnswer, type OsHost, type OsRequest } from "skillful-mcp/interpreter";
import type { Job } from "../protocol.js";
import type { Recorder } from "./recorder.js";

/** A change to an overlay, in a form that suits JSON. */
export type OverlayChange =
  | { readonly operation: "write" | "append"; readonly path: string; readonly base64: string }
  | { readonly operation: "mkdir" | "rmdir" | "unlink"; readonly path: string }
  | { readonly operation: "rename"; readonly path: string; readonly target: string };

/** The changes lie outside the script's own memory, and so need a bound of their own. */
const MOST_CHANGE_CHARS = 128 * 2 ** 20;

/** One script's view of the mounts. No snapshot holds an overlay, so the changes to those are kept here to be saved. */
export class Files {
  readonly changes: OverlayChange[] = [];
  /** Whether this life of the script has added to the changes. */
  hasChanged = false;
  private changeChars = 0;
  private host: OsHost | undefined;
  /** The mount points whose folders could not be opened. */
  private readonly missing = new Set<string | undefined>();

  constructor(
    private readonly settings: Job["settings"],
    private readonly recorder: Recorder,
  ) {}

  /** Takes on changes that were made before this life of the script. */
  restore(changes: readonly OverlayChange[]): void {
    for (const change of changes) this.keep(change);
  }

  answer(request: OsRequest): OsAnswer {
    const change = this.overlayChange(request);
    const isReplayed = this.recorder.hasPast;
    const answer = this.recorder.os(request, () => {
      if (change && this.changeChars > MOST_CHANGE_CHARS) throw Object.assign(new Error("full"), { code: "ENOSPC" });
      return this.ask(request);
    });
    if (change) this.keep(change);
    this.hasChanged ||= change !== undefined;
    // A replay has made a change that the overlay itself has not seen.
    if (change && isReplayed) this.host = undefined;
    return answer;
  }

  /** A missing folder fails only the requests under it, and is looked for again at each. */
  private ask(request: OsRequest): OsAnswer {
    const isMissing = (): boolean => "path" in request && this.missing.has(this.mountPointOf(request.path));
    if (isMissing()) this.host = undefined;
    const host = this.openHost();
    if (isMissing()) throw Object.assign(new Error("missing"), { code: "ENOENT" });
    return host(request);
  }

  private openHost(): OsHost {
    if (this.host) return this.host;
    const { mounts, env } = this.settings;
    this.missing.clear();
    const folders = Object.entries(mounts).flatMap(([point, { path, mode }]) => {
      try {
        return [[point, hostFolder(path, { mode })]];
      } catch {
        this.missing.add(point);
        return [];
      }
    });
    const host = createOs({ mounts: Object.fromEntries(folders), env });
    for (const change of this.changes) {
      const request = "base64" in change ? { ...change, data: Buffer.from(change.base64, "base64") } : change;
      try {
        // The config may have been edited since, and what went to an overlay must never reach the disk.
        if (this.isInOverlay(change.path) && !this.missing.has(this.mountPointOf(change.path))) host(request);
      } catch {
        // The folder underneath has changed, so that this change no longer applies.
      }
    }
    this.host = host;
    return host;
  }

  private keep(change: OverlayChange): void {
    // Saving one file over and over must not pile up.
    for (let last = this.changes.at(-1); last && supersedes(change, last); last = this.changes.at(-1)) {
      this.changeChars -= charsOf(last);
      this.changes.pop();
    }
    this.changeChars += charsOf(change);
    this.changes.push(change);
  }

  private overlayChange(request: OsRequest): OverlayChange | undefined {
    if (request.operation === "environment" || !this.isInOverlay(request.path)) return undefined;
    const { operation, path } = request;
    if ("data" in request)
      return { operation: request.operation, path, base64: Buffer.from(request.data).toString("base64") };
    if ("target" in request) return request;
    return operation === "mkdir" || operation === "rmdir" || operation === "unlink" ? { operation, path } : undefined;
  }

  private isInOverlay(path: string): boolean {
    const point = this.mountPointOf(path);
    return point !== undefined && this.settings.mounts[point].mode === "overlay";
  }

  /** The innermost one that holds the path. */
  private mountPointOf(path: string): string | undefined {
    const asFolder = (name: string): string => posix.join("/", name, "/");
    return Object.keys(this.settings.mounts)
      .filter((point) => asFolder(path).startsWith(asFolder(point)))
      .sort((left, right) => asFolder(right).length - asFolder(left).length)
      .at(0);
  }
}

const supersedes = (change: OverlayChange, earlier: OverlayChange): boolean =>
  change.operation === "write" && "base64" in earlier && earlier.path === change.path;

const charsOf = (change: OverlayChange): number =>
  100 + change.path.length + ("base64" in change ? change.base64.length : 0);
