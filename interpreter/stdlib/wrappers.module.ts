/** `_wrappers`: for the library's Python code, where it would otherwise take a host's wrapper for a mapping. */
import * as arg from "../objects/arg.js";
import { func } from "../objects/define.js";
import { defineModule } from "../objects/module.js";
import { unwrapped } from "../objects/value.js";

defineModule("_wrappers", { unwrapped: func([arg.value("value")], unwrapped) });
