import type { HostValue } from "../boundary/host-values.js";
import type { RunOptions, SnapshotOptions, StartOptions } from "../boundary/options.js";
import { check } from "../checker/check.js";
import type { CheckOptions, Problem } from "../checker/options.js";
import type { Code } from "../evaluator/code.js";
import { compileScript, prepareRun } from "../machine/launch.js";
import { Workspace } from "../machine/run.js";
import { dumpProgram, loadProgram } from "../snapshot/contents.js";
import { present } from "./live-step.js";
import { probe } from "./probe.js";
import { asStartOptions } from "./run-to-end.js";
import type { HostStep } from "./steps.js";

export interface CompileOptions {
  /** The file name in tracebacks. `main.py` by default. */
  readonly scriptName?: string | undefined;
}

/** A compiled script. Its runs share nothing. */
export class Program {
  readonly #code: Code;

  private constructor(code: Code) {
    this.#code = code;
  }

  static compile(code: string, { scriptName = "main.py" }: CompileOptions = {}): Program {
    return new Program(compileScript(code, scriptName));
  }

  static load(bytes: Uint8Array, options?: SnapshotOptions): Program {
    return new Program(loadProgram(bytes, options));
  }

  async run(options: RunOptions = {}): Promise<HostValue> {
    options.signal?.throwIfAborted();
    return this.start(asStartOptions(options)).run(options);
  }

  start(options: StartOptions = {}): HostStep {
    const machine = prepareRun(new Workspace(undefined), options);
    return present(machine, machine.start(this.#code, options.inputs));
  }

  /** The mistakes that can be found without running the script. */
  check(options: CheckOptions = {}): Problem[] {
    return check(this.#code.unit.tree, options, probe);
  }

  dump(options?: SnapshotOptions): Uint8Array {
    return dumpProgram(this.#code, options);
  }
}
