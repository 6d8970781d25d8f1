/** Whether names, modules and attributes exist. The interpreter itself is asked, so the answer is that of a real run. */
import { moduleExists } from "../evaluator/imports.js";
import { closest } from "../objects/spelling.js";
import type { ast } from "../syntax/index.js";
import type { Definitions } from "./definitions.js";
import { literalType } from "./literal-type.js";
import type { Mistake, Probe } from "./options.js";

/** The library never changes, so a probe that has once passed always will. */
const passedProbes = new Set<string>();
const MAX_PASSED_PROBES = 10_000;

export class Lookups {
  readonly #definitions: Definitions;
  readonly #hostNames: ReadonlySet<string>;
  readonly #probe: Probe;
  readonly #answers = new Map<string, Mistake | undefined>();

  constructor(definitions: Definitions, hostNames: ReadonlySet<string>, probe: Probe) {
    this.#definitions = definitions;
    this.#hostNames = hostNames;
    this.#probe = probe;
  }

  name({ variable }: ast.Name): Mistake | undefined {
    const { globals, classAttributes, bindsUnseenNames } = this.#definitions;
    const { name } = variable;
    if (bindsUnseenNames || globals.has(name) || this.#hostNames.has(name) || /^__.+__$/.test(name)) return undefined;
    const isGlobal =
      variable.kind === "class"
        ? variable.fallback.kind === "global" && !classAttributes.has(name)
        : variable.kind === "global";
    const mistake = isGlobal ? this.#ask(name, "NameError") : undefined;
    if (!mistake || moduleExists(name)) return mistake;
    const similar =
      (name === "null" || name === "undefined" ? "None" : undefined) ??
      closest(name, [...globals]) ??
      closest(name, [...this.#hostNames]);
    return similar === undefined ? mistake : { ...mistake, hint: `Did you mean: '${similar}'?` };
  }

  imports(node: ast.Import | ast.ImportFrom): Mistake[] {
    const { addsModules, setsUnseenAttributes, assignedAttributes } = this.#definitions;
    if (addsModules) return [];
    const ask = (code: string): Mistake[] => [this.#ask(code, "ImportError", "ModuleNotFoundError") ?? []].flat();
    if (node.kind === "Import") return node.names.flatMap(({ name }) => ask(`import ${name}`));
    const module = ".".repeat(node.level) + (node.module ?? "");
    if (!moduleExists(module)) return ask(`from ${module} import ${node.names[0].name}`);
    const isFixed = (name: string): boolean => !setsUnseenAttributes && !assignedAttributes.has(name);
    return node.names.flatMap(({ name }) => (isFixed(name) ? ask(`from ${module} import ${name}`) : []));
  }

  attribute({ value, attr }: ast.Attribute): Mistake | undefined {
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
