// A process of the pool that leaves its code cache behind. Plain JavaScript, since V8 must run with the pool's flags alone.
import { writeFileSync } from "node:fs";
import { CODE_CACHE, compileBundle, runBundle } from "../dist/src/sandbox/process/bundle.js";

const bundle = compileBundle();
process.on("exit", () => writeFileSync(CODE_CACHE, bundle.createCachedData()));
runBundle(bundle);
