/** What a script does with its imports and its calls' results. Each question is answered on demand. */
import type * as ast from "../ast.js";
import { children, walk } from "../children.js";
import { AsyncioNames } from "./asyncio-calls.js";

function remembered<T>(find: (module: ast.Module) => T): (module: ast.Module) => T {
  const answers = new WeakMap<ast.Module, T>();
  return (module) => {
    const answer = answers.get(module) ?? find(module);
    answers.set(module, answer);
    return answer;
  };
}

const REACHES_ANY_NAME = ["globals", "locals", "vars", "eval", "exec", "modules"];

/** The imported names that nothing mentions, except where the import may be a test of whether the module exists. */
export const unusedImports = remembered((module): ReadonlySet<ast.Alias> => {
  const mentioned = new Set<string>();
  const guarded = new Set<string>();
  const mentionInto = (names: Set<string>) => (node: ast.Node) => {
    if (node.kind === "Name" || node.kind === "Attribute") names.add(node.kind === "Name" ? node.id : node.attr);
  };
  const isGuard = ({ kind }: ast.Node): boolean => ["Try", "TryStar", "With", "AsyncWith"].includes(kind);
  walk(module, mentionInto(mentioned));
  if (REACHES_ANY_NAME.some((name) => mentioned.has(name))) return new Set();
  walk(module, (node) => isGuard(node) && walk(node, mentionInto(guarded)));

  const unused = new Set<ast.Alias>();
  const visit = (node: ast.Node): void => {
    if (node.kind === "alias") {
      if (node.name !== "*" && !mentioned.has(node.asname ?? node.name.split(".")[0])) unused.add(node);
    } else if (!isGuard(node) && !("decoratorList" in node && guarded.has(node.name))) children(node).forEach(visit);
  };
  visit(module);
  return unused;
});

/** The calls that are a statement of their own, or are gathered by one. The script's last statement is its value. */
export const discardedCalls = remembered((module): ReadonlySet<ast.Node> => {
  const discarded = new Set<ast.Node>();
  let asyncio: AsyncioNames | undefined;
  const discardEach = (node: ast.Expression): void => {
    if (node.kind === "ListComp" || node.kind === "GeneratorExp") discard(node.elt);
    else if (node.kind === "List" || node.kind === "Tuple") node.elts.forEach(discard);
  };
  const discard = (node: ast.Expression): void => {
    if (node.kind === "Await") discard(node.value);
    else if (node.kind === "Starred") discardEach(node.value);
    else if (node.kind !== "Call") discardEach(node);
    else {
      discarded.add(node);
      if (!node.awaited) return;
      asyncio ??= new AsyncioNames(module);
      if (asyncio.functionName(node.func) === "gather") node.args.forEach(discard);
    }
  };
  walk(module, (node) => {
    if (node.kind === "Expr" && node !== module.body.at(-1)) discard(node.value);
  });
  return discarded;
});

/** Finds the expression that gives one its value, looking through `await` and through variables that are assigned once. */
const sourceFinder = remembered((module) => {
  const values = new Map<string, ast.Expression | undefined>();
  walk(module, (node) => {
    if (node.kind !== "Assign" && node.kind !== "NamedExpr") return;
    const target = node.kind === "Assign" ? node.targets[0] : node.target;
    if (target.kind === "Name") values.set(target.id, values.has(target.id) ? undefined : node.value);
  });
  return (node: ast.Expression): ast.Expression => {
    const source = (node.kind === "Name" && values.get(node.id)) || node;
    return source.kind === "Await" ? source.value : source;
  };
});

const sourcesOf = (module: ast.Module, expressions: readonly ast.Expression[]): ReadonlySet<ast.Node> =>
  new Set(expressions.map((node) => sourceFinder(module)(node)));

/** The calls whose result is counted, looped over or asked for its first item, and shows no sign of being taken for a dict. */
export const callsUsedAsLists = remembered((module) => {
  const lists: ast.Expression[] = [];
  const inspected = new Set<string>();
  const inspect = (node: ast.Expression | undefined): unknown => node?.kind === "Name" && inspected.add(node.id);
  walk(module, (node) => {
    if (node.kind === "For" || node.kind === "comprehension") lists.push(node.iter);
    else if (node.kind === "Subscript" && isZero(node.slice)) lists.push(node.value);
    else if (node.kind === "Attribute" || (node.kind === "Subscript" && node.slice.kind !== "Slice"))
      inspect(node.value);
    else if (node.kind === "Call" && node.func.kind === "Name") {
      if (node.func.id === "len" || node.func.id === "enumerate") lists.push(...node.args.slice(0, 1));
      else if (node.func.id === "isinstance") inspect(node.args[0]);
    }
  });
  return sourcesOf(
    module,
    lists.filter((node) => node.kind !== "Name" || !inspected.has(node.id)),
  );
});

/** The calls whose result meets `is None` or `is not None`. */
export const callsTestedForNone = remembered((module) => {
  const tested: ast.Expression[] = [];
  walk(module, (node) => {
    if (node.kind !== "Compare" || (node.ops[0] !== "is" && node.ops[0] !== "is not")) return;
    const [other] = node.comparators;
    if (other.kind === "Constant" && other.value.type === "None")
      tested.push(node.left.kind === "NamedExpr" ? node.left.value : node.left);
  });
  return sourcesOf(module, tested);
});

const isZero = (node: ast.Expression): boolean =>
  node.kind === "Constant" && node.value.type === "int" && Number(node.value.value) === 0;

const textIn = (node: ast.Expression | undefined): string | undefined =>
  node?.kind === "Constant" && node.value.type === "str" ? node.value.value : undefined;

/** Of these expressions' sources, those whose value the script puts to no other use. */
function soleSourcesOf(module: ast.Module, expressions: readonly ast.Expression[]): ReadonlySet<ast.Node> {
  if (expressions.length === 0) return new Set();
  const accounted = new Set<ast.Node>(expressions);
  const usedElsewhere = new Set<string>();
  walk(module, (node) => {
    if (node.kind === "Assign" && node.targets.length === 1) accounted.add(node.targets[0]);
  });
  walk(module, (node) => {
    if (node.kind === "Name" && !accounted.has(node)) usedElsewhere.add(node.id);
  });
  return sourcesOf(
    module,
    expressions.filter((node) => node.kind !== "Name" || !usedElsewhere.has(node.id)),
  );
}

/** The calls whose result is only ever read as `result["content"][0]["text"]`. */
export const callsReadAsBlocks = remembered((module) => {
  const read: ast.Expression[] = [];
  walk(module, (node) => {
    if (node.kind !== "Subscript" || textIn(node.slice) !== "text") return;
    const { value: block } = node;
    if (block.kind !== "Subscript" || !isZero(block.slice)) return;
    const { value: blocks } = block;
    if (blocks.kind === "Subscript" && textIn(blocks.slice) === "content") read.push(blocks.value);
  });
  return soleSourcesOf(module, read);
});

/** The calls whose result is only ever read as `result.get(key, [])` or `result.get(key, {})`, with those keys. */
export const guessedKeys = remembered((module): ReadonlyMap<ast.Node, readonly string[]> => {
  const lookups: Array<{ owner: ast.Expression; key: string }> = [];
  walk(module, (node) => {
    if (node.kind !== "Call" || node.func.kind !== "Attribute" || node.func.attr !== "get") return;
    const [key, fallback] = [textIn(node.args[0]), node.args.at(1)];
    if (key !== undefined && (fallback?.kind === "List" || fallback?.kind === "Dict"))
      lookups.push({ owner: node.func.value, key });
  });
  const sole = soleSourcesOf(
    module,
    lookups.map(({ owner }) => owner),
  );
  const keys = new Map<ast.Node, string[]>();
  for (const { owner, key } of lookups) {
    const source = sourceFinder(module)(owner);
    if (sole.has(source)) keys.set(source, [...(keys.get(source) ?? []), key]);
  }
  return keys;
});
