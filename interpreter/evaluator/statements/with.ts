import { bind, call } from "../../objects/call.js";
import { toTruth } from "../../objects/conversions.js";
import { typeError } from "../../objects/errors.js";
import { conclude, isPaused, now, type Outcome, raise, suspend, then } from "../../objects/pause.js";
import { type PyType, typeOf, type Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import type { Execute } from "../code.js";
import type { Compiler } from "../compiler.js";
import { awaitResult } from "../delegation.js";
import type { Frame } from "../frame.js";
import { asClosure, asFlow } from "../linking.js";
import { guarded } from "../run-frame.js";
import type { Signal } from "../signals.js";
import { errorAtHand, whileHandling } from "./handling.js";

const PROTOCOLS = {
  With: { enter: "__enter__", exit: "__exit__", name: "context manager", keyword: "with" },
  AsyncWith: { enter: "__aenter__", exit: "__aexit__", name: "asynchronous context manager", keyword: "async with" },
};

/** A class's name, after its module unless it is the script's own. */
function placedName({ isBuiltin, name, namespace, qualifiedName }: PyType): string {
  if (isBuiltin) return name;
  const module = namespace.get("__module__");
  return typeof module === "string" && module !== "__main__" ? `${module}.${qualifiedName}` : qualifiedName;
}

function boundMethod(manager: Value, kind: ast.With["kind"], which: "enter" | "exit"): Value {
  const type = typeOf(manager);
  const protocol = PROTOCOLS[kind];
  const method = type.lookup(protocol[which]);
  if (method !== undefined) return now(bind(method, manager, type));
  const other = PROTOCOLS[kind === "With" ? "AsyncWith" : "With"];
  const message = `'${placedName(type)}' object does not support the ${protocol.name} protocol (missed ${protocol[which]} method)`;
  const supportsOther = type.lookup(other.enter) !== undefined && type.lookup(other.exit) !== undefined;
  throw typeError(
    supportsOther
      ? `${message} but it supports the ${other.name} protocol. Did you mean to use '${other.keyword}'?`
      : message,
  );
}

export const compileWith = (compiler: Compiler, node: ast.With): Execute =>
  node.items.reduceRight(
    (body, item) => compileItem(compiler, node.kind, item, body),
    asClosure(compiler.block(node.body)),
  );

function compileItem(compiler: Compiler, kind: ast.With["kind"], node: ast.WithItem, body: Execute): Execute {
  const target = node.optionalVars && compiler.target(node.optionalVars);
  const invoke = (frame: Frame, method: Value, args: Value[]): Outcome => {
    frame.at = node.contextExpr;
    return kind === "With" ? call(method, args) : then(call(method, args), awaitResult, undefined);
  };

  const stored = compiler.step<undefined, undefined, Signal>(node, "target", body);
  const entered = compiler.step(node, "enter", (frame, value: Value, exit: Value) => {
    const storeAndRun: Execute = () =>
      isPaused(target?.write(frame, value)) ? suspend(stored, undefined) : body(frame);
    return conclude(guarded(asFlow(node, storeAndRun), frame), ran, exit);
  });
  const ran = compiler.recoveringStep<Signal, Value, Signal>(
    node,
    "body",
    (frame, signal, exit) => then(invoke(frame, exit, [null, null, null]), exited, signal),
    (frame, error, exit) =>
      whileHandling(
        frame,
        error,
        asFlow(node, () => {
          const answer = invoke(frame, exit, [error.type, error, error.traceback]);
          return then(then(answer, toTruth, undefined), exitedWithError, undefined);
        }),
      ),
  );
  const exited = compiler.step(node, "exit", (_frame, _answer: Value, signal: Signal) => signal);
  const exitedWithError = compiler.step(
    node,
    "exit error",
    (frame, isSuppressed: boolean, _: undefined): Outcome<Signal> =>
      isSuppressed ? undefined : raise(errorAtHand(frame)),
  );

  return compiler.sequence(node, [compiler.expression(node.contextExpr)], (frame, [manager]) => {
    frame.at = node.contextExpr;
    const exit = boundMethod(manager, kind, "exit");
    return then(invoke(frame, boundMethod(manager, kind, "enter"), []), entered, exit);
  }).evaluate;
}
