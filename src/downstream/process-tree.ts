// A server is often a launcher (npx, uvx, a shell) with the real program beneath it. Each gets a process group of its
// own, which is what we end.
import { type ChildProcess, execFile, spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { atMost } from "../waiting/patience.js";

export const HAS_PROCESS_GROUPS = process.platform !== "win32";
const GRACE_MS = 1000;
const POLL_MS = 20;

/** Remembers the last line that it read, and ends those groups when its input closes: when we are gone, however. */
const WATCHDOG = `
while read -r line; do groups=$line; done
[ -n "$groups" ] || exit 0
kill -s TERM -- $groups; sleep 1; kill -s KILL -- $groups`;

const run = promisify(execFile);
const watchedGroups = new Set<number>();
let watchdog: ChildProcess | undefined;

function tellWatchdog(): void {
  if (!watchdog) {
    const env = { PATH: process.env.PATH };
    watchdog = spawn("/bin/sh", ["-c", WATCHDOG], { stdio: ["pipe", "ignore", "ignore"], detached: true, env });
    // Where there is no shell, trees still end whenever we get to end them ourselves.
    watchdog.on("error", () => {}).unref();
    watchdog.stdin?.on("error", () => {});
  }
  watchdog.stdin?.write(`${Array.from(watchedGroups, (group) => -group).join(" ")}\n`);
  if (watchedGroups.size > 0) return;
  watchdog.stdin?.end();
  watchdog = undefined;
}

/** Sees to it that the tree under `child` ends even if this process is killed outright. */
export function watchTree({ pid }: ChildProcess): void {
  if (pid === undefined || !HAS_PROCESS_GROUPS) return;
  watchedGroups.add(pid);
  tellWatchdog();
}

/** Closes the child's input, then asks its whole tree to end, then makes it. */
export async function endTree(child: ChildProcess): Promise<void> {
  const { pid } = child;
  if (pid === undefined) return;
  const isRunning = (): boolean => child.exitCode === null && child.signalCode === null;
  if (!HAS_PROCESS_GROUPS) {
    // Windows finds a tree through its root, so the root must not be let go first.
    if (isRunning())
      await run("taskkill", ["/pid", String(pid), "/t", "/f"], { windowsHide: true }).catch(() => child.kill());
    return;
  }
  const groups = isRunning() ? await groupsUnder(pid) : [pid];
  child.stdin?.end();
  if (isRunning()) await atMost(GRACE_MS, new Promise((resolve) => child.once("exit", resolve)));
  let alive = signal(groups, "SIGTERM");
  for (let waited = 0; alive.length > 0 && waited < GRACE_MS; waited += POLL_MS) {
    await sleep(POLL_MS);
    alive = signal(alive, 0);
  }
  signal(alive, "SIGKILL");
  if (watchedGroups.delete(pid)) tellWatchdog();
}

/** Gives the groups that were there to receive it. */
function signal(groups: readonly number[], name: NodeJS.Signals | 0): number[] {
  return groups.filter((group) => {
    try {
      return process.kill(-group, name);
    } catch {
      return false;
    }
  });
}

interface ProcessEntry {
  readonly pid: number;
  readonly parent: number;
  readonly group: number;
}

/** The root's group, and those that its descendants have made for themselves, as browsers do. */
async function groupsUnder(root: number): Promise<number[]> {
  const table = await processTable().catch(() => []);
  const tree = new Set([root]);
  for (const member of tree) for (const { pid, parent } of table) if (parent === member) tree.add(pid);
  return [
    ...new Set([root, ...table.filter(({ pid, group }) => pid === group && tree.has(pid)).map(({ pid }) => pid)]),
  ];
}

async function processTable(): Promise<ProcessEntry[]> {
  // Small containers have no `ps`.
  const lines =
    process.platform === "linux"
      ? readdirSync("/proc")
          .filter((name) => /^\d+$/.test(name))
          .map(linuxEntry)
      : (await run("ps", ["-A", "-o", "pid=", "-o", "ppid=", "-o", "pgid="], { timeout: GRACE_MS })).stdout.split("\n");
  return lines.map((line) => {
    const [pid, parent, group] = line.trim().split(/\s+/, 3).map(Number);
    return { pid, parent, group };
  });
}

function linuxEntry(pid: string): string {
  try {
    // The name in parentheses and the state stand between the id and the parent's.
    return readFileSync(`/proc/${pid}/stat`, "utf8").replace(/ \(.*\) \S/s, "");
  } catch {
    return "";
  }
}
