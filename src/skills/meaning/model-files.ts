// Where a sentence model, and the package that runs it, are found on this machine.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { UserError } from "../../errors/user-error.js";
import { stateHome } from "../../files/state-folder.js";

export interface ModelFiles {
  readonly weights: string;
  readonly tokenizer: string;
  readonly tokenizerConfig: string;
}

export interface PinnedModel {
  readonly name: string;
  readonly revision: string;
  readonly files: ReadonlyArray<{ readonly path: string; readonly bytes: number; readonly sha256: string }>;
}

export const DEFAULT_MODEL: PinnedModel = {
  name: "Xenova/all-MiniLM-L6-v2",
  revision: "751bff37182d3f1213fa05d7196b954e230abad9",
  files: [
    {
      path: "tokenizer_config.json",
      bytes: 366,
      sha256: "9261e7d79b44c8195c1cada2b453e55b00aeb81e907a6664974b4d7776172ab3",
    },
    {
      path: "tokenizer.json",
      bytes: 711_661,
      sha256: "da0e79933b9ed51798a3ae27893d3c5fa4a201126cef75586296df9b4d2c62a0",
    },
    {
      path: "onnx/model_quantized.onnx",
      bytes: 22_972_370,
      sha256: "afdb6f1a0e45b715d0bb9b11772f032c399babd23bfc31fed1c170afc848bdb1",
    },
  ],
};

const RUNTIME = "onnxruntime-web";
const WEIGHTS = ["onnx/model_quantized.onnx", "onnx/model.onnx", "model_quantized.onnx", "model.onnx"];

export const downloadFolderOf = (name: string): string => join(stateHome(), "models", name);

/** Where Hugging Face's own tools keep the model, if they have downloaded it. */
function hubSnapshotOf(name: string): string[] {
  const { HF_HUB_CACHE, HF_HOME, XDG_CACHE_HOME } = process.env;
  const home = HF_HOME || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "huggingface");
  const folder = join(HF_HUB_CACHE || join(home, "hub"), `models--${name.replace("/", "--")}`);
  const head = join(folder, "refs", "main");
  return existsSync(head) ? [join(folder, "snapshots", readFileSync(head, "utf8").trim())] : [];
}

/** `model` is an absolute folder or a name. Nothing is downloaded. */
export function findModel(model: string): ModelFiles {
  for (const folder of isAbsolute(model) ? [model] : [downloadFolderOf(model), ...hubSnapshotOf(model)]) {
    const weights = WEIGHTS.map((path) => join(folder, path)).find(existsSync);
    const [tokenizer, tokenizerConfig] = [join(folder, "tokenizer.json"), join(folder, "tokenizer_config.json")];
    if (weights && existsSync(tokenizer) && existsSync(tokenizerConfig)) return { weights, tokenizer, tokenizerConfig };
  }
  const needs = "onnx/model.onnx, tokenizer.json and tokenizer_config.json";
  if (isAbsolute(model)) throw new UserError(`${model} is not the folder of a sentence model, which holds ${needs}.`);
  throw new UserError(
    model === DEFAULT_MODEL.name
      ? `The model ${model} has not been downloaded. Run \`skillful-mcp search setup\`.`
      : `The model ${model} is not on this machine. Run \`hf download ${model}\`, or name a folder that holds ${needs}.`,
  );
}

/**
 * The runtime is too large to come with every installation. The state folder is a place for it that the user can write
 * to however the product was installed, and that an upgrade leaves alone.
 */
export function findRuntime(): string {
  const folder = join(stateHome(), "packages");
  for (const from of [import.meta.url, join(folder, "package.json")]) {
    try {
      return createRequire(from).resolve(RUNTIME);
    } catch {
      // It may be in the next place.
    }
  }
  const { peerDependencies } = createRequire(import.meta.url)("skillful-mcp/package.json");
  throw new UserError(
    `A local model needs the optional package ${RUNTIME} (150 MB). Install it with:\n` +
      `  npm install --prefix "${folder}" --ignore-scripts ${RUNTIME}@${peerDependencies[RUNTIME]}`,
  );
}
