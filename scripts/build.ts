import { rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { bundlePoolProcess, writeCodeCache } from "./bundle-pool-process.js";
import { filesUnder, projectRoot } from "./files.js";
import { generateCharacterNames } from "./generate-character-names.js";
import { generateHtmlEntities } from "./generate-html-entities.js";
import { generateLibrary } from "./generate-library.js";
import { generateParser } from "./generate-parser.js";

import { restoreConstants } from "./restore-constants.js";

const common = { absWorkingDir: projectRoot, platform: "node", format: "esm", target: "node20" } as const;

// What a removed source file left behind would be packed, and could hide a broken import.
rmSync(join(projectRoot, "dist/src"), { recursive: true, force: true });
generateHtmlEntities();
await Promise.all([generateParser(), generateCharacterNames()]);
await generateLibrary();
await Promise.all([
  bundlePoolProcess(),
  // One file, which loads much faster than hundreds.
  build({
    ...common,
    entryPoints: ["interpreter/index.ts"],
    outfile: "dist/interpreter/index.js",
    bundle: true,
    packages: "external",
  }),
  build({
    ...common,
    entryPoints: filesUnder("src", ".ts").map((path) => `src/${path}`),
    outbase: ".",
    outdir: "dist",
  }),
]);

await Promise.all([restoreConstants(join(projectRoot, "dist/interpreter/index.js")), writeCodeCache()]);
