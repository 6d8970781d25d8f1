import type { Caller, RequestContext, Requester } from "../caller.js";
import { bindingsFor, type Naming, sourceOf } from "../calls/bindings.js";
import type { CallPath } from "../calls/call-path.js";
import type { Settings } from "../config/schema.js";
import { messageOf, UserError } from "../errors/user-error.js";
import type { Ending, Job, Printed } from "../sandbox/protocol.js";
import { jobSettings, SCRIPT_NAME } from "../sandbox/protocol.js";
import { checkScript, warmUp } from "../sandbox/script.js";
import type { SkillRegistry } from "../skills/registry.js";
import type { Catalog } from "../skills/types.js";
import type { CallRecord } from "../store/records.js";
import { newId, type RunPlan, type StoredScript } from "../store/records.js";
import { inOnePiece, type SavedSession } from "../store/sessions.js";
import { StoreFailure } from "../store/store.js";
import { until } from "../waiting/patience.js";
import type { Attempted, Attempts } from "./attempts.js";
import type { ForegroundParts } from "./foreground.js";
import { Foreground, type Result } from "./foreground.js";
import { hasTool, isOffered, lackingNames, mayBeLateTools, soughtTools, withToolHints } from "./hints.js";
import type { SessionTurns } from "./session-turns.js";

/** Compiling holds up the other scripts of a process. */
const MOST_CODE_CHARS = 2 ** 20;

export interface Submission {
  readonly code: string;
  readonly scriptName?: string;
  readonly inputs?: StoredScript["inputs"];
  readonly session?: string | undefined;
  readonly background?: boolean | undefined;
  /** The id of a failed attempt, whose calls are not to be made again. */
  readonly resume?: string | undefined;
  /** Shows a final `str` by its `repr` too, and keeps the value in `_`, as Python's prompt does. */
  readonly isAtPrompt?: boolean;
  readonly check?: Job["check"];
  /** In place of `settings.waitSecs`. */
  readonly waitSecs?: number;
  /** Gets output as it comes, which is then left out of the result. */
  readonly print?: (printed: Printed) => void;
}

/** A submission, with the calls of the attempt that it resumes. */
type Prepared = Submission & { readonly resumes?: readonly CallRecord[] | undefined };

export type Outcome = SessionResult & Attempted;

type SessionResult = Result & {
  /** The session had no variables when the script began. */
  readonly isSessionNew?: boolean;
  /** Why the session does not have this script's changes. */
  readonly sessionFailure?: string;
};

/** A submission bound to the tools of one catalog. */
interface Bound {
  readonly job: Job;
  readonly plan: RunPlan;
}

export interface ScriptsParts extends ForegroundParts {
  readonly registry: SkillRegistry;
  readonly calls: CallPath;
  readonly sessions: SessionTurns;
  readonly attempts: Attempts;
  /** The settings now: the config may be edited while scripts run. */
  settings(): Settings;
}

const shuttingDown = (): UserError => new UserError("The server is shutting down. The script was not started.");

const NOTHING_SO_FAR = { output: "", calls: [], notes: [] } as const;

/** Takes a script from its submission to its end, or to the background. */
export class Scripts {
  private readonly underWay = new Set<Promise<unknown>>();
  private readonly foreground = new Set<Foreground>();
  private phase: "open" | "draining" | "cut" = "open";

  constructor(private readonly parts: ScriptsParts) {}

  async execute(submission: Submission, request: RequestContext): Promise<Outcome> {
    if (this.phase !== "open") throw shuttingDown();
    const work = this.parts.attempts.around(submission.resume, request.caller.name, (resumes) =>
      this.inSession({ ...submission, resumes }, request),
    );
    this.underWay.add(work);
    try {
      return await work;
    } finally {
      this.underWay.delete(work);
    }
  }

  /** Compiles and checks a script, and gives it in the form in which it can be stored. */
  async check(submission: Submission, caller: Caller): Promise<{ ending: Ending; script: StoredScript }> {
    const checked = async ({ job }: Bound): Promise<Result> => ({
      kind: "ended",
      ending: await checkScript(this.parts.pool, job),
      ...NOTHING_SO_FAR,
    });
    const { result, plan } = await this.withTools(submission, { caller }, undefined, Number.POSITIVE_INFINITY, checked);
    return { ending: result.kind === "ended" ? result.ending : { kind: "stopped" }, script: plan.script };
  }

  /** Gets ready for a script that is likely to come. */
  expect(): void {
    if (this.phase === "open") warmUp(this.parts.pool, this.parts.settings().limits);
  }

  /** Refuses new scripts, and resolves when the others have been answered. */
  async drain(): Promise<void> {
    if (this.phase === "open") this.phase = "draining";
    await Promise.allSettled(this.underWay);
  }

  cut(): void {
    this.phase = "cut";
    const message = "The server shut down before the script had finished.";
    for (const script of this.foreground) script.stop({ kind: "fault", message });
  }

  private async inSession(submission: Prepared, request: RequestContext): Promise<SessionResult> {
    const deadline = Date.now() + 1000 * (submission.waitSecs ?? this.parts.settings().waitSecs);
    const run = (saved: SavedSession | undefined): Promise<{ result: Result; plan: RunPlan }> =>
      this.withTools(submission, request, saved, deadline, (bound) =>
        submission.background
          ? this.submit(bound, request, "asked")
          : this.waitFor(bound, submission, request, deadline),
      );
    if (submission.session === undefined) return (await run(undefined)).result;

    let outcome: SessionResult | undefined;
    try {
      const key = { owner: request.caller.name, name: submission.session };
      return await this.parts.sessions.use(key, request.signal, async (saved) => {
        const { result, plan } = await run(saved);
        const { bindings } = plan.script;
        outcome = { ...result, isSessionNew: saved === undefined };
        if (result.kind === "background") return { result: outcome, next: { ...saved, bindings, heldBy: result.id } };
        if (!result.session) return { result: outcome, next: saved };
        const { state, base, hasSameBase } = result.session;
        return { result: outcome, next: { state, base: hasSameBase ? saved?.base : base, bindings } };
      });
    } catch (error) {
      // The script has run, and what it did must still be told.
      if (outcome && error instanceof StoreFailure) return { ...outcome, sessionFailure: messageOf(error) };
      throw error;
    }
  }

  /** Tries once more if the script was refused for names that a server turns out to have, once started or asked again. */
  private async withTools(
    submission: Prepared,
    requester: Requester,
    saved: SavedSession | undefined,
    deadline: number,
    attempt: (bound: Bound) => Promise<Result>,
  ): Promise<{ result: Result; plan: RunPlan }> {
    const { caller, signal } = requester;
    const skills = this.parts.registry.restrictedTo(caller.skills);
    const shown = this.parts.registry.shownNames.of(requester);
    const since = Date.now();
    for (let catalog = await skills.catalog({ signal }); ; ) {
      const bound = this.bind(submission, { catalog, shown }, caller, saved);
      const result = await attempt(bound);
      if (result.kind !== "ended" || result.ending.kind === "value") return { result, plan: bound.plan };
      const missing = result.ending.kind === "refused" ? lackingNames(result.ending) : [];
      const hasStragglers = catalog.skills.some(({ state }) => state === "starting");
      if (hasStragglers && mayBeLateTools(missing, submission.code, catalog)) {
        const earlier = catalog;
        const hasCome = (name: string, later: Catalog): boolean => isOffered(name, later) && !isOffered(name, earlier);
        const isDecided = (later: Catalog): boolean =>
          !mayBeLateTools(
            missing.filter((name) => !hasCome(name, later)),
            submission.code,
            later,
          );
        const wait = (patience: AbortSignal): Promise<Catalog> =>
          skills.catalog({ isEnough: isDecided, signal: patience });
        catalog = await until(deadline, signal, wait).catch(() => skills.current());
        signal?.throwIfAborted();
        if (missing.some((name) => hasCome(name, catalog))) continue;
      }
      const sought = soughtTools(result.ending, submission.code, catalog).filter((tool) => !hasTool(tool, catalog));
      if (sought.length > 0) {
        const isFound = (): boolean => sought.every((tool) => hasTool(tool, skills.current()));
        await until(deadline, signal, (patience) => skills.lookFor(sought, { isFound, since, signal: patience })).catch(
          () => {},
        );
        signal?.throwIfAborted();
        catalog = skills.current();
        if (sought.some((tool) => hasTool(tool, catalog))) continue;
      }
      const hasMounts = Object.keys(bound.job.settings.mounts).length > 0;
      return { result: { ...result, ending: withToolHints(result.ending, catalog, hasMounts) }, plan: bound.plan };
    }
  }

  private bind(submission: Prepared, naming: Naming, caller: Caller, saved: SavedSession | undefined): Bound {
    const { code, scriptName = SCRIPT_NAME, inputs = [], session, isAtPrompt, check = "certain" } = submission;
    if (this.phase === "cut") throw shuttingDown();
    if (code.length > MOST_CODE_CHARS) {
      throw new UserError(`The script has ${code.length} characters, and the most is ${MOST_CODE_CHARS}.`);
    }
    const script: StoredScript = {
      code,
      inputs,
      bindings: bindingsFor(code, naming, caller, saved?.bindings),
      rules: 2,
    };
    const source = {
      ...sourceOf(script, naming.catalog),
      scriptName,
      session: session === undefined ? undefined : { state: saved?.state, base: saved?.base },
    };
    return {
      job: {
        source,
        settings: jobSettings(this.parts.settings()),
        check,
        isDurable: false,
        isAtPrompt,
        isStreamed: submission.print !== undefined,
      },
      plan: { version: 1, script, session, resumes: submission.resumes?.slice() },
    };
  }

  private async waitFor(
    bound: Bound,
    { print }: Submission,
    request: RequestContext,
    deadline: number,
  ): Promise<Result> {
    const { pool } = this.parts;
    if (!pool.tryEnter()) {
      try {
        await until(deadline, request.signal, (patience) => pool.enter(patience, { refusable: true }));
      } catch (error) {
        if (request.signal.aborted || error instanceof UserError) throw error;
        return this.submit(bound, request, "slow");
      }
      if (this.phase === "cut") {
        pool.leave();
        throw shuttingDown();
      }
    }
    const { caller } = request;
    const context = {
      path: this.parts.calls,
      caller,
      bindings: bound.plan.script.bindings,
      rules: bound.plan.script.rules,
      resumes: bound.plan.resumes,
    };
    const script = new Foreground(this.parts, { ...bound, context, request, deadline, print });
    this.foreground.add(script);
    const result = await script.result;
    this.foreground.delete(script);
    return result;
  }

  /** A mistake that is certain is reported now, and not as a failed run. */
  private async submit({ job, plan }: Bound, { caller }: RequestContext, reason: "asked" | "slow"): Promise<Result> {
    const [ending, { runs }] = await Promise.all([checkScript(this.parts.pool, job), this.parts.store.open()]);
    if (ending.kind !== "value") return { kind: "ended", ending, ...NOTHING_SO_FAR };
    const { maxQueued } = this.parts.settings().runs;
    if ((await runs.backlog()) >= maxQueued) {
      throw new UserError(
        `${maxQueued} background runs are waiting already (settings.runs.maxQueued). This one was not started.`,
      );
    }
    const id = newId("run");
    try {
      await runs.submit({ id, owner: caller.name, createdAt: Date.now(), plan }, inOnePiece(job.source.session));
    } catch (error) {
      if (!(error instanceof StoreFailure && error.passing)) throw error;
      // The write may have arrived although its answer did not.
      throw new UserError(`${error.message}\nLook for the run ${id} before submitting the script again.`);
    }
    return { kind: "background", id, reason, ...NOTHING_SO_FAR };
  }
}
