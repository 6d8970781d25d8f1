import type { Caller } from "../caller.js";
import type { Signature, Source } from "../sandbox/protocol.js";
import { spellParameter } from "../skills/catalog/python-names.js";
import { finderAmong, spellingsOf } from "../skills/catalog/spellings.js";
import { describeTool } from "../skills/describe.js";
import { SCRIPT_FUNCTIONS_SKILL } from "../skills/script-functions.js";
import type { ShownTools } from "../skills/shown-names.js";
import type { Catalog, Tool } from "../skills/types.js";
import type { Binding, StoredScript } from "../store/records.js";

export const RAW_SUFFIX = ".raw";
/** Calls a tool whose name is given as text, unless a user's tool has this name. */
export const CALL_TOOL = "call_tool";
/** Some models take a skill for something to switch on, and begin a script with this. There it does nothing. */
export const USE_SKILL = "use_skill";
const SWITCHES_ON = /^[ \t]*(await )?use_skill\(.*\n\s*[^\s`]/m;

const WORD = /[\p{XID_Start}_]\p{XID_Continue}*/gu;
/** A word that is called, as `word(…)` or `word.raw(…)`. The look behind keeps a long word from being scanned twice. */
const CALLED_WORD = /(?<![\p{XID_Continue}.])\p{XID_Continue}+(?=(?:\.raw)?\()/gu;

/** Python reads identifiers in this normal form. */
const wordsIn = (code: string, pattern: RegExp): Set<string> => new Set(code.normalize("NFKC").match(pattern));

export const calledNames = (code: string): Set<string> => wordsIn(code, CALLED_WORD);

const ASKS_FOR_HELP = /\b(help|__doc__|getdoc)\b/;
/** `a.b`, where `a` is not itself an attribute or a part of an address. */
const MEMBER = /(?<![\p{XID_Continue}./])\p{XID_Continue}+\s*\.\s*\p{XID_Continue}+/gu;
/** The places in which a word is a module although no member follows it. */
const MODULE_PLACE =
  /(?<![\w.])(?:from[ \t]+\S+(?=[ \t]+import\b)|import[ \t].*|(?:dir|help|getattr|hasattr)\([^,()]*)/g;

/** Where models expect to find tools and skills, from other systems that they know. */
const GUESSED_PACKAGES = ["skills", "tools", "servers", "mcp", "mcp_tools", "functions", "default_api"];

/** What the names in a script can refer to. */
export interface Naming {
  readonly catalog: Catalog;
  /** What its client has been shown, which holds even if the catalog has renamed the tool since. */
  readonly shown?: ShownTools | undefined;
}

export function toolNamed(name: string, { catalog, shown }: Naming): Tool | undefined {
  const seen = shown?.get(name);
  return (seen && catalog.tool(seen)) ?? spellingsOf(catalog).tool(name);
}

/**
 * The tools that `code` may call. Any word of it counts, even in a comment: a few too many cost nothing, while the
 * whole catalog would have to be sent and stored with every script. `earlier` are those of a session's other calls.
 */
export function bindingsFor(code: string, naming: Naming, caller: Caller, earlier: readonly Binding[] = []): Binding[] {
  const { catalog } = naming;
  const words = wordsIn(code, WORD);
  const tools = new Map<string, Tool>();
  for (const word of words) {
    const tool = toolNamed(word, naming);
    if (tool) tools.set(word, tool);
  }
  const isSkill = (name: string): boolean => spellingsOf(catalog).toolsIn(name).length > 0;
  const isKnown = (module: string): boolean => earlier.some(({ name }) => name.startsWith(`${module}.`));
  const packages = GUESSED_PACKAGES.filter(
    (name) =>
      words.has(name) &&
      !isSkill(name) &&
      (isKnown(name) || isUsedAsPackage(name, code, (member) => tools.has(member) || isSkill(member))),
  );
  for (const [word, tool] of [...tools]) for (const name of packages) tools.set(`${name}.${word}`, tool);
  for (const module of [...words].filter(isSkill)) {
    const members = spellingsOf(catalog).toolsIn(module);
    const find = finderAmong(members);
    const paths = packages.map((name) => `${name}.${module}`);
    if (isKnown(module) || isUsedAsModule(module, code, find)) paths.push(module);
    const offered = members.filter((tool) => !tool.isDisabled).map((tool) => spellParameter(tool.name));
    for (const member of paths.length > 0 ? [...offered, ...words] : []) {
      const tool = find(member);
      if (tool) for (const path of paths) tools.set(`${path}.${member}`, tool);
    }
  }

  const bindings = new Map(earlier.map((binding) => [binding.name, binding]));
  for (const [name, tool] of tools) bindings.set(name, { name, skill: tool.skill, tool: tool.name });
  const ours = [...(words.has(CALL_TOOL) ? [CALL_TOOL] : []), ...(SWITCHES_ON.test(code) ? [USE_SKILL] : [])];
  for (const name of ours)
    if (!bindings.has(name)) bindings.set(name, { name, skill: SCRIPT_FUNCTIONS_SKILL, tool: name });
  const wantsHelp = ASKS_FOR_HELP.test(code);
  return Array.from(bindings.values(), ({ doc, ...binding }) => {
    const tool = wantsHelp ? toolOf(binding, catalog) : undefined;
    return tool ? { ...binding, doc: describeTool(tool, caller, true) } : binding;
  });
}

const membersOf = (module: string, code: string): string[] =>
  Array.from(wordsIn(code, MEMBER), (access) => access.split(/\s*\.\s*/)).flatMap(([owner, member]) =>
    owner === module ? [member] : [],
  );

/** Only where the script takes a tool or a skill from it, so that `from mcp import Client` is still a missing module. */
function isUsedAsPackage(name: string, code: string, isOffered: (member: string) => boolean): boolean {
  const imports = code.matchAll(
    new RegExp(String.raw`\bfrom[ \t]+${name}[ \t]+import[\s(]+(\*|\p{XID_Continue}+)`, "gu"),
  );
  const taken = [...membersOf(name, code), ...Array.from(imports, ([, first]) => first)];
  return taken.some((member) => member === "*" || isOffered(member));
}

/** A skill's name is often a variable's too, and one that the script forgot to define should stay a `NameError`. */
function isUsedAsModule(module: string, code: string, find: (member: string) => Tool | undefined): boolean {
  if (membersOf(module, code).some(find)) return true;
  return wordsIn([...wordsIn(code, MODULE_PLACE)].join(" "), WORD).has(module);
}

/** The sandbox's view of a script that is about to start, or is taken up again. */
export function sourceOf(
  { code, inputs, bindings, rules }: StoredScript,
  catalog?: Catalog,
): Omit<Source, "scriptName"> {
  const docs = Object.fromEntries(bindings.flatMap(({ name, doc }) => (doc === undefined ? [] : [[name, doc]])));
  return { code, inputs, tools: toolsOf(bindings, catalog), docs, isLenient: rules !== undefined };
}

export const toolOf = ({ skill, tool }: Binding, catalog: Catalog): Tool | undefined =>
  catalog.tool({ skill, name: tool });

/** Without a catalog the tools have no signatures, which suits a script that has been checked already. */
function toolsOf(bindings: readonly Binding[], catalog?: Catalog): Source["tools"] {
  return new Map(bindings.map((binding) => [binding.name, signatureOf(catalog && toolOf(binding, catalog))]));
}

function signatureOf(tool: Tool | undefined): Signature | undefined {
  if (!tool) return undefined;
  const parameters = tool.parameters.map(({ name, scriptName, required, types, fallback }) => ({
    name,
    scriptName,
    required: required && fallback === undefined,
    types,
  }));
  return { parameters, acceptsOtherKeywords: tool.acceptsOtherKeywords };
}
