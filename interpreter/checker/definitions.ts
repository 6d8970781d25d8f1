import { type ast, walk } from "../syntax/index.js";
import type { HostNames } from "./host-names.js";

/** What a name is known to stand for. */
export type Meaning =
  | { readonly kind: "imported"; readonly path: string }
  | { readonly kind: "assigned"; readonly value: ast.Expression }
  | { readonly kind: "function"; readonly node: ast.FunctionDef }
  | { readonly kind: "unknown" };

const UNKNOWN: Meaning = { kind: "unknown" };

/** A script that mentions one of these can bind names in ways that no reading of it will find. */
const REFLECTION: ReadonlySet<string> = new Set(
  "globals locals vars exec eval builtins __builtins__ __main__ __globals__ f_globals global_enum".split(" "),
);

/** All that a script binds. A name that it binds in two ways, in whatever scopes, has no known meaning. */
export class Definitions {
  readonly globals = new Set<string>();
  readonly classAttributes = new Set<string>();
  readonly assignedAttributes = new Set<string>();
  bindsUnseenNames = false;
  setsUnseenAttributes = false;
  addsModules = false;
  readonly #meanings = new Map<string, Meaning>();
  readonly #host: HostNames;

  constructor(module: ast.Module, inputs: Iterable<string>, host: HostNames) {
    this.#host = host;
    for (const name of inputs) this.#bind({ kind: "global", name }, UNKNOWN);
    walk(module, (node) => this.#note(node));
  }

  /** Undefined if the script never binds the name. */
  meaningOf({ variable }: ast.Name): Meaning | undefined {
    return this.bindsUnseenNames ? UNKNOWN : this.#meanings.get(variable.name);
  }

  #note(node: ast.Node): void {
    switch (node.kind) {
      case "Name":
        this.#mention(node.id);
        break;
      case "Attribute":
        this.#mention(node.attr);
        break;
      case "Import":
        for (const { name, asname, variable } of node.names) {
          this.#mention(name);
          this.#bind(variable, { kind: "imported", path: asname ? name : name.split(".")[0] });
        }
        break;
      case "ImportFrom":
        for (const { name, variable } of node.names) {
          this.#mention(name);
          if (name === "*") this.#bindAll(node.module ?? "");
          this.#bind(variable, { kind: "imported", path: `${node.module}.${name}` });
        }
        break;
      case "Assign":
        for (const target of node.targets) this.#assign(target, node.value);
        break;
      case "AnnAssign":
      case "NamedExpr":
        if (node.value) this.#assign(node.target, node.value);
        break;
      case "AugAssign":
        // It may change what the name holds, but cannot be what first defines it.
        if (node.target.kind === "Name") this.#meanings.set(node.target.variable.name, UNKNOWN);
        break;
      case "For":
      case "AsyncFor":
      case "comprehension":
        this.#assign(node.target);
        break;
      case "withitem":
        if (node.optionalVars) this.#assign(node.optionalVars);
        break;
      case "TypeAlias":
        this.#assign(node.name);
        break;
      case "FunctionDef":
      case "AsyncFunctionDef":
        this.#bind(node.variable, node.decoratorList.length === 0 ? { kind: "function", node } : UNKNOWN);
        break;
      case "arg":
        this.#meanings.set(node.arg, UNKNOWN);
        break;
      default:
        if ("variable" in node && node.kind !== "alias") this.#bind(node.variable, UNKNOWN);
    }
  }

  #bindAll(module: string): void {
    const names = this.#host.starred(module);
    if (names === undefined) this.bindsUnseenNames = true;
    for (const name of names ?? [])
      this.#bind({ kind: "global", name }, { kind: "imported", path: `${module}.${name}` });
  }

  #mention(name: string): void {
    if (REFLECTION.has(name)) this.bindsUnseenNames = true;
    if (name === "setattr" || name === "__dict__") this.setsUnseenAttributes = true;
    if (name === "modules") this.addsModules = this.bindsUnseenNames = true;
  }

  #assign(target: ast.Expression, value?: ast.Expression): void {
    if (target.kind === "Name") this.#bind(target.variable, value ? { kind: "assigned", value } : UNKNOWN);
    else if (target.kind === "Attribute") this.assignedAttributes.add(target.attr);
    else if (target.kind === "Starred") this.#assign(target.value);
    else if (target.kind === "Tuple" || target.kind === "List") for (const part of target.elts) this.#assign(part);
  }

  #bind(variable: ast.Name["variable"] | null, meaning: Meaning): void {
    if (!variable) return;
    if (variable.kind === "global") this.globals.add(variable.name);
    if (variable.kind === "class") this.classAttributes.add(variable.name);
    const earlier = this.#meanings.get(variable.name);
    const isRepeated = earlier?.kind === "imported" && meaning.kind === "imported" && earlier.path === meaning.path;
    this.#meanings.set(variable.name, earlier === undefined || isRepeated ? meaning : UNKNOWN);
  }
}
