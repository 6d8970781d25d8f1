/** The builtins that boil an iterable down to one value. They take items one at a time, and can pause at any. */
import * as arg from "../objects/arg.js";
import { truth } from "../objects/conversions.js";
import { func } from "../objects/define.js";
import { consumer } from "../objects/iteration.js";
import { defineBuiltins } from "../objects/module.js";
import { step, then } from "../objects/pause.js";

const stopIfDecided = step("any.test", (isTrue: boolean, decisive: boolean) =>
  isTrue === decisive ? decisive : undefined,
);

/** Whether some item has the `decisive` truth value, expressed as `any` (true) or `all` (false) would. */
const decide = consumer<boolean, boolean>("any", {
  each(item, decisive) {
    if (typeof item === "boolean") return item === decisive ? decisive : undefined;
    return then(truth(item), stopIfDecided, decisive);
  },
  absorb: (item, decisive) => typeof item === "boolean" && item !== decisive,
  end: (decisive) => !decisive,
});

defineBuiltins({
  any: func([arg.value("iterable")], (iterable) => decide(iterable, true)),
  all: func([arg.value("iterable")], (iterable) => decide(iterable, false)),
});
