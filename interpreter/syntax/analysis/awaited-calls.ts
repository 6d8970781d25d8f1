/**
 * Marks the calls whose results visibly go to `await` or to asyncio, and nowhere else. A host function answers a marked
 * call with a future. A missing mark costs only concurrency, while a wrong one changes the result: in doubt, no mark.
 */
import type * as ast from "../ast.js";
import { children, walk } from "../children.js";
import { AsyncioNames } from "./asyncio-calls.js";

/** Whether a value is awaited itself, or is a collection whose items are. */
type Shape = "one" | "many";

/** What each of asyncio's functions makes of its first argument. `gather` awaits all of its arguments. */
const FIRST_ARGUMENTS: ReadonlyMap<string, Shape> = new Map([
  ["create_task", "one"],
  ["ensure_future", "one"],
  ["shield", "one"],
  ["wait_for", "one"],
  ["run", "one"],
  ["run_until_complete", "one"],
  ["wait", "many"],
  ["as_completed", "many"],
]);

type Owner = ast.Module | ast.FunctionDef | ast.Lambda | ast.ClassDef;

export function markAwaitedCalls(module: ast.Module): void {
  const { text } = module.source;
  if (!text.includes("await") && !text.includes("asyncio")) return;
  const asyncio = new AsyncioNames(module);
  walk(module, (node) => {
    if (node.kind === "Module" || isNestedScope(node)) new ScopeFlow(node, asyncio).mark();
  });
}

const isNestedScope = (node: ast.Node): node is Exclude<Owner, ast.Module> =>
  node.kind === "FunctionDef" || node.kind === "AsyncFunctionDef" || node.kind === "Lambda" || node.kind === "ClassDef";

/** What flows into a variable, and which of its mentions are not yet known to be harmless. */
class Inflow {
  readonly unexplained = new Set<ast.Name>();
  shape: Shape | null = null;
  /** Values assigned to it. */
  readonly values: ast.Expression[] = [];
  /** Collections that it loops over. */
  readonly loops: ast.Expression[] = [];
  /** What is put into it, as a collection. */
  readonly additions: [ast.Expression, Shape][] = [];
  /** Mentions that are harmless if it is a collection, such as `len(tasks)`. */
  readonly asCollection: ast.Name[] = [];
  /** Mentions that are harmless if it is a dict, since they see only its keys. */
  readonly asDict: ast.Name[] = [];
  /** It is a parameter or belongs to another scope, so others may hold the same collection. */
  isShared = false;
  /** It is used in two shapes, or has been followed already. */
  isClosed = false;
}

class ScopeFlow {
  readonly #owner: Owner;
  readonly #asyncio: AsyncioNames;
  readonly #flows = new Map<string, Inflow>();
  readonly #pending: [ast.Expression, Shape][] = [];

  constructor(owner: Owner, asyncio: AsyncioNames) {
    this.#owner = owner;
    this.#asyncio = asyncio;
  }

  mark(): void {
    const owner = this.#owner;
    if ("args" in owner)
      for (const name of owner.scope.slots.slice(0, owner.scope.parameterCount)) this.#flow(name).isShared = true;
    for (const node of owner.kind === "Lambda" ? [owner.body] : owner.body) this.#collect(node);
    for (let next = this.#pending.pop(); next; next = this.#pending.pop()) {
      if (next[1] === "one") this.#awaitOne(next[0]);
      else this.#awaitMany(next[0]);
    }
  }

  #flow(name: string): Inflow {
    const flow = this.#flows.get(name) ?? new Inflow();
    this.#flows.set(name, flow);
    return flow;
  }

  #collect(node: ast.Node): void {
    if (isNestedScope(node)) {
      this.#collectOutward(node);
      return;
    }
    if (node.kind === "Name") this.#flow(node.id).unexplained.add(node);
    for (const child of children(node)) this.#collect(child);
    switch (node.kind) {
      case "Await":
        this.#pending.push([node.value, "one"]);
        break;
      case "Call":
        this.#collectCall(node);
        break;
      case "Assign":
        if (node.targets.length === 1) this.#collectStore(node.targets[0], node.value);
        break;
      case "AnnAssign":
        if (node.value) this.#collectStore(node.target, node.value);
        break;
      case "AugAssign":
        if (node.op === "+") this.#asCollection(node.target)?.additions.push([node.value, "many"]);
        break;
      case "For":
      case "comprehension":
        this.#collectLoop(node.target, node.iter);
        break;
      case "If":
      case "While":
      case "IfExp":
        this.#asCollection(node.test.kind === "UnaryOp" && node.test.op === "not" ? node.test.operand : node.test);
        break;
      case "Global":
      case "Nonlocal":
        for (const name of node.names) this.#flow(name).isClosed = true;
        break;
    }
  }

  /** Whatever a nested function does with our variables is out of sight. */
  #collectOutward(definition: Exclude<Owner, ast.Module>): void {
    const first = definition.kind === "Lambda" ? definition.body : definition.body[0];
    walk(definition, (node) => {
      if (node.kind === "Name" && (node.variable.kind !== "local" || node.start < first.start))
        this.#flow(node.id).isClosed = true;
    });
  }

  #collectCall({ func, args }: ast.Call): void {
    const name = this.#asyncio.functionName(func);
    const shape = FIRST_ARGUMENTS.get(name ?? "");
    if (name === "gather") for (const argument of args) this.#pending.push([argument, "one"]);
    else if (shape && args.length > 0) this.#pending.push([args[0], shape]);
    else if (func.kind === "Name" && func.id === "len" && args.length === 1) this.#asCollection(args[0]);
    else if (func.kind === "Name" && func.id === "zip") {
      for (const argument of args) if (argument.kind === "Name") this.#flow(argument.id).asDict.push(argument);
    } else if (func.kind === "Attribute" && args.length === 0) {
      if (func.attr === "keys" || func.attr === "clear") this.#asCollection(func.value);
    } else if (func.kind === "Attribute" && args.length === 1 && ["append", "add", "extend"].includes(func.attr)) {
      this.#asCollection(func.value)?.additions.push([args[0], func.attr === "extend" ? "many" : "one"]);
    }
  }

  #collectStore(target: ast.Expression, value: ast.Expression): void {
    if (target.kind === "Name") this.#stored(target).values.push(value);
    else if (target.kind === "Subscript" && target.slice.kind !== "Slice")
      this.#asCollection(target.value)?.additions.push([value, "one"]);
    else if (target.kind === "Tuple" && value.kind === "Tuple" && target.elts.length === value.elts.length) {
      if ([...target.elts, ...value.elts].some((part) => part.kind === "Starred")) return;
      for (const [index, part] of target.elts.entries()) this.#collectStore(part, value.elts[index]);
    }
  }

  #collectLoop(target: ast.Expression, iterable: ast.Expression): void {
    if (target.kind === "Name") this.#stored(target).loops.push(iterable);
    if (target.kind !== "Tuple" || iterable.kind !== "Call") return;
    const { func, args } = iterable;
    let sources: readonly (ast.Expression | null)[] = [];
    if (func.kind === "Attribute" && func.attr === "items")
      sources = [null, { ...iterable, func: { ...func, attr: "values" } }];
    else if (func.kind === "Name" && func.id === "enumerate") sources = [null, args[0]];
    else if (func.kind === "Name" && func.id === "zip") sources = args;
    if ([...target.elts, ...args].some((part) => part.kind === "Starred")) return;
    for (const [index, part] of target.elts.entries()) {
      const source = sources[index];
      if (source) this.#collectLoop(part, source);
    }
  }

  #stored(name: ast.Name): Inflow {
    const flow = this.#flow(name.id);
    flow.unexplained.delete(name);
    // Anyone can read a class attribute.
    if (name.variable.kind === "class") flow.isClosed = true;
    return flow;
  }

  #asCollection(node: ast.Expression): Inflow | undefined {
    if (node.kind !== "Name") return undefined;
    const flow = this.#flow(node.id);
    flow.asCollection.push(node);
    return flow;
  }

  #awaitOne(node: ast.Expression): void {
    if (node.kind === "Call") node.awaited = true;
    else if (node.kind === "Name") this.#awaitVariable(node, "one");
    else if (node.kind === "IfExp") this.#pending.push([node.body, "one"], [node.orelse, "one"]);
    else if (node.kind === "Starred") this.#pending.push([node.value, "many"]);
    else if (node.kind === "Subscript" && node.value.kind === "Name") this.#awaitVariable(node.value, "many");
  }

  #awaitMany(node: ast.Expression): void {
    const pending = this.#pending;
    switch (node.kind) {
      case "List":
      case "Tuple":
      case "Set":
        for (const element of node.elts) pending.push([element, "one"]);
        break;
      case "Dict":
        for (const [index, value] of node.values.entries()) if (node.keys[index]) pending.push([value, "one"]);
        break;
      case "ListComp":
      case "SetComp":
      case "GeneratorExp":
        pending.push([node.elt, "one"]);
        break;
      case "DictComp":
        pending.push([node.value, "one"]);
        break;
      case "BinOp":
        if (node.op === "+") pending.push([node.left, "many"], [node.right, "many"]);
        break;
      case "Subscript":
        if (node.slice.kind === "Slice") pending.push([node.value, "many"]);
        break;
      case "Call":
        if (node.func.kind === "Attribute" && node.func.attr === "values") pending.push([node.func.value, "many"]);
        else if (isCollectionCall(node) && node.args.length === 1) pending.push([node.args[0], "many"]);
        break;
      case "Name":
        this.#awaitVariable(node, "many");
        break;
    }
  }

  /** Once every mention of the variable is explained, whatever flows into it is awaited too. */
  #awaitVariable(mention: ast.Name, shape: Shape): void {
    const flow = this.#flow(mention.id);
    const { unexplained, values } = flow;
    if (flow.shape === null && shape === "many") {
      const isDict = values.length > 0 && values.every(({ kind }) => kind === "Dict" || kind === "DictComp");
      for (const harmless of isDict ? [...flow.asCollection, ...flow.asDict] : flow.asCollection)
        unexplained.delete(harmless);
    }
    flow.shape ??= shape;
    if (flow.shape !== shape) flow.isClosed = true;
    unexplained.delete(mention);
    if (flow.isClosed || unexplained.size > 0) return;
    flow.isClosed = true;
    for (const value of values) this.#pending.push([value, shape]);
    if (shape === "one") for (const iterable of flow.loops) this.#pending.push([iterable, "many"]);
    else if (!flow.isShared && flow.loops.length === 0 && values.length > 0 && values.every(isFresh)) {
      for (const addition of flow.additions) this.#pending.push(addition);
    }
  }
}

const isCollectionCall = ({ func }: ast.Call): boolean =>
  func.kind === "Name" && ["list", "tuple", "set", "dict"].includes(func.id);

/** Whether it makes a new collection, which no other variable holds. */
const isFresh = (node: ast.Expression): boolean =>
  ["List", "Set", "Dict", "ListComp", "SetComp", "DictComp"].includes(node.kind) ||
  (node.kind === "Call" && isCollectionCall(node));
