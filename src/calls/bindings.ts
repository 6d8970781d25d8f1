import type { Signature, Source } from "../sandbox/protocol.js";
import type { Catalog, Tool } from "../skills/types.js";
import type { Binding } from "../store/records.js";

export const RAW_SUFFIX = ".raw";

const WORD = /[\p{XID_Start}_]\p{XID_Continue}*/gu;
/** A word that is called, as `word(…)` or `word.raw(…)`. The look behind keeps a long word from being scanned twice. */
const CALLED_WORD = /(?<![\p{XID_Continue}.])\p{XID_Continue}+(?=(?:\.raw)?\()/gu;

/** Python reads identifiers in this normal form. */
const wordsIn = (code: string, pattern: RegExp): Set<string> => new Set(code.normalize("NFKC").match(pattern));

export const calledNames = (code: string): Set<string> => wordsIn(code, CALLED_WORD);

/**
 * The tools that `code` may call. Any word of it counts, even in a comment: a few too many cost nothing, while the
 * whole catalog would have to be sent and stored with every script. `earlier` are those of a session's other calls.
 */
export function bindingsFor(code: string, catalog: Catalog, earlier: readonly Binding[] = []): Binding[] {
  const bindings = new Map(earlier.map((binding) => [binding.name, binding]));
  for (const name of wordsIn(code, WORD)) {
    const tool = catalog.functions.get(name);
    if (tool) bindings.set(name, { name, skill: tool.skill, tool: tool.name });
  }
  return [...bindings.values()];
}

export const toolOf = ({ skill, tool }: Binding, catalog: Catalog): Tool | undefined =>
  catalog.tool({ skill, name: tool });

/** Without a catalog the tools have no signatures, which suits a script that has been checked already. */
export function toolsOf(bindings: readonly Binding[], catalog?: Catalog): Source["tools"] {
  return new Map(bindings.map((binding) => [binding.name, signatureOf(catalog && toolOf(binding, catalog))]));
}

function signatureOf(tool: Tool | undefined): Signature | undefined {
  if (!tool) return undefined;
  const parameters = tool.parameters.map(({ name, scriptName, required, types }) => ({
    name,
    scriptName,
    required,
    types,
  }));
  return { parameters, acceptsOtherKeywords: tool.acceptsOtherKeywords };
}
