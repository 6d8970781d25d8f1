import type { Readable, Writable } from "node:stream";
import {
  INVALID_REQUEST,
  type JSONRPCMessage,
  PARSE_ERROR,
  parseJSONRPCMessage,
  type Transport,
} from "@modelcontextprotocol/server";
import type { Oversized } from "../text/lines.js";
import { EDGE_BYTES, lineSplitter } from "../text/lines.js";

const MAX_REQUEST_BYTES = 16 * 2 ** 20;

const ID = String.raw`"id"\s*:\s*(0|-?[1-9]\d*|"[\w .:/-]*")`;
const PLAIN_MEMBER = String.raw`"(?:jsonrpc|method)"\s*:\s*"[^"]*"`;
const LEADING_ID = new RegExp(String.raw`^\s*\{\s*(?:${PLAIN_MEMBER}\s*,\s*)*${ID}\s*,`);
const TRAILING_ID = new RegExp(String.raw`,\s*${ID}\s*(?:,\s*${PLAIN_MEMBER}\s*)*\}\s*$`);

/**
 * JSON-RPC, a message to a line. The SDK's own transport closes on a message that is too long, leaves a malformed one
 * unanswered, and drops the answers that are still due when the input ends.
 */
export class StdioTransport implements Transport {
  onclose?: () => void;
  onerror?: (error: Error) => void;
  onmessage?: (message: JSONRPCMessage) => void;
  /** Resolves when the client has nothing more to say, or can no longer hear. */
  readonly ended: Promise<void>;

  constructor(
    private readonly input: Readable,
    private readonly output: Writable,
  ) {
    this.ended = new Promise((resolve) => {
      input.on("close", resolve).on("end", resolve);
      for (const stream of [input, output]) stream.on("error", () => resolve());
    });
  }

  async start(): Promise<void> {
    const feed = lineSplitter(MAX_REQUEST_BYTES, (line) => this.receive(line));
    // The last line may lack its line break.
    this.input.on("data", feed).prependListener("end", () => feed(Buffer.from("\n")));
  }

  async send(message: JSONRPCMessage): Promise<void> {
    this.write(message);
  }

  async close(): Promise<void> {
    this.input.pause();
    this.onclose?.();
    await new Promise((resolve) => this.output.write("", resolve));
  }

  private write(message: object): void {
    this.output.write(`${JSON.stringify(message)}\n`);
  }

  private receive(line: string | Oversized): void {
    if (typeof line !== "string")
      this.refuse(line.head + line.tail, INVALID_REQUEST, `The message is longer than ${MAX_REQUEST_BYTES} bytes.`);
    else if (line.trim() !== "") this.deliver(line.trim());
  }

  private deliver(line: string): void {
    let message: JSONRPCMessage;
    try {
      message = parseJSONRPCMessage(JSON.parse(line));
    } catch (error) {
      if (error instanceof SyntaxError) this.refuse(line, PARSE_ERROR, `The message is not JSON: ${error.message}`);
      else this.refuse(line, INVALID_REQUEST, "The message is not a JSON-RPC 2.0 request, notification or response.");
      return;
    }
    this.onmessage?.(message);
  }

  /** A client waits for ever on an error that lacks its request's id, so the id is looked for at both ends. */
  private refuse(line: string, code: number, message: string): void {
    const id = LEADING_ID.exec(line.slice(0, EDGE_BYTES)) ?? TRAILING_ID.exec(line.slice(-EDGE_BYTES));
    this.write({ jsonrpc: "2.0", id: id ? JSON.parse(id[1]) : null, error: { code, message } });
  }
}
