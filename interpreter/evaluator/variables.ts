/** Reading, binding and deleting names. */

import { dictType, PyDict } from "../objects/dict.js";
import { exceptions, PyException } from "../objects/exception.js";
import { deleteItem, getItem, setItem } from "../objects/items.js";
import { nativeModule, PyModule } from "../objects/module.js";
import { caught, now, type Outcome, step, then } from "../objects/pause.js";
import type { Value } from "../objects/value.js";
import { vm } from "../objects/vm.js";
import type { ast, CellVariable, ClassVariable, LocalVariable, Variable } from "../syntax/index.js";
import type { Frame } from "./frame.js";
import { hostModule } from "./host-modules.js";
import { importModule } from "./imports.js";
import { Operand } from "./operand.js";
import { Target } from "./target.js";

const nameError = (name: string, message = `name '${name}' is not defined`): PyException =>
  new PyException(exceptions.NameError, [message]).withDetail("name", name);

function unbound(frame: Frame, node: ast.Node, variable: LocalVariable | CellVariable): PyException {
  frame.at = node;
  const problem = `variable '${variable.name}' where it is not associated with a value`;
  if (variable.kind === "cell" && variable.free) {
    return nameError(variable.name, `cannot access free ${problem} in enclosing scope`);
  }
  return new PyException(exceptions.UnboundLocalError, [`cannot access local ${problem}`]);
}

/** A builtin as it is before any script has changed it. */
export const builtin = (name: string): Value | undefined => nativeModule("builtins")?.get(name);

export function compileLoad(node: ast.Node, variable: Variable): Operand {
  switch (variable.kind) {
    case "local":
      return Operand.local(node, variable.slot, (frame) => {
        const value = frame.slots[variable.slot];
        if (value === undefined) throw unbound(frame, node, variable);
        return value;
      });
    case "cell":
      return Operand.at(node, loadCell, { node, variable });
    case "global": {
      const operand: Operand = Operand.global(node, (frame) => loadGlobal(frame, operand, variable.name));
      return operand;
    }
    case "class": {
      const fallback = compileLoad(node, variable.fallback);
      return Operand.computed(node, (frame) => {
        frame.at = node;
        const value = findIn(namespaceOf(frame, variable), variable.name);
        return value === undefined ? fallback.read(frame) : value;
      });
    }
  }
}

function loadCell(frame: Frame, site: { node: ast.Node; variable: CellVariable }): Value {
  const { value } = frame.cellAt(site.variable.slot);
  if (value === undefined) throw unbound(frame, site.node, site.variable);
  return value;
}

/** The builtins that a script has imported, or has handed to `exec`. Those may change, so they are never cached. */
function changeableBuiltins({ code, globals }: Frame): PyDict | undefined {
  const { mode } = code.unit;
  if (mode === "library") return undefined;
  const given = mode === "script" ? undefined : globals.get("__builtins__");
  const builtins = given === undefined ? vm.realm.modules?.get("builtins") : given;
  if (builtins === undefined || builtins instanceof PyDict) return builtins;
  return builtins instanceof PyModule ? builtins.dict : new PyDict();
}

/** What every module has in CPython. A script gets these only if it names them, since they would clutter a session. */
function impliedGlobal({ code: { unit } }: Frame, name: string): Value | undefined {
  if (unit.mode !== "script") return undefined;
  if (name === "__file__") return unit.tree.source.name;
  if (name === "__builtins__") return importModule("builtins");
  return name === "__package__" || name === "__spec__" ? null : undefined;
}

export const JSON_CONSTANTS: ReadonlyMap<string, Value> = new Map([
  ["true", true],
  ["false", false],
  ["null", null],
]);

function lenientGlobal(name: string): Value {
  const value = JSON_CONSTANTS.has(name) ? JSON_CONSTANTS.get(name) : hostModule(name);
  if (value === undefined) throw nameError(name);
  return value;
}

/** Finds a global or a builtin, and tells the operand where. */
function loadGlobal(frame: Frame, operand: Operand, name: string): Outcome {
  const { table, values } = frame.globals;
  const position = table.find(name, "dict key");
  const changeable = position < 0 ? changeableBuiltins(frame) : undefined;
  const value = position >= 0 ? values[position] : changeable ? changeable.get(name) : builtin(name);
  if (value === undefined) {
    const implied = impliedGlobal(frame, name);
    if (implied !== undefined) return implied;
    frame.at = operand.node;
    // Emptying `__builtins__` is how a script shuts evaluated text out of everything, and that includes its tools.
    const asksHost = frame.code.unit.mode !== "library" && changeable?.size !== 0;
    const resolved = asksHost ? vm.host.resolveName(name) : undefined;
    if (resolved === undefined && asksHost && frame.code.unit.isLenient) return lenientGlobal(name);
    return then(resolved, orNameError, name);
  }
  if (changeable === undefined) {
    operand.stamp = table.currentStamp();
    operand.position = position;
    operand.value = position < 0 ? value : null;
  }
  return value;
}

const orNameError = step("name.resolved", (value: Value | undefined, name: string) => {
  if (value === undefined) throw nameError(name);
  return value;
});

const namespaceOf = (frame: Frame, { namespaceSlot }: ClassVariable): Value =>
  namespaceSlot === null ? frame.namespace : (frame.cellAt(namespaceSlot).value ?? null);

/** Looks in a namespace, which `__prepare__` or the caller of `exec` may have made any kind of mapping. */
function findIn(namespace: Value, name: string): Value | undefined {
  if (namespace instanceof PyDict && namespace.type === dictType) return namespace.get(name);
  try {
    return now(getItem(namespace, name));
  } catch (thrown) {
    const error = caught(thrown);
    if (!error.is(exceptions.KeyError)) throw error;
    return undefined;
  }
}

/** Binding a name never pauses. */
export type Bind = (frame: Frame, value: Value) => undefined;

export function compileBind(node: ast.Node, variable: Variable): Bind {
  switch (variable.kind) {
    case "local": {
      const { slot } = variable;
      return (frame, value) => {
        frame.slots[slot] = value;
      };
    }
    case "cell":
      return (frame, value) => {
        frame.cellAt(variable.slot).value = value;
      };
    case "global":
      return ({ globals }, value) => {
        globals.set(variable.name, value);
      };
    case "class":
      return (frame, value) => {
        frame.at = node;
        now(setItem(namespaceOf(frame, variable), variable.name, value));
      };
  }
}

export function compileVariableTarget(node: ast.Name): Target {
  const { variable } = node;
  const bind = compileBind(node, variable);
  if (variable.kind !== "global") return Target.computed(bind, variable.kind === "local" ? variable.slot : -1);
  const target: Target = Target.computed((frame, value) => {
    bind(frame, value);
    target.position = frame.globals.table.find(variable.name, "dict key");
    target.stamp = frame.globals.table.currentStamp();
    return undefined;
  });
  return target;
}

/** Removes a name's value, and tells whether it had one. */
export function unbind(frame: Frame, variable: Variable): boolean {
  switch (variable.kind) {
    case "local": {
      const wasBound = frame.slots[variable.slot] !== undefined;
      frame.slots[variable.slot] = undefined;
      return wasBound;
    }
    case "cell": {
      const cell = frame.cellAt(variable.slot);
      const wasBound = cell.value !== undefined;
      cell.value = undefined;
      return wasBound;
    }
    case "global":
      return frame.globals.delete(variable.name) !== undefined;
    case "class": {
      const namespace = namespaceOf(frame, variable);
      if (findIn(namespace, variable.name) === undefined) return false;
      now(deleteItem(namespace, variable.name));
      return true;
    }
  }
}

/** `del name`. */
export function deleteVariable(frame: Frame, node: ast.Name): undefined {
  const { variable } = node;
  frame.at = node;
  if (unbind(frame, variable)) return;
  throw variable.kind === "local" || variable.kind === "cell"
    ? unbound(frame, node, variable)
    : nameError(variable.name);
}
