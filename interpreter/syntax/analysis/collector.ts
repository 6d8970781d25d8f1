/** The first pass of scope analysis: finds the blocks, and each binding and use of a name. */
import type * as ast from "../ast.js";
import { children } from "../children.js";
import type { Scope } from "../scope.js";
import type { Block } from "./block.js";
import type { Names } from "./names.js";
import { Placement } from "./placement.js";

type AnyComprehension = ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp;

const COMPREHENSIONS: Readonly<Record<AnyComprehension["kind"], string>> = {
  ListComp: "list comprehension",
  SetComp: "set comprehension",
  DictComp: "dict comprehension",
  GeneratorExp: "generator expression",
};

export class Collector {
  readonly #names: Names;
  readonly #placement: Placement;
  #iterableDepth = 0;

  constructor(names: Names, mayModuleReturn: boolean) {
    this.#names = names;
    this.#placement = new Placement(names, mayModuleReturn);
  }

  /** The statements of the current block, which is a module or class. */
  body(owner: ast.Module | ast.ClassDef): void {
    const { block } = this.#names;
    this.#all(owner.body);
    owner.scope = block.frame;
    owner.annotations = block.annotations;
    owner.annotationScope = block.annotations.length > 0 ? (block.annotationBlock?.frame ?? null) : null;
  }

  #all(nodes: readonly (ast.Node | null)[]): void {
    for (const node of nodes) if (node) this.#visit(node);
  }

  #visit(node: ast.Node): void {
    const names: Names = this.#names;
    switch (node.kind) {
      case "Name":
        names.use(node);
        return;
      case "Constant":
        return;
      case "Attribute":
        node.attr = names.block.mangle(node.attr);
        this.#visit(node.value);
        return;
      case "Assign":
        for (const target of node.targets) this.#target(target);
        this.#visit(node.value);
        return;
      case "AugAssign":
        this.#target(node.target);
        this.#visit(node.value);
        return;
      case "AnnAssign":
        this.#annotatedAssignment(node);
        return;
      case "Delete":
        for (const target of node.targets) {
          if (target.kind === "Name" && target.id === "__debug__") names.fail("cannot delete __debug__", target);
          this.#target(target);
        }
        return;
      case "NamedExpr":
        this.#placement.checkOutsideAnnotation("named expression", node);
        if (this.#iterableDepth > 0)
          names.fail("assignment expression cannot be used in a comprehension iterable expression", node);
        names.bindWalrus(node.target);
        this.#visit(node.value);
        return;
      case "For":
      case "AsyncFor":
        if (node.kind === "AsyncFor") this.#placement.checkAsyncStatement(node);
        this.#target(node.target);
        this.#visit(node.iter);
        this.#placement.within("loop", () => this.#all(node.body));
        this.#all(node.orelse);
        return;
      case "While":
        this.#visit(node.test);
        this.#placement.within("loop", () => this.#all(node.body));
        this.#all(node.orelse);
        return;
      case "withitem":
        this.#visit(node.contextExpr);
        if (node.optionalVars) this.#target(node.optionalVars);
        return;
      case "Try":
      case "TryStar":
        this.#all(node.body);
        if (node.kind === "Try") this.#all(node.handlers);
        else this.#placement.within("except*", () => this.#all(node.handlers));
        this.#all([...node.orelse, ...node.finalbody]);
        return;
      case "FunctionDef":
      case "AsyncFunctionDef":
        this.#function(node);
        return;
      case "Lambda":
        this.#all([...node.args.defaults, ...node.args.kwDefaults]);
        node.scope = this.#callable(names.newBlock("lambda", node, "<lambda>"), node.args, [node.body]);
        return;
      case "ClassDef":
        this.#class(node);
        return;
      case "TypeAlias":
        this.#target(node.name);
        this.#generic(node, node.name.id, () => {
          node.valueScope = this.#lazy("typeValue", node.name.id, "a type alias", [node.value]);
        });
        return;
      case "ListComp":
      case "SetComp":
      case "DictComp":
      case "GeneratorExp":
        this.#comprehension(node);
        return;
      case "Global":
      case "Nonlocal":
        names.declare(node);
        return;
      case "alias":
        if (node.name !== "*") names.bindImported(node.asname ?? node.name.split(".")[0], node);
        else if (names.block.kind !== "module") names.fail("import * only allowed at module level", node);
        return;
      case "ExceptHandler":
      case "MatchAs":
      case "MatchStar":
        if (node.name !== null) names.bind(node.name, node, node);
        break;
      case "MatchMapping":
        if (node.rest !== null) names.bind(node.rest, node, node);
        break;
      default:
        this.#placement.check(node);
    }
    this.#all(children(node));
  }

  #target(target: ast.Expression, inComprehension = false): void {
    if (target.kind === "Name") {
      if (inComprehension) this.#names.bindLoopTarget(target);
      else this.#names.bind(target.id, target, target);
    } else if (target.kind === "Tuple" || target.kind === "List") {
      for (const element of target.elts) this.#target(element, inComprehension);
    } else if (target.kind === "Starred") {
      this.#target(target.value, inComprehension);
    } else {
      if (target.kind === "Attribute" && target.attr === "__debug__")
        this.#names.fail("cannot assign to __debug__", target);
      this.#visit(target);
    }
  }

  #annotatedAssignment(node: ast.AnnAssign): void {
    const names = this.#names;
    const { block } = names;
    const { target } = node;
    if (target.kind === "Name" && node.simple) names.bindAnnotated(target, node);
    else if (node.value) this.#target(target);
    else this.#visit(target);
    if (node.value) this.#visit(node.value);
    if (block.kind === "function" || !node.simple) {
      // Never evaluated, so it must not turn the variables that it names into cells.
      this.#placement.checkUnevaluated(node.annotation);
      return;
    }
    block.annotations.push(node);
    block.annotationBlock ??= names.newBlock("annotations", node, "__annotate__", "an annotation");
    names.inside(block.annotationBlock, () => this.#visit(node.annotation));
  }

  #function(node: ast.FunctionDef): void {
    const names = this.#names;
    const { args } = node;
    names.bind(node.name, node, node);
    this.#all([...args.defaults, ...args.kwDefaults, ...node.decoratorList]);
    this.#generic(node, node.name, () => {
      const annotations = [...parameters(args).map(({ annotation }) => annotation), node.returns].filter(
        (part) => part !== null,
      );
      if (annotations.length > 0)
        node.annotationScope = this.#lazy("annotations", "__annotate__", "an annotation", annotations);
      const block = names.newBlock("function", node, node.name);
      block.frame.isCoroutine = node.kind === "AsyncFunctionDef";
      node.scope = this.#callable(block, args, node.body);
    });
  }

  #callable(block: Block, args: ast.Arguments, body: readonly ast.Node[]): Scope {
    const names = this.#names;
    names.inside(block, () => {
      for (const parameter of parameters(args)) parameter.arg = names.bindParameter(parameter.arg, parameter).name;
      this.#placement.inNewFrame(() => this.#all(body));
    });
    return block.frame;
  }

  #class(node: ast.ClassDef): void {
    const names = this.#names;
    names.bind(node.name, node, node);
    this.#all(node.decoratorList);
    this.#generic(node, node.name, () => {
      this.#all([...node.bases, ...node.keywords]);
      const block = names.newBlock("class", node, node.name);
      block.className = node.name;
      names.inside(block, () => this.#placement.inNewFrame(() => this.body(node)));
    });
  }

  /** Runs `visit` in the scope of the node's type parameters, if it has any. */
  #generic(node: ast.Generic & ast.Node, name: string, visit: () => void): void {
    const names: Names = this.#names;
    if (node.typeParams.length === 0) {
      visit();
      return;
    }
    const block = names.newBlock(
      "typeParameters",
      node,
      `<generic parameters of ${name}>`,
      "the definition of a generic",
    );
    node.typeParamScope = block.frame;
    if (node.kind === "ClassDef")
      block.genericClass = { name, parameters: node.typeParams.map((parameter) => parameter.name) };
    names.inside(block, () => {
      for (const parameter of node.typeParams) {
        const { kind, name, bound, defaultValue } = parameter;
        if (block.bindings.get(block.mangle(name))?.isBound)
          names.fail(`duplicate type parameter '${name}'`, parameter);
        names.bind(name, parameter, parameter);
        const role = bound?.kind === "Tuple" ? "constraint" : "bound";
        if (bound) parameter.boundScope = this.#lazy("typeValue", name, `a ${kind} ${role}`, [bound]);
        if (defaultValue) parameter.defaultScope = this.#lazy("typeValue", name, `a ${kind} default`, [defaultValue]);
      }
      visit();
    });
  }

  #lazy(
    kind: "annotations" | "typeValue",
    name: string,
    description: string,
    values: readonly ast.Expression[],
  ): Scope {
    const block = this.#names.newBlock(kind, values[0], name, description);
    this.#names.inside(block, () => this.#all(values));
    return block.frame;
  }

  #comprehension(node: AnyComprehension): void {
    const names = this.#names;
    this.#iterable(node.generators[0].iter);
    const isGenerator = node.kind === "GeneratorExp";
    const block = names.newBlock(isGenerator ? "generator" : "inlined", node, "<genexpr>", COMPREHENSIONS[node.kind]);
    names.inside(block, () => {
      if (node.kind === "GeneratorExp") {
        names.bindParameter(".0", node);
        block.frame.isGenerator = true;
        node.scope = block.frame;
      } else {
        node.slots = block.ownSlots;
      }
      for (const [index, { target, iter, ifs, isAsync }] of node.generators.entries()) {
        if (isAsync) this.#placement.checkAsyncClause(node);
        this.#target(target, true);
        if (index > 0) this.#iterable(iter);
        this.#all(ifs);
      }
      this.#all(node.kind === "DictComp" ? [node.key, node.value] : [node.elt]);
    });
  }

  #iterable(iterable: ast.Expression): void {
    this.#iterableDepth++;
    this.#visit(iterable);
    this.#iterableDepth--;
  }
}

/** In the order of their slots. */
const parameters = ({ posonlyargs, args, kwonlyargs, vararg, kwarg }: ast.Arguments): ast.Arg[] =>
  [...posonlyargs, ...args, ...kwonlyargs, vararg, kwarg].filter((parameter) => parameter !== null);
