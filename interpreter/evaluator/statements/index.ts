import type { ast } from "../../syntax/index.js";
import type { Compiler } from "../compiler.js";
import { compileClass } from "../definitions/classes.js";
import { compileFunction } from "../definitions/functions.js";
import { compileTypeAlias } from "../definitions/type-parameters.js";
import { compileYieldStatement } from "../expressions/yields.js";
import type { Flow } from "../flow.js";
import { asFlow, branching, discarding, ending, executing, obeying } from "../linking.js";
import { Operand } from "../operand.js";
import { BREAK, CONTINUE } from "../signals.js";
import { compileDeletions } from "../targets.js";
import { compileAssignment, compileAugmentedAssignment } from "./assignments.js";
import { compileImport, compileImportFrom } from "./imports.js";
import { compileFor, compileWhile } from "./loops.js";
import { compileMatch } from "./match.js";
import { compileAssertionFailure, compileRaise } from "./raising.js";
import { compileTry } from "./try.js";
import { compileWith } from "./with.js";

export const compileBlock = (compiler: Compiler, statements: readonly ast.Statement[], next: Flow): Flow =>
  statements.reduceRight((rest, statement) => compileStatement(compiler, statement, rest), next);

function compileStatement(compiler: Compiler, node: ast.Statement, next: Flow): Flow {
  switch (node.kind) {
    case "Expr":
      return node.value.kind === "Yield"
        ? obeying(compiler, compileYieldStatement(compiler, node.value, node.value.value), next)
        : discarding(compiler, node, compiler.expression(node.value), next);
    case "Assign":
      return compileAssignment(compiler, node, node.targets, node.value, next);
    case "AnnAssign":
      return node.value === null ? next : compileAssignment(compiler, node, [node.target], node.value, next);
    case "AugAssign":
      return compileAugmentedAssignment(compiler, node, next);
    case "Delete":
      return compileDeletions(compiler, node.targets, next);
    case "If":
      return branching(compiler, node.test, compiler.block(node.body, next), compiler.block(node.orelse, next));
    case "Assert":
      return branching(compiler, node.test, next, asFlow(node, compileAssertionFailure(compiler, node)));
    case "For":
    case "AsyncFor":
      return compileFor(compiler, node, next);
    case "Return":
      return ending(node.value === null ? Operand.constant(node, null) : compiler.expression(node.value));
    case "Break":
      return asFlow(node, () => BREAK);
    case "Continue":
      return asFlow(node, () => CONTINUE);
    case "Global":
    case "Nonlocal":
    case "Pass":
      return next;
    case "While":
      return compileWhile(compiler, node, next);
    case "Match":
      return executing(compiler, node, compileMatch(compiler, node), next);
    case "Raise":
      return ending(compileRaise(compiler, node));
    case "Try":
    case "TryStar":
      return obeying(compiler, compileTry(compiler, node), next);
    case "With":
    case "AsyncWith":
      return executing(compiler, node, compileWith(compiler, node), next);
    case "FunctionDef":
    case "AsyncFunctionDef":
      return executing(compiler, node, compileFunction(compiler, node), next);
    case "ClassDef":
      return executing(compiler, node, compileClass(compiler, node), next);
    case "TypeAlias":
      return executing(compiler, node, compileTypeAlias(compiler, node), next);
    case "Import":
      return executing(compiler, node, compileImport(node), next);
    case "ImportFrom":
      return executing(compiler, node, compileImportFrom(node), next);
  }
}
