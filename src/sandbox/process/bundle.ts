// The build joins `serve.ts` and the interpreter into one script, since Node 20 has no code cache for ES modules.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { Script } from "node:vm";

const BUNDLE = fileURLToPath(new URL("serve.bundle.js", import.meta.url));

/**
 * V8 trusts a code cache as it trusts code, so only the build writes one, and it lies beside the code. Under another
 * Node it is not found, and under other flags V8 sets it aside. The process then compiles the bundle itself.
 */
export const CODE_CACHE = `${BUNDLE}.${process.version}-${process.platform}-${process.arch}.cache`;

export function compileBundle(): Script {
  const cachedData = existsSync(CODE_CACHE) ? readFileSync(CODE_CACHE) : undefined;
  return new Script(readFileSync(BUNDLE, "latin1"), { filename: BUNDLE, cachedData });
}

export function runBundle(bundle: Script): void {
  bundle.runInThisContext()(createRequire(import.meta.url));
}
