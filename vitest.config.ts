import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";
import { skipReport } from "./test/fixtures/skip-report.js";

/** The memory limit watches the heap, where the garbage of an earlier file could hide a script's growth. */
const NEED_A_FRESH_HEAP = ["test/library/{data,documents,files,limits,session}.test.ts", "test/text/limits.test.ts"];

/** Without an earlier run's times Vitest goes by size, and would leave these short, slow files to run alone at the end. */
const SLOWEST = [
  "test/runs/kills.test.ts",
  "test/library/snapshot-conformance.test.ts",
  "test/syntax/standard-library.test.ts",
];

class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isSlow = ({ moduleId }: TestSpecification): boolean => SLOWEST.some((path) => moduleId.endsWith(path));
    const sorted = await super.sort(files);
    return [...sorted.filter(isSlow), ...sorted.filter((file) => !isSlow(file))];
  }
}

export default defineConfig({
  plugins: [
    {
      // Added here rather than under `reporters`, so that it joins whichever reporter is chosen.
      name: "skip-report",
      configureVitest({ vitest, project }) {
        if (project === vitest.projects[0]) vitest.config.reporters.push(skipReport);
      },
    },
  ],
  resolve: {
    // Tests use the bundle that users get; it also loads far faster than its hundreds of source files.
    alias: { "skillful-mcp/interpreter": fileURLToPath(new URL("dist/interpreter/index.js", import.meta.url)) },
  },
  test: {
    globalSetup: "test/fixtures/global-setup.ts",
    setupFiles: "test/fixtures/file-setup.ts",
    server: { deps: { external: [/\/dist\//] } },
    sequence: { sequencer: SlowestFirst },
    // Most tests wait on child processes and timers, so there is room for more files at a time than there are cores.
    maxWorkers: availableParallelism() + 2,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      { extends: true, test: { name: "own process", include: NEED_A_FRESH_HEAP } },
      {
        extends: true,
        // A new process spends seconds on loading and optimising the interpreter, Pyodide and the SDKs.
        test: { name: "shared process", include: ["test/**/*.test.ts"], exclude: NEED_A_FRESH_HEAP, isolate: false },
      },
    ],
  },
});
