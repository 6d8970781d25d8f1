/** The builtins that are meant for a person at a terminal. */
import * as arg from "../../objects/arg.js";
import { getAttribute } from "../../objects/attributes.js";
import { func } from "../../objects/define.js";
import { unsupported } from "../../objects/errors.js";
import { exceptions, PyException } from "../../objects/exception.js";
import { defineBuiltins, PyModule } from "../../objects/module.js";
import { now, raise } from "../../objects/pause.js";
import { asString, typeName, type Value } from "../../objects/value.js";
import { vm } from "../../objects/vm.js";
import { ANY_ARGUMENTS } from "../classes/descriptors.js";

const refused = (name: string, reason: string) =>
  func(ANY_ARGUMENTS, () => {
    throw unsupported(`${name}()`).withHint(reason);
  });

const exit = func([arg.value("code").or(null).named()], (code) =>
  raise(new PyException(exceptions.SystemExit, code === null ? [] : [code]).withDetail("code", code)),
);

/** Only the host's functions have help pages: one function, its name as text, or a module of them. */
function helpPage(subject: Value): string | undefined {
  const named = typeof subject === "string" ? vm.host.declaredFunction(subject) : subject;
  if (named !== undefined && typeName(named) === "host_function") return asString(now(getAttribute(named, "__doc__")));
  const module = subject instanceof PyModule ? subject.dict.get("__name__") : subject;
  if (typeof module !== "string") return undefined;
  const pages = new Set([...vm.host.functionsUnder(module).values()].flatMap((member) => helpPage(member) ?? []));
  return [...pages].join("\n\n") || undefined;
}

const help = func(ANY_ARGUMENTS, ([subject = null]) => {
  const page = helpPage(subject);
  if (page === undefined) throw unsupported("help()").withHint("There is no help page: print dir(x) or x.__doc__.");
  return vm.host.write(`${page}\n`, "stdout");
});

defineBuiltins({
  exit,
  quit: exit,
  input: refused("input", "Nobody is there to type: put the values in the script, or get them from a tool."),
  breakpoint: refused("breakpoint", "There is no debugger: print the values that you want to see."),
  help,
  __debug__: true,
});
