import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { skipReport } from "./test/fixtures/skip-report.js";

export default defineConfig({
  // Added here rather than under `reporters`, so that it joins whichever reporter is chosen.
  plugins: [{ name: "skip-report", configureVitest: ({ vitest }) => void vitest.config.reporters.push(skipReport) }],
  resolve: {
    // Tests use the bundle that users get; it also loads far faster than its hundreds of source files.
    alias: { "skillful-mcp/interpreter": fileURLToPath(new URL("dist/interpreter/index.js", import.meta.url)) },
  },
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/fixtures/global-setup.ts",
    server: { deps: { external: [/\/dist\//] } },
    // Most tests wait on child processes, so even two cores have room for more than one file at a time.
    maxWorkers: Math.max(3, availableParallelism() - 1),
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
