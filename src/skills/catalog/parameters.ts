import { isPlainObject, listOf, objectOf, type PlainObject } from "../../json/value.js";
import { alternativesOf, typesOf } from "../schema/resolve.js";
import type { Parameter } from "../types.js";
import { firstFree, spellParameter } from "./python-names.js";

export interface ParameterList {
  readonly parameters: readonly Parameter[];
  readonly acceptsOtherKeywords: boolean;
}

/** A tool's parameters: the required ones in the schema's order, then the others sorted. */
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
  const parameters = names.map((name): Parameter => {
    const spelled = spellParameter(name);
    const scriptName = spelled === name ? name : firstFree(spelled, taken);
    taken.add(scriptName);
    const choices = [...(schemas.get(name) ?? [{}])];
    const schema = choices.length === 1 ? choices[0] : { anyOf: choices };
    return {
      name,
      scriptName,
      required: required.has(name),
      schema,
      types: typesOf(alternativesOf(schema, inputSchema)),
    };
  });
  return { parameters, acceptsOtherKeywords: forms.some(invitesOtherKeys) };
}

/** JSON Schema allows unlisted keys unless told otherwise, but from a script one is almost always a misspelling. */
function invitesOtherKeys({ properties, additionalProperties, patternProperties }: PlainObject): boolean {
  if (isPlainObject(patternProperties)) return true;
  return additionalProperties === undefined ? !isPlainObject(properties) : additionalProperties !== false;
}
