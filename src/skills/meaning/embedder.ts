/** Turns texts into vectors that point the same way when the texts mean the same. */
export interface Embedder {
  readonly batchSize: number;
  /** How long a search waits for its query's vector. */
  readonly patienceMs: number;
  /** Differs between embedders whose vectors cannot be compared. */
  identity(): string;
  embed(texts: readonly string[]): Promise<Float32Array[]>;
  close(): void;
}
