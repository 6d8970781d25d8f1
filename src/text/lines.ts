/** How much of each end of an oversized message is kept. */
export const EDGE_BYTES = 256;
const NEWLINE = 0x0a;
const RETURN = 0x0d;

/** What is kept of a message that was too large: enough of both ends to find its id. */
export interface Oversized {
  readonly head: string;
  readonly tail: string;
}

/** Gathers one message from chunks in linear time, and in bounded memory however long it goes on. */
export class MessageBuffer {
  private chunks: Buffer[] = [];
  private size = 0;
  private head: string | undefined;

  constructor(private readonly maxBytes: number) {}

  get isOversized(): boolean {
    return this.head !== undefined;
  }

  append(chunk: Buffer): void {
    this.chunks.push(chunk);
    this.size += chunk.length;
    if (this.size <= this.maxBytes) return;
    this.head ??= Buffer.concat(this.chunks, EDGE_BYTES).toString();
    this.chunks = [
      Buffer.concat(this.chunks.slice(-EDGE_BYTES).map((kept) => kept.subarray(-EDGE_BYTES))).subarray(-EDGE_BYTES),
    ];
  }

  /** Gives the message, and starts the next. */
  take(): string | Oversized {
    const { chunks, head } = this;
    const text = (chunks.length === 1 ? chunks[0] : Buffer.concat(chunks)).toString();
    [this.chunks, this.size, this.head] = [[], 0, undefined];
    return head === undefined ? text : { head, tail: text };
  }
}

/** A function to feed bytes to, which calls `onLine` with each whole line, less its `\n`. */
export function lineSplitter(maxBytes: number, onLine: (line: string | Oversized) => void): (chunk: Buffer) => void {
  const line = new MessageBuffer(maxBytes);
  return (chunk) => {
    let start = 0;
    for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, start)) {
      line.append(chunk.subarray(start, end));
      start = end + 1;
      onLine(line.take());
    }
    if (start < chunk.length) line.append(chunk.subarray(start));
  };
}

/** The same for an event stream, whose lines may end in `\n`, `\r\n` or `\r`. */
export function eventLineSplitter(
  maxBytes: number,
  onLine: (line: string | Oversized) => void,
): (chunk: Buffer) => void {
  const feed = lineSplitter(maxBytes, onLine);
  let followsReturn = false;
  return (chunk) => {
    for (let start = 0; start < chunk.length; ) {
      if (followsReturn && chunk[start] === NEWLINE) start++;
      const end = chunk.indexOf(RETURN, start);
      followsReturn = end >= 0;
      feed(chunk.subarray(start, followsReturn ? end : undefined));
      if (!followsReturn) return;
      feed(Buffer.of(NEWLINE));
      start = end + 1;
    }
  };
}
