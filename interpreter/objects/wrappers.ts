/** The types of what a host hands over with more to it than its JSON. To a script, each passes for its base. */
import { dictType, PyDict } from "./dict.js";
import { declareKind } from "./kinds.js";
import type { TextOrigin } from "./remembered-text.js";
import { Boxed, builtinType, floatType, intType, type PyType, strType, type Value } from "./value.js";

function passingFor<Self>(base: PyType, name: string): PyType<Self> {
  const type = builtinType<Self>(name, { bases: [base], isFinal: true });
  type.name = base.name;
  type.qualifiedName = base.qualifiedName;
  type.passesFor = base;
  return type;
}

/** A type of its own keeps it out of every shortcut for an exact `dict`, so that those need not ask about it. */
export const wrapperType = passingFor<Wrapper>(dictType, "wrapper");

/** A dict with one field, which also acts as that field's value. */
export class Wrapper extends PyDict {
  constructor(
    readonly field: string,
    value: Value,
  ) {
    super(undefined, [], wrapperType);
    this.set(field, value);
  }

  /** Absent while a script has given it other keys, which makes it an ordinary dict. */
  get wrapped(): Value | undefined {
    return this.size === 1 ? this.get(this.field) : undefined;
  }
}
declareKind(Wrapper, "wrapper", ["table", "values", "origin", "field"]);

wrapperType.wrappedValueOf = (self) => self.wrapped;

export const scalarTypes = new Map<PyType, PyType>(
  [strType, intType, floatType].map((base) => [base, passingFor(base, `${base.name} with extras`)]),
);

/** Text or a number that came with extras, for which a bare one has no room. */
export class ScalarWithExtras extends Boxed {
  declare origin: TextOrigin | undefined;
}
declareKind(ScalarWithExtras, "scalar with extras", ["value", "origin"]);
