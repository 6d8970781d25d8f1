/** Whether names, modules and attributes exist. The interpreter itself is asked, so the answer is that of a real run. */
import type { Unit } from "../evaluator/code.js";
import { moduleExists } from "../evaluator/imports.js";
import { isSkipped } from "../evaluator/skipped-imports.js";
import { JSON_CONSTANTS } from "../evaluator/variables.js";
import { closest } from "../objects/spelling.js";
import type { ast } from "../syntax/index.js";
import type { Definitions } from "./definitions.js";
import type { HostNames } from "./host-names.js";
import { literalType } from "./literal-type.js";
import type { HostSignature, Mistake, Probe } from "./options.js";

/** The library never changes, so a probe that has once passed always will. */
const passedProbes = new Set<string>();
const MAX_PASSED_PROBES = 10_000;

export class Lookups {
  readonly #definitions: Definitions;
  readonly #unit: Unit;
  readonly #host: HostNames;
  readonly #probe: Probe;
  readonly #answers = new Map<string, Mistake | undefined>();

  constructor(unit: Unit, definitions: Definitions, host: HostNames, probe: Probe) {
    this.#unit = unit;
    this.#definitions = definitions;
    this.#host = host;
    this.#probe = probe;
  }

  name({ variable }: ast.Name): Mistake | undefined {
    const { globals, classAttributes, bindsUnseenNames } = this.#definitions;
    const { name } = variable;
    if (bindsUnseenNames || globals.has(name) || this.#host.globals.has(name) || /^__.+__$/.test(name))
      return undefined;
    if (this.#unit.isLenient && JSON_CONSTANTS.has(name)) return undefined;
    const isGlobal =
      variable.kind === "class"
        ? variable.fallback.kind === "global" && !classAttributes.has(name)
        : variable.kind === "global";
    const mistake = isGlobal ? this.#ask(name, "NameError") : undefined;
    if (!mistake || moduleExists(name)) return mistake;
    const similar =
      (name === "null" || name === "undefined" ? "None" : undefined) ??
      closest(name, [...globals]) ??
      closest(name, [...this.#host.globals]);
    return similar === undefined ? mistake : { ...mistake, hint: `Did you mean: '${similar}'?` };
  }

  imports(node: ast.Import | ast.ImportFrom): Mistake[] {
    const { addsModules, setsUnseenAttributes, assignedAttributes } = this.#definitions;
    if (addsModules) return [];
    const ask = (code: string): Mistake[] => [this.#ask(code, "ImportError", "ModuleNotFoundError") ?? []].flat();
    const isOwn = node.kind === "ImportFrom" && node.level === 0 && this.#host.isOwnModule(node.module ?? "");
    const names = node.names.filter((alias) => isOwn || !isSkipped(this.#unit, node, alias)).map(({ name }) => name);
    if (node.kind === "Import")
      return names.flatMap((name) => (this.#host.isOwnModule(name) ? [] : ask(`import ${name}`)));
    const module = ".".repeat(node.level) + (node.module ?? "");
    if (!isOwn && !moduleExists(module)) return names.length > 0 ? ask(`from ${module} import ${names[0]}`) : [];
    const members = this.#host.membersOf(module);
    const mayLack = (name: string): boolean =>
      !setsUnseenAttributes && !assignedAttributes.has(name) && !members.includes(name);
    return names.filter(mayLack).flatMap((name) => {
      if (!isOwn) return ask(`from ${module} import ${name}`);
      return name === "*" ? [] : { type: "ImportError", message: `cannot import name '${name}' from '${module}'` };
    });
  }

  /** The host's function that a callee is sure to be. */
  hostFunction(callee: ast.Expression): HostSignature | undefined {
    const path = this.#hostPath(callee);
    const signature = this.#host.signatures.get(path);
    if (signature === undefined || !this.#unit.isLenient) return signature;
    const [module, member] = path.split(".");
    if (!moduleExists(module)) return signature;
    // What a module of the library has is its own, whatever the host offers under that name.
    if (member === undefined) return this.#importedPath(callee) === undefined ? signature : undefined;
    return this.#ask(`import ${module} as owner\nowner.${member}`, "AttributeError") && signature;
  }

  /** The dotted name by which the host would know this, or nothing if the script may have given it another meaning. */
  #hostPath(node: ast.Expression): string {
    const { globals, assignedAttributes, bindsUnseenNames, setsUnseenAttributes } = this.#definitions;
    if (node.kind === "Attribute") {
      const owner = this.#hostPath(node.value);
      const mayBeReplaced = setsUnseenAttributes && this.#unit.isLenient;
      return owner && !mayBeReplaced && !assignedAttributes.has(node.attr) ? `${owner}.${node.attr}` : "";
    }
    if (node.kind !== "Name" || bindsUnseenNames) return "";
    const imported = this.#unit.isLenient ? this.#importedPath(node) : undefined;
    const { kind, name } = node.variable;
    return imported ?? (kind === "global" && !globals.has(name) ? name : "");
  }

  attribute(node: ast.Attribute): Mistake | undefined {
    const { value, attr } = node;
    const path = this.#unit.isLenient ? this.#hostPath(node) : "";
    if (this.#host.signatures.has(path) || this.#host.isOwnModule(path)) return undefined;
    const group = path.slice(0, -attr.length - 1);
    if (this.#host.isOwnModule(group) && !this.#host.signatures.has(group) && !attr.startsWith("__"))
      return { type: "AttributeError", message: `module '${group}' has no attribute '${attr}'` };
    const { setsUnseenAttributes, assignedAttributes } = this.#definitions;
    const meaning = value.kind === "Name" ? this.#definitions.meaningOf(value) : undefined;
    const type = literalType(meaning?.kind === "assigned" ? meaning.value : value);
    if (type) return this.#ask(`${type === "None" ? "None" : `${type}()`}.${attr}`, "AttributeError");
    const owner = this.#importedPath(value);
    if (!owner || setsUnseenAttributes || assignedAttributes.has(attr) || moduleExists(`${owner}.${attr}`))
      return undefined;
    if (moduleExists(owner)) return this.#ask(`import ${owner} as owner\nowner.${attr}`, "AttributeError");
    const [, module, member] = /^(.+)\.(.+)$/.exec(owner) ?? [];
    if (!module || !moduleExists(module) || assignedAttributes.has(member)) return undefined;
    // Other members of a module, such as `sys.stdout`, may be replaced as the script runs.
    return this.#ask(
      `from ${module} import ${member} as owner\nif isinstance(owner, type): owner.${attr}`,
      "AttributeError",
    );
  }

  #importedPath(node: ast.Expression): string | undefined {
    if (node.kind === "Attribute") {
      const owner = this.#importedPath(node.value);
      return owner && !this.#definitions.assignedAttributes.has(node.attr) ? `${owner}.${node.attr}` : undefined;
    }
    const meaning = node.kind === "Name" ? this.#definitions.meaningOf(node) : undefined;
    return meaning?.kind === "imported" ? meaning.path : undefined;
  }

  #ask(code: string, ...types: string[]): Mistake | undefined {
    if (passedProbes.has(code)) return undefined;
    const answer = this.#answers.has(code) ? this.#answers.get(code) : this.#probe(code);
    this.#answers.set(code, answer);
    // That module alone is there for some hosts and not for others.
    if (!answer && !code.includes("skillful") && passedProbes.size < MAX_PASSED_PROBES) passedProbes.add(code);
    return answer && types.includes(answer.type) ? answer : undefined;
  }
}
