import { isPlainObject, listOf, objectOf, type PlainObject } from "../../json/value.js";
import { type Alternative, alternativesOf, conditionalProperties, typesOf } from "../schema/resolve.js";
import type { Parameter } from "../types.js";
import { firstFree, spellParameter } from "./python-names.js";

export interface ParameterList {
  readonly parameters: readonly Parameter[];
  readonly acceptsOtherKeywords: boolean;
}

/** A tool's parameters: the required ones in the schema's order, then the others sorted, then the conditional ones. */
export function parametersOf(inputSchema: PlainObject): ParameterList {
  // A schema may offer several forms of call. A parameter belongs to the tool if any form has it.
  const forms = alternativesOf(inputSchema, inputSchema).map(({ keywords }) => keywords);
  const schemas = new Map<string, Set<unknown>>();
  for (const [name, schema] of forms.flatMap((form) => Object.entries(objectOf(form.properties)))) {
    schemas.set(name, (schemas.get(name) ?? new Set()).add(schema));
  }
  const required = new Set(
    listOf(forms[0].required)
      .filter((name) => typeof name === "string")
      .filter((name) => forms.every((form) => listOf(form.required).includes(name))),
  );
  const names = [...required, ...[...schemas.keys()].filter((name) => !required.has(name)).sort()];

  const taken = new Set(names);
  const describe = (name: string, scriptName: string, declared: ReadonlySet<unknown> | undefined): Parameter => {
    taken.add(scriptName);
    const choices = declared?.size ? [...declared] : [{}];
    const schema = choices.length === 1 ? choices[0] : { anyOf: choices };
    const alternatives = alternativesOf(schema, inputSchema);
    const types = typesOf(alternatives);
    const fallback = required.has(name) ? soleDefault(alternatives, types) : undefined;
    return { name, scriptName, required: required.has(name), schema, types, fallback };
  };
  const parameters = names.map((name) => {
    const spelled = spellParameter(name);
    return describe(name, spelled === name ? name : firstFree(spelled, taken), schemas.get(name));
  });
  // These come last, so that they change no other parameter's position or name.
  const conditional = conditionalProperties(inputSchema);
  for (const name of [...conditional.keys()].filter((known) => !names.includes(known)).sort()) {
    parameters.push(describe(name, firstFree(spellParameter(name), taken), conditional.get(name)));
  }
  return { parameters, acceptsOtherKeywords: forms.some(invitesOtherKeys) };
}

/** Some generators write `"default": null` for a parameter that has none. */
function soleDefault(alternatives: readonly Alternative[], types: Parameter["types"]): string | undefined {
  const [first, ...others] = alternatives.map(({ keywords }): string | undefined => JSON.stringify(keywords.default));
  return others.every((other) => other === first) && (first !== "null" || types?.has("null")) ? first : undefined;
}

/** JSON Schema allows unlisted keys unless told otherwise, but from a script one is almost always a misspelling. */
function invitesOtherKeys({ properties, additionalProperties, patternProperties }: PlainObject): boolean {
  if (isPlainObject(patternProperties)) return true;
  return additionalProperties === undefined ? !isPlainObject(properties) : additionalProperties !== false;
}
