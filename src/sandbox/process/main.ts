// The entry point of a process of the pool.
import { compileBundle, runBundle } from "./bundle.js";

runBundle(compileBundle());
