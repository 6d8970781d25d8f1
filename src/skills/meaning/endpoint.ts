import { z } from "zod";
import type { EmbeddingsEndpoint } from "../../config/finding-settings.js";
import { messageOf } from "../../errors/user-error.js";
import { parsedJson } from "../../json/value.js";
import { redact } from "../../logging/redaction.js";
import { networkFetch } from "../../network/fetch.js";
import { until } from "../../waiting/patience.js";
import type { Embedder } from "./embedder.js";

const TIMEOUT_SECS = 60;
const SHOWN_CHARACTERS = 300;

const answerSchema = z.object({
  data: z.array(z.object({ index: z.number().optional(), embedding: z.array(z.number()).min(1) })),
});

/** An OpenAI-compatible embeddings service. */
export class EmbeddingsService implements Embedder {
  /** Some services take no more. */
  readonly batchSize = 32;
  readonly patienceMs = 1500;
  private readonly url: URL;
  private readonly closing = new AbortController();

  constructor(private readonly endpoint: EmbeddingsEndpoint) {
    // Services document either their base address or the whole one.
    this.url = new URL(endpoint.url);
    this.url.pathname = this.url.pathname.replace(/(\/embeddings)?\/*$/, "/embeddings");
  }

  identity(): string {
    return JSON.stringify([this.url, this.endpoint.model]);
  }

  embed(texts: readonly string[]): Promise<Float32Array[]> {
    return until(Date.now() + TIMEOUT_SECS * 1000, this.closing.signal, (signal) =>
      this.request(texts, signal).catch((error: unknown) => {
        const cause = signal.aborted ? `no answer within ${TIMEOUT_SECS} seconds` : messageOf(error);
        throw new Error(`The embeddings endpoint ${this.url.origin}${this.url.pathname} failed: ${cause}`);
      }),
    );
  }

  close(): void {
    this.closing.abort();
  }

  private async request(texts: readonly string[], signal: AbortSignal): Promise<Float32Array[]> {
    const { model, apiKey } = this.endpoint;
    const response = await networkFetch(this.url, {
      method: "POST",
      headers: { "content-type": "application/json", ...(apiKey && { authorization: `Bearer ${apiKey}` }) },
      body: JSON.stringify({ model, input: texts }),
      signal,
    });
    const body = await response.text();
    if (!response.ok) throw new Error(`HTTP ${response.status} ${redact(body).slice(0, SHOWN_CHARACTERS)}`);
    const data = answerSchema.safeParse(parsedJson(body)).data?.data;
    if (data?.length !== texts.length) throw new Error("its answer does not hold one embedding for each text");
    return data
      .toSorted((a, b) => (a.index ?? 0) - (b.index ?? 0))
      .map(({ embedding }) => Float32Array.from(embedding));
  }
}
