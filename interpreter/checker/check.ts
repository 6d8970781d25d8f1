import type { Unit } from "../evaluator/code.js";
import type { ast } from "../syntax/index.js";
import { Definitions } from "./definitions.js";
import { callMistakes } from "./host-calls.js";
import { HostNames } from "./host-names.js";
import { Lookups } from "./lookups.js";
import type { CheckOptions, Mistake, Probe, Problem } from "./options.js";
import { Walker } from "./reach.js";

const MAX_PROBLEMS = 50;

/** The nodes that can hold a mistake, and what it would raise. */
const RAISES: Partial<Record<ast.Node["kind"], string>> = {
  Name: "NameError",
  Attribute: "AttributeError",
  Import: "ImportError",
  ImportFrom: "ImportError",
  Call: "TypeError",
};

/**
 * The mistakes in an analysed script, in source order. A script is let through unless it has a mistake that no condition
 * stands before and that nothing catches. Once it has one, the mistakes in its branches are listed too, to save a turn.
 */
export function check(unit: Unit, options: CheckOptions, probe: Probe): Problem[] {
  const { tree: module, isLenient = false } = unit;
  const host = new HostNames(options.functions, isLenient);
  const definitions = new Definitions(module, options.inputs ?? [], host);
  const lookups = new Lookups(unit, definitions, host, probe);

  function mistakesIn(node: ast.Node): readonly (Mistake | undefined)[] {
    if (node.kind === "Name") return [lookups.name(node)];
    if (node.kind === "Attribute") return [lookups.attribute(node)];
    if (node.kind === "Import" || node.kind === "ImportFrom") return lookups.imports(node);
    const signature = node.kind === "Call" && lookups.hostFunction(node.func);
    return signature ? callMistakes(node, signature, isLenient) : [];
  }

  const sure = new Set<ast.Node>();
  const unsure = new Set<ast.Node>();
  new Walker(definitions, (node, { isSure, caught }) => {
    const type = RAISES[node.kind];
    if (type && !caught.includes(type)) (isSure ? sure : unsure).add(node);
  }).run(module);

  const problems = new Map<string, Problem>();
  const report = (nodes: Iterable<ast.Node>): void => {
    for (const node of nodes) {
      if (problems.size >= MAX_PROBLEMS) return;
      for (const mistake of mistakesIn(node)) {
        if (!mistake) continue;
        // A name is mended once for all its uses, and a call on its own.
        const key = node.kind === "Call" ? `${node.start} ${mistake.message}` : mistake.message;
        if (problems.has(key)) continue;
        const { line, column } = module.source.position(node.start);
        problems.set(key, { ...mistake, line, column: column + 1, sourceLine: module.source.lineText(line) });
      }
    }
  };
  report(sure);
  if (problems.size > 0 || options.everyBranch) report(unsure);
  return [...problems.values()].sort((left, right) => left.line - right.line || left.column - right.column);
}
