const MOST_NOTES = 20;

/** What probably went wrong in a script without raising an error. */
export class Notes {
  private readonly texts = new Map<string, string>();

  /** `key` names the kind of note and its place in the script. Only the first note with each key is kept. */
  add(key: string, text: string): void {
    if (!this.texts.has(key) && this.texts.size < MOST_NOTES) this.texts.set(key, text);
  }

  list(): string[] {
    return [...this.texts.values()];
  }
}

export const noteLines = (notes: readonly string[]): string[] => notes.map((note) => `Note: ${note}`);
