import { unexpectedKeyword } from "../objects/spelling.js";
import type { ast } from "../syntax/index.js";
import { literalType } from "./literal-type.js";
import type { HostParameter, HostSignature, Mistake } from "./options.js";

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** What is wrong with the keywords, the count and the literal types of a call's arguments. */
export function callMistakes(call: ast.Call, signature: HostSignature, isLenient: boolean): Mistake[] {
  const { name, parameters, otherKeywords } = signature;
  if (!parameters) return [];
  const { args, keywords } = isLenient ? withDictUnpacked(call, parameters) : call;
  const messages: string[] = [];
  const given = new Set<HostParameter>();
  const give = (parameter: HostParameter, value: ast.Expression): void => {
    if (given.has(parameter)) messages.push(`${name}() got multiple values for argument '${parameter.name}'`);
    given.add(parameter);
    const expected = parameter.types?.join(" | ");
    if (!fits(value, parameter) && !(isLenient && converts(value, parameter)))
      messages.push(`${name}() argument '${parameter.name}' must be ${expected}, not ${literalType(value)}`);
  };

  const star = args.findIndex(({ kind }) => kind === "Starred");
  const positional = star < 0 ? args : args.slice(0, star);
  if (positional.length > parameters.length) {
    const count = `${positional.length} ${positional.length === 1 ? "was" : "were"}`;
    messages.push(`${name}() takes ${counted(parameters.length, "positional argument")} but ${count} given`);
  }
  for (const [index, value] of positional.slice(0, parameters.length).entries()) give(parameters[index], value);

  // After unpacking or a misspelt keyword, there is no telling what is missing.
  let isComplete = star < 0;
  for (const { arg, value } of keywords) {
    const parameter = arg === null ? undefined : parameterNamed(arg, parameters, isLenient && !otherKeywords);
    // A host that takes other keywords may take this one for a parameter that is still missing.
    if (isLenient && otherKeywords && !parameter && arg !== null && parameterNamed(arg, parameters, true))
      isComplete = false;
    if (parameter) give(parameter, value);
    else if (arg === null) isComplete = false;
    else if (!otherKeywords) {
      isComplete = false;
      messages.push(
        unexpectedKeyword(
          `${name}()`,
          arg,
          parameters.map((known) => known.name),
        ),
      );
    }
  }
  const missing = parameters.filter((parameter) => parameter.required && !given.has(parameter));
  if (isComplete && missing.length > 0) {
    const names = missing.map((parameter) => `'${parameter.name}'`).join(", ");
    messages.push(`${name}() missing ${counted(missing.length, "required argument")}: ${names}`);
  }
  const hint = parameters.length > 0 ? `It takes (${parameters.map(describe).join(", ")}).` : undefined;
  return messages.map((message, index) => ({ type: "TypeError", message, hint: index === 0 ? hint : undefined }));
}

const folded = (name: string): string => name.replace(/[_-]/g, "").toLowerCase();

function parameterNamed(
  keyword: string,
  parameters: readonly HostParameter[],
  inAnyCase: boolean,
): HostParameter | undefined {
  const exact = parameters.find(({ name, aliases }) => name === keyword || aliases?.includes(keyword));
  if (exact || !inAnyCase) return exact;
  const alike = parameters.filter(({ name }) => folded(name) === folded(keyword));
  return alike.length === 1 ? alike[0] : undefined;
}

interface Arguments {
  readonly args: readonly ast.Expression[];
  readonly keywords: readonly Pick<ast.Keyword, "arg" | "value">[];
}

/** A lone dict where the first parameter takes none stands for keywords, and a value of unknown type may be one. */
function withDictUnpacked(call: Arguments, [first]: readonly HostParameter[]): Arguments {
  const [only] = call.args;
  if (call.args.length !== 1 || only.kind === "Starred" || (first && (first.types?.includes("dict") ?? true)))
    return call;
  if ((literalType(only) ?? "dict") !== "dict") return call;
  if (only.kind !== "Dict") return { args: [], keywords: [{ arg: null, value: only }, ...call.keywords] };
  const entries = only.keys.map((key, index) => ({
    arg: key?.kind === "Constant" && key.value.type === "str" ? key.value.value : null,
    value: only.values[index],
  }));
  return { args: [], keywords: [...entries, ...call.keywords] };
}

const SPELLINGS: ReadonlyMap<string, RegExp> = new Map([
  ["int", /^-?(0|[1-9]\d*)$/],
  ["float", /^-?(0|[1-9]\d*)(\.\d+)?$/],
  ["bool", /^([Tt]rue|[Ff]alse)$/],
]);

/** An integer can go as text, and text that spells a number or a bool in the plain way can go as that value. */
function converts(value: ast.Expression, { types = [] }: HostParameter): boolean {
  const type = literalType(value);
  if (type === "int") return types.includes("str");
  const spellings = types.flatMap((wanted) => SPELLINGS.get(wanted) ?? []);
  if (type !== "str" || spellings.length === 0) return false;
  if (value.kind !== "Constant" || value.value.type !== "str") return true;
  const text = value.value.value;
  return spellings.some((spelling) => spelling.test(text));
}

const describe = ({ name, types, required }: HostParameter): string =>
  `${name}${types ? `: ${types.join(" | ")}` : ""}${required ? "" : " = None"}`;

function fits(value: ast.Expression, { types, required }: HostParameter): boolean {
  const type = literalType(value);
  if (!types || type === undefined || type === "bytes" || (type === "None" && !required)) return true;
  if (type === "tuple" || type === "set") return types.includes("list");
  if (type === "int" && types.includes("float")) return true;
  return types.includes(type) || (type === "float" && types.includes("int") && isWhole(value));
}

const isWhole = (value: ast.Expression): boolean =>
  value.kind === "UnaryOp"
    ? isWhole(value.operand)
    : value.kind === "Constant" && value.value.type === "float" && Number.isInteger(value.value.value);
