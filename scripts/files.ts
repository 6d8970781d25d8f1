import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";

export const projectRoot = fileURLToPath(new URL("..", import.meta.url));

/** Where `npm run download:model` puts the default sentence model. */
export const MODEL_FOLDER = join(projectRoot, "node_modules/.cache/sentence-model");

/** The files below a folder of the project with the given ending, as sorted paths relative to that folder. */
export function filesUnder(folder: string, ending: string): string[] {
  return readdirSync(join(projectRoot, folder), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(ending))
    .map((path) => path.replaceAll(sep, "/"))
    .sort();
}

/** Writes a file into `interpreter/generated`, which git ignores. */
export function writeGenerated(name: string, content: string): void {
  const path = join(projectRoot, "interpreter/generated", name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}
