import type { HostSignature, Program, Session } from "skillful-mcp/interpreter";
import { PYTHON_TYPE_NAMES } from "../../skills/schema/python-type.js";
import type { Job, Problem, Signature } from "../protocol.js";

/** The names under which a script calls these tools. */
export const functionNames = (tool: string): string[] => [tool, `${tool}.raw`];

export function problemsIn(program: Program, { source, check }: Job, session: Session | undefined): Problem[] {
  if (check === "no") return [];
  const variables = new Set([...source.inputs.map(([name]) => name), ...(session?.names() ?? [])]);
  const tools = [...source.tools].filter(([name]) => !variables.has(name));
  return program.check({
    functions: tools.flatMap(([tool, signature]) => functionNames(tool).map((name) => hostSignature(name, signature))),
    inputs: variables,
    skillfulModule: true,
    everyBranch: check === "every branch",
  });
}

function hostSignature(name: string, signature: Signature | undefined): HostSignature {
  const parameters = signature?.parameters.map(({ name, scriptName, required, types }) => ({
    name: scriptName,
    aliases: [name],
    required,
    types: types && Array.from(types, (type) => PYTHON_TYPE_NAMES[type]),
  }));
  return { name, parameters, otherKeywords: signature?.acceptsOtherKeywords };
}
