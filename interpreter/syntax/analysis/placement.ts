import type * as ast from "../ast.js";
import { children } from "../children.js";
import type { Span } from "../source.js";
import type { BlockKind } from "./block.js";
import type { Names } from "./names.js";

const LEAVES_EXCEPT_STAR = "'break', 'continue' and 'return' cannot appear in an except* block";

/** Checks that `break`, `return`, `yield` and `await` stand where they may, and notes what they make of their frame. */
export class Placement {
  readonly #names: Names;
  readonly #mayReturn: readonly BlockKind[];
  /** What encloses the statement at hand within its frame, outermost first. */
  #enclosing: ("loop" | "except*")[] = [];
  #valueReturn: ast.Return | null = null;

  constructor(names: Names, mayModuleReturn: boolean) {
    this.#names = names;
    this.#mayReturn = mayModuleReturn ? ["function", "module"] : ["function"];
  }

  within(construct: "loop" | "except*", visit: () => void): void {
    this.#enclosing.push(construct);
    visit();
    this.#enclosing.pop();
  }

  inNewFrame(visit: () => void): void {
    const enclosing = this.#enclosing;
    const valueReturn = this.#valueReturn;
    this.#enclosing = [];
    this.#valueReturn = null;
    visit();
    const { isGenerator, isCoroutine } = this.#names.block.frame;
    if (isGenerator && isCoroutine && this.#valueReturn)
      this.#names.fail("'return' with value in async generator", this.#valueReturn);
    this.#enclosing = enclosing;
    this.#valueReturn = valueReturn;
  }

  check(node: ast.Node): void {
    const names: Names = this.#names;
    switch (node.kind) {
      case "Break":
      case "Continue":
        if (this.#enclosing.at(-1) === "except*") names.fail(LEAVES_EXCEPT_STAR, node);
        if (this.#enclosing.length > 0) break;
        names.fail(node.kind === "Break" ? "'break' outside loop" : "'continue' not properly in loop", node);
        break;
      case "Return":
        if (!this.#mayReturn.includes(names.block.kind)) names.fail("'return' outside function", node);
        if (this.#enclosing.includes("except*")) names.fail(LEAVES_EXCEPT_STAR, node);
        if (node.value) this.#valueReturn ??= node;
        break;
      case "Yield":
      case "YieldFrom":
        this.#checkYield(node);
        break;
      case "Await":
        this.checkOutsideAnnotation("await expression", node);
        if (names.block.isComprehension) this.checkAsyncClause(node);
        else if (names.block.kind === "class") names.fail("'await' outside function", node);
        else this.#requireAsync("'await' outside async function", node);
        break;
      case "AsyncWith":
        this.checkAsyncStatement(node);
        break;
    }
  }

  checkAsyncStatement(node: ast.For | ast.With): void {
    this.#requireAsync(`'async ${node.kind === "AsyncFor" ? "for" : "with"}' outside async function`, node);
  }

  /** An `async for` or `await` in a comprehension. */
  checkAsyncClause(node: ast.Node): void {
    let outermost = this.#names.block;
    while (outermost.parent?.kind === "inlined") outermost = outermost.parent;
    this.#requireAsync(
      "asynchronous comprehension outside of an asynchronous function",
      outermost.kind === "inlined" ? outermost.place : node,
    );
  }

  checkOutsideAnnotation(what: string, node: ast.Node): void {
    const { block } = this.#names;
    if (block.isAnnotationLike) this.#names.fail(`${what} cannot be used within ${block.description}`, node);
  }

  checkUnevaluated(annotation: ast.Node): void {
    const { kind } = annotation;
    const what =
      kind === "NamedExpr" ? "named" : kind === "Await" ? "await" : kind.startsWith("Yield") ? "yield" : null;
    if (what) this.#names.fail(`${what} expression cannot be used within an annotation`, annotation);
    if (kind !== "Lambda") for (const child of children(annotation)) this.checkUnevaluated(child);
  }

  #checkYield(node: ast.Yield | ast.YieldFrom): void {
    const names: Names = this.#names;
    const { block } = names;
    const word = node.kind === "Yield" ? "yield" : "yield from";
    this.checkOutsideAnnotation("yield expression", node);
    if (block.isComprehension) names.fail(`'yield' inside ${block.description}`, node);
    if (block.kind === "module" || block.kind === "class") names.fail(`'${word}' outside function`, node);
    if (node.kind === "YieldFrom" && block.frame.isCoroutine) names.fail("'yield from' inside async function", node);
    block.frame.isGenerator = true;
  }

  /** A module or generator expression becomes asynchronous by awaiting; a function must say that it is. */
  #requireAsync(message: string, place: Span): void {
    const { frame } = this.#names.block;
    if (frame.kind === "module" || frame.kind === "generator") frame.isCoroutine = true;
    else if (!frame.isCoroutine) this.#names.fail(message, place);
  }
}
