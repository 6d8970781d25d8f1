import * as arg from "../objects/arg.js";
import { callMethod } from "../objects/attributes.js";
import { call } from "../objects/call.js";
import { isLess } from "../objects/compare.js";
import { length } from "../objects/conversions.js";
import { type FunctionDefinition, func } from "../objects/define.js";
import { PyDict } from "../objects/dict.js";
import { typeError, valueError } from "../objects/errors.js";
import { getItem } from "../objects/items.js";
import { declareKind } from "../objects/kinds.js";
import { defineModule } from "../objects/module.js";
import { answerWith, isPaused, now, type Outcome, type Step, step, suspend, then } from "../objects/pause.js";
import { typeName, unwrapped, type Value } from "../objects/value.js";

type Side = "left" | "right";

class Search {
  target: Value = null;

  constructor(
    readonly side: Side,
    readonly sequence: Value,
    readonly key: Value | undefined,
    public low: number,
    public high: number,
  ) {}

  get middle(): number {
    return this.low + Math.floor((this.high - this.low) / 2);
  }

  run(): Outcome<number> {
    while (this.low < this.high) {
      const probe = then(getItem(this.sequence, this.middle), applyKey, this.key);
      if (isPaused(probe)) return suspend(afterProbe, this);
      this.narrow(probe);
    }
    return this.low;
  }

  narrow(probe: Value): this {
    const liesAfter = this.side === "left" ? isLess(probe, this.target) : !isLess(this.target, probe);
    if (liesAfter) this.low = this.middle + 1;
    else this.high = this.middle;
    return this;
  }
}
declareKind(Search, "bisection", ["target", "side", "sequence", "key", "low", "high"]);

const applyKey = step("bisect.key", (item: Value, key: Value | undefined) =>
  key === undefined ? item : call(key, [item]),
);

const afterProbe: Step<Value, Search, number> = step("bisect.probed", (probe, search) => search.narrow(probe).run());

const seek = step("bisect.seek", (target: Value, search: Search) => {
  search.target = target;
  return search.run();
});

const insertAt = step("bisect.insert", (position: number, [sequence, item]: [Value, Value]) =>
  then(callMethod(sequence, "insert", [position, item]), answerWith, null),
);

const bisecting = (side: Side, inserts: boolean): FunctionDefinition =>
  func(
    [
      arg.value("a").named(),
      arg.value("x").named(),
      arg.size("lo").or(0).named(),
      arg.size("hi").orNone().named(),
      arg.value("key").orNone().keywordOnly(),
    ],
    (sequence, item, low, high = -1, key) => {
      if (low < 0) throw valueError("lo must be non-negative");
      if (unwrapped(sequence) instanceof PyDict) throw typeError(`${typeName(sequence)} is not a sequence`);
      const search = new Search(side, sequence, key, low, high === -1 ? now(length(sequence)) : high);
      if (!inserts) return seek.resume(item, search);
      return then(then(applyKey.resume(item, key), seek, search), insertAt, [sequence, item]);
    },
  );

defineModule("bisect", {
  bisect_left: bisecting("left", false),
  bisect_right: bisecting("right", false),
  bisect: bisecting("right", false),
  insort_left: bisecting("left", true),
  insort_right: bisecting("right", true),
  insort: bisecting("right", true),
});
