// Downloads the default sentence model for the tests and benchmarks that need it:
//   npm run download:model
import { downloadModel } from "../src/skills/meaning/download.js";
import { DEFAULT_MODEL } from "../src/skills/meaning/model-files.js";
import { MODEL_FOLDER } from "./files.js";

await downloadModel(DEFAULT_MODEL, MODEL_FOLDER);
console.log(`${DEFAULT_MODEL.name} is in ${MODEL_FOLDER}.`);
