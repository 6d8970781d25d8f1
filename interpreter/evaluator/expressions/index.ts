import type { ast } from "../../syntax/index.js";
import type { Compiler } from "../compiler.js";
import { compileLambda } from "../definitions/functions.js";
import type { Operand } from "../operand.js";
import { compileUse } from "../single-operand.js";
import { compileBind, compileLoad } from "../variables.js";
import { compileAttribute, compileSlice, compileSubscript } from "./access.js";
import { compileCall } from "./calls.js";
import { compileComparison } from "./comparisons.js";
import { compileComprehension, compileGeneratorExpression } from "./comprehensions.js";
import { compileDict, compileDisplay } from "./displays.js";
import { compileLiteral } from "./literals.js";
import { compileChoice, compileLogical, compileNot } from "./logic.js";
import { compileOperation, compileUnary } from "./operators.js";
import { compileFString, compileTemplate } from "./strings.js";
import { compileAwait, compileYield, compileYieldFrom } from "./yields.js";

export function compileExpression(compiler: Compiler, node: ast.Expression): Operand {
  switch (node.kind) {
    case "Constant":
      return compileLiteral(node, node.value);
    case "Name":
      return compileLoad(node, node.variable);
    case "Attribute":
      return compileAttribute(compiler, node);
    case "Subscript":
      return compileSubscript(compiler, node);
    case "Slice":
      return compileSlice(compiler, node);
    case "Call":
      return compileCall(compiler, node);
    case "BinOp":
      return compileOperation(compiler, node, node.left, node.right);
    case "UnaryOp":
      return node.op === "not" ? compileNot(compiler, node) : compileUnary(compiler, node, node.op);
    case "BoolOp":
      return compileLogical(compiler, node);
    case "Compare":
      return compileComparison(compiler, node);
    case "IfExp":
      return compileChoice(compiler, node);
    case "NamedExpr":
      return compileWalrus(compiler, node);
    case "List":
    case "Tuple":
    case "Set":
      return compileDisplay(compiler, node);
    case "Dict":
      return compileDict(compiler, node);
    case "ListComp":
    case "SetComp":
    case "DictComp":
      return compileComprehension(compiler, node);
    case "GeneratorExp":
      return compileGeneratorExpression(compiler, node);
    case "JoinedStr":
      return compileFString(compiler, node);
    case "TemplateStr":
      return compileTemplate(compiler, node);
    case "Lambda":
      return compileLambda(compiler, node);
    case "Yield":
      return compileYield(compiler, node);
    case "YieldFrom":
      return compileYieldFrom(compiler, node);
    case "Await":
      return compileAwait(compiler, node);
    case "Starred":
      // Displays and calls take their own; this is the annotation of `*args: *Shape`.
      return compiler.expression(node.value);
  }
}

function compileWalrus(compiler: Compiler, node: ast.NamedExpr): Operand {
  const bind = compileBind(node.target, node.target.variable);
  return compileUse(compiler, node, compiler.expression(node.value), (frame, value) => {
    bind(frame, value);
    return value;
  });
}
