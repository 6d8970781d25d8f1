import { readFileSync, statSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { UserError } from "../../errors/user-error.js";
import { readTextFile } from "../../files/text-file.js";

export interface ScriptFile {
  readonly code: string;
  readonly scriptName: string;
}

const MOST_BYTES = 8 * 2 ** 20;
/** A comment on the first or second line, as in PEP 263. */
const DECLARATION = /^(?:[ \t\f]*(?:#.*)?(?:\r\n?|\n))??[ \t\f]*#.*?coding[:=][ \t]*([-\w.]+)/;

/** The script of a command that takes `FILE`, `-` for standard input, or `-c CODE`. */
export async function scriptFrom(file: string | undefined, code: string | undefined): Promise<ScriptFile> {
  if (code !== undefined && file === undefined) return { code, scriptName: "<string>" };
  if (code !== undefined || file === undefined)
    throw new UserError("Give either a file, - for standard input, or -c CODE.");
  if (file !== "-") return { code: declaredText(file) ?? readTextFile(file).text, scriptName: file };
  const bytes = await buffer(process.stdin);
  return { code: decode(bytes, declaredEncoding(bytes) ?? "utf-8", "<stdin>"), scriptName: "<stdin>" };
}

/** The text of a file that declares its encoding. Any failure to read it is left for `readTextFile` to explain. */
function declaredText(file: string): string | undefined {
  let bytes: Buffer;
  try {
    const status = statSync(file);
    // A pipe can be read only once.
    if (!status.isFile() || status.size > MOST_BYTES) return undefined;
    bytes = readFileSync(file);
  } catch {
    return undefined;
  }
  const encoding = declaredEncoding(bytes);
  return encoding === undefined || /^utf[-_]?8/i.test(encoding) ? undefined : decode(bytes, encoding, file);
}

const declaredEncoding = (bytes: Buffer): string | undefined =>
  DECLARATION.exec(bytes.toString("latin1", 0, 1024))?.[1];

function decode(bytes: Buffer, encoding: string, name: string): string {
  const spellings = [
    encoding,
    encoding.replaceAll("_", "-"),
    encoding.replace(/[-_]/g, ""),
    encoding.replace(/-sig$/i, ""),
  ];
  const decoder = spellings.map(decoderFor).find((known) => known !== undefined);
  if (!decoder) throw new UserError(`${name}: unknown encoding ${encoding}. Save the script as UTF-8.`);
  try {
    // In one piece, Node 20 takes a short cut that reads Windows-1252 as Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw new UserError(`${name}: this is not valid ${encoding}. Save the script as UTF-8.`);
  }
}

function decoderFor(label: string): InstanceType<typeof TextDecoder> | undefined {
  try {
    return new TextDecoder(label, { fatal: true });
  } catch {
    return undefined;
  }
}
