// How well and how fast list_skills(query) ranks tools, by words alone and with a sentence model.
//   npm run bench:search -- [TOOLS]                    the speed over that many made-up tools
//   npm run bench:search -- FOLDER [--queries 1000]    the quality on the labelled set in that folder
// The model is that of `npm run download:model` or of `search setup`, or the folder given with --model.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { MODEL_FOLDER } from "../scripts/files.js";
import { UserError } from "../src/errors/user-error.js";
import { configureLog } from "../src/logging/log.js";
import { DEFAULT_MODEL, findModel } from "../src/skills/meaning/model-files.js";
import { withCatalog } from "./search/catalog.js";
import { reportQuality, sampleOf } from "./search/quality.js";
import { readSet } from "./search/sets.js";
import { madeUpTools, reportSpeed } from "./search/speed.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { model: { type: "string" }, queries: { type: "string", default: "1000" } },
});
/** npm runs a script in the project's folder, and not in the user's. */
const pathOf = (written: string): string => resolve(process.env.INIT_CWD ?? ".", written);

function modelFolder(): string | undefined {
  if (values.model) return dirname(findModel(pathOf(values.model)).tokenizer);
  for (const model of [MODEL_FOLDER, DEFAULT_MODEL.name]) {
    try {
      return dirname(findModel(model).tokenizer);
    } catch {
      // It may be in the next place.
    }
  }
  console.log("Run `npm run download:model` to measure with the model too.");
  return undefined;
}

async function measure(home: string, subject = "5000"): Promise<void> {
  if (!/^[1-9]\d*$/.test(values.queries)) throw new UserError("--queries takes a whole number.");
  const set = /^[1-9]\d*$/.test(subject) ? undefined : readSet(pathOf(subject));
  const tools = set?.tools ?? madeUpTools(Number(subject));
  const count = Object.values(tools).flat().length;
  const models = new Set([undefined, modelFolder()]);
  // No vector is cached there, so each run embeds every tool.
  process.env.SKILLFUL_MCP_HOME = home;
  for (const model of models) {
    await withCatalog(tools, model, async (catalog, { indexingMs, embeddingMs }) => {
      console.log(
        model
          ? `With the model: ${count} tools embedded in ${(embeddingMs / 1000).toFixed(1)} s`
          : `By words alone: ${count} tools indexed in ${indexingMs.toFixed(0)} ms`,
      );
      await (set ? reportQuality(catalog, sampleOf(set.queries, Number(values.queries))) : reportSpeed(catalog));
    });
  }
}

configureLog({ level: "warn" });
const home = mkdtempSync(join(tmpdir(), "skillful-bench-"));
try {
  await measure(home, positionals[0]);
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(home, { recursive: true, force: true });
}
