import { toolOf } from "../calls/bindings.js";
import type { Settings } from "../config/config.js";
import type { Catalog, Tool } from "../skills/types.js";
import type { Binding } from "../store/records.js";
import type { Job, Signature, Source } from "./protocol.js";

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

/** Only these go to the pool. The other settings hold tokens. */
export const jobSettings = ({ limits, mounts, env }: Settings): Job["settings"] => ({ limits, mounts, env });
