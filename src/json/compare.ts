const QUOTE = 0x22;
const BACKSLASH = 0x5c;

const isSpace = (code: number): boolean => code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09;

/** What a number or a word is made of. Space between two of these would part one token into two. */
const isInToken = (code: number): boolean =>
  (code >= 0x2b && code <= 0x39 && code !== 0x2c) || ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a);

/** Whether `text` is the valid JSON `source` but for the white space between tokens. It builds nothing. */
export function differsOnlyInSpace(source: string, text: string): boolean {
  if (source === text) return true;
  // Nothing that differs at once should pay for the copies, which V8 reads much faster than strings.
  if (source.trimStart()[0] !== text.trimStart()[0] || !text.isWellFormed() || !source.isWellFormed()) return false;
  const [left, right] = [source, text].map(withoutSpace);
  return left !== undefined && right !== undefined && left.equals(right);
}

function withoutSpace(json: string): Buffer | undefined {
  const bytes = Buffer.from(json);
  let length = 0;
  let isInString = false;
  for (let position = 0; position < bytes.length; position++) {
    const code = bytes[position];
    if (!isInString && isSpace(code)) {
      if (length > 0 && isInToken(bytes[length - 1]) && isInToken(bytes[position + 1])) return undefined;
      continue;
    }
    bytes[length++] = code;
    if (code === QUOTE) isInString = !isInString;
    else if (code === BACKSLASH && position + 1 < bytes.length) bytes[length++] = bytes[++position];
  }
  return bytes.subarray(0, length);
}
