/** The quick way to copy what tools return: dicts and lists of text and numbers. */

import * as arg from "../../objects/arg.js";
import { func } from "../../objects/define.js";
import { dictType, PyDict } from "../../objects/dict.js";
import { defineModule } from "../../objects/module.js";
import { listType, PyList } from "../../objects/sequences.js";
import { PyFloat, PyObject, type Value } from "../../objects/value.js";
import { spend } from "../../objects/vm.js";
import { Wrapper } from "../../objects/wrappers.js";

type Container = PyDict | PyList;

function shallowCopy(value: PyObject): Container | undefined {
  if (value instanceof PyList) return value.type === listType ? new PyList(value.items.slice()) : undefined;
  if (value instanceof Wrapper && value.wrapped !== undefined) return new Wrapper(value.field, value.wrapped);
  return value instanceof PyDict && value.type === dictType && !value.table.isMixed ? value.copy() : undefined;
}

/** A deep copy, or `None` if any part is not such data. It runs no script code, so giving up leaves no trace. */
function copyData(root: Value): Value {
  const holder = new PyList([root]);
  const copies = new Map<PyObject, Container>();
  const unfinished: Container[] = [holder];
  for (let container = unfinished.pop(); container !== undefined; container = unfinished.pop()) {
    const values = container instanceof PyList ? container.items : container.values;
    spend(1 + values.length);
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      if (!(value instanceof PyObject) || value instanceof PyFloat) continue;
      let copy = copies.get(value);
      if (copy === undefined) {
        copy = shallowCopy(value);
        if (copy === undefined) return null;
        copies.set(value, copy);
        unfinished.push(copy);
      }
      values[index] = copy;
    }
  }
  return holder.items[0];
}

defineModule("_copy", { copy_data: func([arg.value("data")], copyData) });
