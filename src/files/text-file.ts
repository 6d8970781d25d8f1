import { readFileSync, statSync } from "node:fs";
import { codeOf, messageOf, UserError } from "../errors/user-error.js";

/** Far past any real config, and small enough to refuse a wrong file at once. */
const MAX_FILE_BYTES = 64 * 2 ** 20;
const BYTE_ORDER_MARK = "\uFEFF";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

export interface TextFile {
  /** Without a byte-order mark. */
  readonly text: string;
  readonly encoding: Encoding;
  readonly hasByteOrderMark: boolean;
}

const READ_FAILURES = new Map<unknown, string>([
  ["ENOENT", "there is no such file"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "permission is denied"],
]);

/** Reads UTF-8, or the UTF-16 that Windows PowerShell and Notepad write. */
export function readTextFile(path: string): TextFile {
  const bytes = readBytes(path);
  const encoding = encodingOf(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    // Guessing at a code page would silently change paths and passwords.
    const line = new TextDecoder(encoding).decode(bytes).split("\uFFFD", 1)[0].split("\n").length;
    throw new UserError(`${path}:${line}: this line is not valid ${encoding.toUpperCase()}. Save the file as UTF-8.`);
  }
  if (text.slice(0, 8).includes("\0"))
    throw new UserError(`${path}: this is not UTF-8 or UTF-16 text. Save it as UTF-8.`);
  return { text: text.replace(/^\uFEFF+/, ""), encoding, hasByteOrderMark: text.startsWith(BYTE_ORDER_MARK) };
}

/** The bytes that `readTextFile` reads back as `file`. */
export function encodeTextFile({ text, encoding, hasByteOrderMark }: TextFile): Buffer {
  const bytes = Buffer.from(
    hasByteOrderMark ? BYTE_ORDER_MARK + text : text,
    encoding === "utf-8" ? "utf8" : "utf16le",
  );
  return encoding === "utf-16be" ? bytes.swap16() : bytes;
}

function readBytes(path: string): Buffer {
  try {
    if (statSync(path).size > MAX_FILE_BYTES) throw new Error("it is larger than 64 MiB");
    return readFileSync(path);
  } catch (error) {
    throw new UserError(`Cannot read ${path}: ${READ_FAILURES.get(codeOf(error)) ?? messageOf(error)}.`);
  }
}

/** With no byte-order mark, the zero half of a first ASCII character gives UTF-16 away. */
function encodingOf([first, second]: Buffer): Encoding {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}
