import { PythonError } from "../boundary/errors.js";
import type { HostValue } from "../boundary/host-values.js";
import type { RunOptions, SnapshotOptions, StartOptions } from "../boundary/options.js";
import { check } from "../checker/check.js";
import type { CheckOptions, Mistake, Problem } from "../checker/options.js";
import type { Code } from "../evaluator/code.js";
import { compileScript, prepareRun } from "../machine/launch.js";
import { Workspace } from "../machine/run.js";
import { dumpProgram, loadProgram } from "../snapshot/contents.js";
import { present } from "./live-step.js";
import { asStartOptions } from "./run-to-end.js";
import type { HostStep } from "./steps.js";

export interface CompileOptions {
  /** The file name in tracebacks. `main.py` by default. */
  readonly scriptName?: string | undefined;
  /**
   * Accepts what models often write and CPython refuses: `return` at the top level; `true`, `false` and `null`; an unused
   * import of a missing module; and the module `a`, for host functions with names such as `"a.b"`. `check` then lets
   * through the arguments that a host can convert.
   */
  readonly lenient?: boolean | undefined;
}

/** A compiled script. Its runs share nothing. */
export class Program {
  readonly #code: Code;

  private constructor(code: Code) {
    this.#code = code;
  }

  static compile(code: string, { scriptName = "main.py", lenient }: CompileOptions = {}): Program {
    return new Program(compileScript(code, scriptName, lenient));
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
    return check(this.#code.unit, options, (code) => probe(code, options.skillfulModule));
  }

  dump(options?: SnapshotOptions): Uint8Array {
    return dumpProgram(this.#code, options);
  }
}

/** Where the last question that passed was run. Most questions import a module, which is then not run again for each. */
let probed: Workspace | undefined;

/** Runs the checker's question in a run of its own, which has no host to call. */
function probe(code: string, skillfulModule: boolean | undefined): Mistake | undefined {
  const isAlike = probed?.realm.offersSkillful === skillfulModule;
  const workspace = (isAlike && probed) || new Workspace(undefined);
  probed = undefined;
  workspace.globals.clear();
  try {
    const machine = prepareRun(workspace, { skillfulModule });
    const step = present(machine, machine.start(compileScript(`${code}\npass`, "<check>"), undefined));
    if (step.kind === "done") probed = workspace;
    return undefined;
  } catch (error) {
    if (!(error instanceof PythonError)) throw error;
    // As in CPython, a suggestion is part of the traceback only.
    const suggestion = /\. (Did you .*)\n?$/.exec(error.traceback)?.[1];
    const hint = [suggestion, error.hint].filter(Boolean).join(" ");
    return { type: error.type, message: error.message, hint: hint || undefined };
  }
}
