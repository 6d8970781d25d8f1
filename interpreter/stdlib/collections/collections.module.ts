import { sortedByKeys } from "../../builtins/containers/sorting.js";
import { addInts } from "../../builtins/numbers/integer-arithmetic.js";
import * as arg from "../../objects/arg.js";
import { add } from "../../objects/arithmetic.js";
import { func } from "../../objects/define.js";
import { dictType, type PyDict } from "../../objects/dict.js";
import { unhashable } from "../../objects/hash.js";
import { consumer } from "../../objects/iteration.js";
import { defineModule } from "../../objects/module.js";
import { now } from "../../objects/pause.js";
import { PyList, PyTuple } from "../../objects/sequences.js";
import { defaultDictType } from "./default-dict.js";
import { dequeType } from "./deque.js";
import { orderedDictType } from "./ordered-dict.js";
import { fieldType, recordMakerType } from "./records.js";

const tally = consumer<PyDict, null>("counter.tally", {
  each(item, counts) {
    if (typeof item === "object" && item !== null && item.type.lookup("__hash__") === null) throw unhashable(item);
    const position = counts.positionOf(item);
    const count = position < 0 ? 0 : counts.values[position];
    // Adding to anything but an integer may run script code, which may move the keys.
    if (position >= 0 && typeof count === "number") counts.values[position] = addInts(count, 1);
    else counts.set(item, position < 0 ? 1 : now(add(count, 1)));
    return undefined;
  },
  end: () => null,
});

/** The entries from the highest count to the lowest. */
function ranking(counts: PyDict): PyList {
  const amounts = counts.allValues();
  const entries = counts.allKeys().map((key, position) => new PyTuple([key, amounts[position]]));
  return new PyList(sortedByKeys(entries, amounts, true));
}

defineModule("_collections", {
  ranking: func([arg.instance("counts", dictType)], ranking),
  defaultdict: defaultDictType,
  deque: dequeType,
  OrderedDict: orderedDictType,
  Field: fieldType,
  RecordMaker: recordMakerType,
  tally: func([arg.instance("counts", dictType), arg.value("iterable")], (counts, items) => tally(items, counts)),
});
