/**
 * Unions, intersections and differences. The order of a set of numbers depends on the order in which it was filled,
 * so each operation walks the operand that CPython walks. An operand is any iterable that has been drained.
 */
import { dictType, PyDict } from "../../objects/dict.js";
import { toArray } from "../../objects/iteration.js";
import { NumberTable } from "../../objects/number-table.js";
import { frozensetType, PySet, setType } from "../../objects/set.js";
import { hasType, type PyType, type Value } from "../../objects/value.js";
import { spend } from "../../objects/vm.js";

/** The type of a new set made from this one: never a subclass. */
export const baseTypeOf = (set: PySet): PyType => (hasType(set, setType) ? setType : frozensetType);

const isPlainDict = (value: Value): value is PyDict => value instanceof PyDict && value.type === dictType;

export function membersOf(iterable: Value): Value[] {
  const members =
    iterable instanceof PySet ? iterable.items() : isPlainDict(iterable) ? iterable.allKeys() : toArray(iterable);
  spend(members.length);
  return members;
}

export function addAll(set: PySet, iterable: Value): PySet {
  if (iterable instanceof PySet) {
    set.merge(iterable);
  } else {
    if (isPlainDict(iterable) && set.table instanceof NumberTable) set.table.reserve(iterable.size);
    for (const item of membersOf(iterable)) set.add(item);
  }
  return set;
}

export const asSet = (iterable: Value): PySet => (iterable instanceof PySet ? iterable : addAll(new PySet(), iterable));

export function removeAll(set: PySet, iterable: Value): PySet {
  if (iterable === set) set.clear();
  const isMuchLarger = iterable instanceof PySet && iterable.size >> 3 > set.size;
  for (const item of membersOf(isMuchLarger ? intersection(set, iterable) : iterable)) set.delete(item);
  if (set.table instanceof NumberTable) set.table.tidy();
  return set;
}

/** Removes the items that are members, and adds the others. */
export function toggleAll(set: PySet, iterable: Value): PySet {
  if (iterable === set) set.clear();
  for (const item of membersOf(isPlainDict(iterable) ? iterable : asSet(iterable))) {
    if (!set.delete(item)) set.add(item);
  }
  return set;
}

export const union = (set: PySet, other: Value): PySet => addAll(set.copy(baseTypeOf(set)), other);

export function intersection(set: PySet, other: Value): PySet {
  if (other === set) return set.copy(baseTypeOf(set));
  const [walked, consulted] = other instanceof PySet && other.size > set.size ? [set, other] : [other, set];
  const common = membersOf(walked).filter((item) => consulted.has(item));
  return PySet.from(common, baseTypeOf(set));
}

export function difference(set: PySet, other: Value): PySet {
  if ((other instanceof PySet || isPlainDict(other)) && set.size >> 2 <= other.size) {
    const kept = set.items().filter((item) => !other.has(item));
    return PySet.from(kept, baseTypeOf(set));
  }
  return removeAll(set.copy(baseTypeOf(set)), other);
}

export const symmetricDifference = (set: PySet, other: Value): PySet =>
  toggleAll(addAll(new PySet(baseTypeOf(set)), other), set);

export const isSubset = (set: PySet, other: PySet): boolean =>
  set.size <= other.size && membersOf(set).every((item) => other.has(item));

export function isDisjoint(set: PySet, other: Value): boolean {
  const [walked, consulted] = other instanceof PySet && other.size > set.size ? [set, other] : [other, set];
  return !membersOf(walked).some((item) => consulted.has(item));
}
