import {
  HostRecord,
  type HostValue,
  isWrapper,
  PythonError,
  PythonFloat,
  PythonObject,
  PythonSet,
  PythonTuple,
  rememberedText,
} from "skillful-mcp/interpreter";
import { WholeFloat } from "../../json/value.js";
import { writeJson } from "../../json/write.js";
import type { Argument, StandIn } from "../protocol.js";
import { mediaBlock, mediaText } from "./media.js";

/** A list that holds another twice, fifty times over, is small in a script and endless as JSON. */
const MOST_CHARS = 64 * 2 ** 20;
const MOST_DEPTH = 200;
/** Containers that cost more than this are written once, however often they occur. */
const REUSED_CHARS = 1024;

/** A tool's argument. What JSON cannot hold raises `TypeError`. */
export function argumentOf(value: HostValue): Argument {
  const writer = new Writer(true);
  const json = writer.write(value);
  return writer.standIns.length > 0 ? { json, standIns: writer.standIns } : { json };
}

/** A run's result. What JSON cannot hold is described by a string; a value that is cyclic or vast gives nothing. */
export function resultJson(value: HostValue): string | undefined {
  try {
    return new Writer(false).write(value);
  } catch {
    return undefined;
  }
}

class Writer {
  readonly standIns: StandIn[] = [];
  private chars = 0;
  private readonly path: (string | number)[] = [];
  private readonly enclosing = new Set<object>();
  private readonly written = new Map<object, { json: string; chars: number; depth: number }>();

  constructor(private readonly isStrict: boolean) {}

  write(value: HostValue): string {
    const text = value instanceof HostRecord ? mediaText(value) : rememberedText(value);
    if (this.isStrict && isWrapper(value)) this.standIns.push({ path: [...this.path], text, isWrapper: true });
    else if (this.isStrict && text !== undefined) this.standIns.push({ path: [...this.path], text });
    if (Array.isArray(value)) return this.array(value);
    if (value instanceof PythonTuple || value instanceof PythonSet) return this.array(value.items);
    if (value instanceof Map) return this.object(value);
    if (value instanceof PythonObject && value.data !== undefined) return this.write(value.data);
    return this.counted(this.leaf(value));
  }

  private leaf(value: Exclude<HostValue, unknown[] | Map<unknown, unknown> | PythonTuple | PythonSet>): string {
    if (value instanceof PythonFloat) return this.number(value.value, true);
    if (typeof value === "number") return this.number(value, false);
    if (value instanceof HostRecord) return JSON.stringify(mediaBlock(value));
    if (value instanceof PythonObject) return this.unfit(`an object of type ${value.type}`, value.repr);
    if (value instanceof Uint8Array) {
      const advice = "Use .decode() for text, or base64.b64encode(data).decode().";
      return this.unfit("bytes", Buffer.from(value).toString("base64"), advice);
    }
    return writeJson(value);
  }

  private number(value: number, isWhole: boolean): string {
    if (Number.isFinite(value)) return writeJson(isWhole ? new WholeFloat(value) : value);
    const spelling = String(value).replace("Infinity", "inf").toLowerCase();
    return this.unfit(`the float ${spelling}`, spelling);
  }

  private array(items: HostValue[]): string {
    return this.inside(items, () => `[${items.map((item, index) => this.member(index, item)).join(",")}]`);
  }

  private object(members: Map<HostValue, HostValue>): string {
    const member = ([key, value]: [HostValue, HostValue]): string => {
      const name = this.key(key);
      return `${this.counted(JSON.stringify(name))}:${this.member(name, value)}`;
    };
    return this.inside(members, () => `{${Array.from(members, member).join(",")}}`);
  }

  /** As `json.dumps` does, this turns a number, a boolean or `None` into its text. */
  private key(key: HostValue): string {
    if (typeof key === "string") return key;
    const json = this.write(key);
    if (json.startsWith('"')) return JSON.parse(json);
    if (this.isStrict && /^[[{]/.test(json)) throw unsendable("a dict key that is not a str or a number");
    return json;
  }

  private member(step: string | number, value: HostValue): string {
    this.path.push(step);
    const json = this.write(value);
    this.path.pop();
    return json;
  }

  private inside(container: object, write: () => string): string {
    if (this.enclosing.has(container)) throw unsendable("a value that contains itself");
    if (this.enclosing.size >= MOST_DEPTH) throw unsendable(`a value nested more than ${MOST_DEPTH} deep`);
    const depth = this.enclosing.size;
    const known = this.written.get(container);
    if (known !== undefined && depth <= known.depth) return this.counted(known.json, known.chars);
    const charsBefore = this.chars;
    const standInsBefore = this.standIns.length;
    this.counted("[]");
    this.enclosing.add(container);
    const json = write();
    this.enclosing.delete(container);
    const chars = this.chars - charsBefore;
    // A stand-in has a path of its own for each place where it occurs.
    if (chars > REUSED_CHARS && this.standIns.length === standInsBefore)
      this.written.set(container, { json, chars, depth });
    return json;
  }

  /** Each piece is charged for the work of writing it as well, so that millions of tiny ones are refused quickly too. */
  private counted(json: string, chars = json.length + 8): string {
    this.chars += chars;
    if (this.chars > MOST_CHARS) throw unsendable("a value this large (the most is 64 MiB)");
    return json;
  }

  private unfit(what: string, description: string, hint?: string): string {
    if (this.isStrict) throw unsendable(what, hint);
    return JSON.stringify(description);
  }
}

const unsendable = (what: string, hint?: string): PythonError =>
  new PythonError("TypeError", `cannot send ${what}: tool arguments must be JSON`, { hint });
