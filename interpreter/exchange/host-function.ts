/** The host's functions as a script sees them, and the questions that a script puts to the host. */
import type { CallEvent, NameEvent, OsEvent } from "../boundary/events.js";
import * as arg from "../objects/arg.js";
import { Callable, type Keywords } from "../objects/call.js";
import { attribute, defineMethods, method } from "../objects/define.js";
import { missingAttribute } from "../objects/errors.js";
import type { PyException } from "../objects/exception.js";
import { declareKind } from "../objects/kinds.js";
import { now, type Outcome, pause, Request } from "../objects/pause.js";
import { builtinType, type Value } from "../objects/value.js";
import { vm } from "../objects/vm.js";
import { cannotPause } from "../scheduler/waiting.js";
import { callSite } from "./call-site.js";
import { Export } from "./outward.js";

/** A call gets its id only once it is sure to reach the host. */
type Asking = Omit<CallEvent, "id"> | OsEvent | NameEvent;

export class Question extends Request {
  constructor(
    readonly event: Asking,
    readonly rememberedTexts?: Map<object, string>,
    readonly wrappers?: readonly object[],
  ) {
    super();
  }

  refusal(): PyException {
    const { event } = this;
    if (event.kind === "os") return cannotPause("reach files or the environment");
    return cannotPause(event.kind === "call" ? `call ${event.name}()` : `look up '${event.name}'`);
  }
}

const hostFunctionType = builtinType<HostFunctionObject>("host_function", { isFinal: true });

export class HostFunctionObject extends Callable {
  doc: string | undefined = undefined;

  constructor(readonly name: string) {
    super(hostFunctionType);
  }

  call(args: Value[], keywords?: Keywords): Outcome {
    return this.ask(args, keywords, false);
  }

  override callAwaited(args: Value[], keywords?: Keywords): Outcome {
    return this.ask(args, keywords, true);
  }

  private ask(positional: readonly Value[], keywords: Keywords | undefined, awaited: boolean): Outcome {
    const copies = new Export();
    const args = positional.map((value) => copies.copy(value));
    const kwargs = Object.fromEntries([...(keywords ?? [])].map(([name, value]) => [name, copies.copy(value)]));
    const site = callSite(this.name);
    const event: Asking = { kind: "call", name: this.name, args, kwargs, awaited, ...(site && { site }) };
    return pause(new Question(event, copies.rememberedTexts, copies.wrappers));
  }
}
declareKind(HostFunctionObject, "host function", ["name", "doc"]);

defineMethods(hostFunctionType, {
  __name__: attribute((self) => self.name.slice(self.name.lastIndexOf(".") + 1)),
  __qualname__: attribute((self) => self.name),
  __doc__: attribute((self) => self.doc ?? null),
  __repr__: method([], (self) => `<function ${self.name}>`),
  __call__: method([arg.rest("args"), arg.keywords("kwargs")], (self, args, keywords) => self.call(args, keywords)),
  __copy__: method([], (self) => self),
  __deepcopy__: method([arg.value("memo")], (self) => self),
  __getattr__: method([arg.str("name")], (self, name) => {
    const member = now(vm.host.resolveName(`${self.name}.${name}`));
    if (member === undefined) throw missingAttribute(self, name, `'function' object has no attribute '${name}'`);
    return member;
  }),
});
