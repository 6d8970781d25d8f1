// The entry point of the process that runs a local sentence model. It ends when its parent does.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { Tokenizer } from "@huggingface/tokenizers";
import { messageOf } from "../../errors/user-error.js";
import type { ModelFiles } from "./model-files.js";

export interface ModelRequest {
  readonly id: number;
  readonly texts: readonly string[];
}

export type ModelReply = { readonly id: number } & ({ readonly vectors: Float32Array[] } | { readonly error: string });

/** The time grows with the length, and a text's opening says what it is about. */
const MAX_TOKENS = 64;
const MAX_THREADS = 2;

async function load(runtimePath: string, files: ModelFiles): Promise<(text: string) => Promise<Float32Array>> {
  const { env, InferenceSession, Tensor }: typeof import("onnxruntime-web") = createRequire(import.meta.url)(
    runtimePath,
  );
  env.wasm.numThreads = Math.min(MAX_THREADS, Math.ceil(availableParallelism() / 2));
  const jsonIn = (path: string): object => JSON.parse(readFileSync(path, "utf8"));
  const tokenizer = new Tokenizer(jsonIn(files.tokenizer), jsonIn(files.tokenizerConfig));
  const session = await InferenceSession.create(readFileSync(files.weights));

  // One text at a time: in a batch, a quantised model's vector would depend on the text's neighbours.
  return async (text) => {
    const all: number[] = tokenizer.encode(text).ids;
    const ids = all.length > MAX_TOKENS ? [...all.slice(0, MAX_TOKENS - 1), ...all.slice(-1)] : all;
    const inputs = session.inputNames.map((name) => {
      const values = ids.map((id) => BigInt(name === "input_ids" ? id : name === "attention_mask" ? 1 : 0));
      return [name, new Tensor("int64", values, [1, ids.length])];
    });
    const outputs = await session.run(Object.fromEntries(inputs));
    const { data, dims } = outputs.sentence_embedding ?? outputs[session.outputNames[0]];
    if (!(data instanceof Float32Array)) throw new Error("its output is not made of 32-bit floats");
    // Only the direction counts, so the sum of the tokens' vectors serves as their mean.
    const sum = new Float32Array(dims[dims.length - 1]);
    for (let index = 0; index < data.length; index++) sum[index % sum.length] += data[index];
    return sum;
  };
}

let model: ReturnType<typeof load> | undefined;
let previous = Promise.resolve();

async function answer({ id, texts }: ModelRequest): Promise<ModelReply> {
  try {
    model ??= load(process.argv[2], JSON.parse(process.argv[3]));
    const embed = await model;
    const vectors: Float32Array[] = [];
    for (const text of texts) vectors.push(await embed(text));
    return { id, vectors };
  } catch (error) {
    return { id, error: messageOf(error) };
  }
}

process.on("message", (request: ModelRequest) => {
  previous = previous.then(async () => void process.send?.(await answer(request)));
});
process.on("disconnect", () => process.exit());
