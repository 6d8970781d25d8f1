/** Runs workloads on each implementation, which reports its own time without that of starting the process. */

import { spawn, spawnSync } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export interface Timing {
  readonly milliseconds: number;
  /** The `repr` of the workload's last expression. */
  readonly result: string;
}

const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

function outputOf(command: string, args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, { encoding: "utf8", shell: false });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed: ${error?.message ?? stderr}`);
  return stdout + stderr;
}

function parseTiming(output: string): Timing {
  const [, amount, unit, result] = /([\d.]+)(µs|ms|s) ❯ (.*)/.exec(output) ?? [];
  if (result === undefined) throw new Error(`No timing in: ${output}`);
  return { milliseconds: Number(amount) * (unit === "s" ? 1000 : unit === "ms" ? 1 : 0.001), result };
}

/** `pip install pydantic-monty==1.5.0` provides the command. */
const MONTY = process.env.MONTY ?? "monty";
export const PYTHON = process.env.PYTHON ?? "python3";

export const montyVersion = (): string => outputOf(MONTY, ["--version"]).trim();
export const pythonVersion = (): string => outputOf(PYTHON, ["--version"]).trim();

const OURS = beside("time-ours.mjs");

export const onFreshProcess = (file: string): Timing => parseTiming(outputOf(process.execPath, [OURS, file]));

/** One process of ours that runs file after file. */
export class LastingProcess {
  private readonly child = spawn(process.execPath, [OURS], { stdio: ["pipe", "pipe", "inherit"] });
  private readonly lines = createInterface(this.child.stdout)[Symbol.asyncIterator]();

  async run(file: string): Promise<Timing> {
    this.child.stdin.write(`${file}\n`);
    return parseTiming(`${(await this.lines.next()).value}`);
  }

  end(): void {
    this.child.stdin.end();
  }
}

export const onMonty = (file: string): Timing => parseTiming(outputOf(MONTY, [file]));
export const onCPython = (file: string): Timing => parseTiming(outputOf(PYTHON, [beside("time_cpython.py"), file]));
