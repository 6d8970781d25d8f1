/** Python's classes of characters, as the insides of `RegExp` classes, and the predicates of `str` that use them. */
import { exert, spend } from "../../objects/vm.js";
import { lazy } from "./bounded-cache.js";

/** A literal would have its Unicode properties looked up as the interpreter loads, whether it is used or not. */
export const lazyPattern = (source: string, flags = ""): (() => RegExp) => lazy(() => new RegExp(source, `u${flags}`));

/** Turns `"b2-b3 b9"` into the inside of a class. */
export const hexadecimalRanges = (ranges: string): string => ranges.replace(/[0-9a-f]+/g, "\\u{$&}").replace(/\s/g, "");

export const SPACES = hexadecimalRanges("9-d 1c-20 85 a0 1680 2000-200a 2028 2029 202f 205f 3000");

/** Digits that are not used in decimal notation, such as superscripts. JavaScript has no property for them. */
export const OTHER_DIGITS = hexadecimalRanges(`b2-b3 b9 1369-1371 19da 2070 2074-2079 2080-2089 2460-2468 2474-247c
  2488-2490 24ea 24f5-24fd 24ff 2776-277e 2780-2788 278a-2792 10a40-10a43 10e60-10e68 11052-1105a 1f100-1f10a`);

/** The ideographs that stand for numbers, by value. */
export const NUMERAL_IDEOGRAPHS: readonly (readonly [value: number, ideographs: string])[] = [
  [0, "洞零\uf9b2"],
  [1, "一壱壹幺弌\u{2092a}"],
  [2, "㒃两二俩倆兩弍弐貮貳贰\uf978\u{22390}"],
  [3, "三仨叁参參叄弎\uf96b\u{20afd}\u{20b19}\u{22998}\u{23b1b}"],
  [4, "亖四肆\u{20064}\u{200e2}\u{2626d}"],
  [5, "㐅㠪五伍\u{20121}"],
  [6, "六陆陸\uf9d1\uf9d3\u{20aea}"],
  [7, "㭍七拐柒漆\u{20001}"],
  [8, "八捌"],
  [9, "九廾玖鈎钩\u{2f890}"],
  [10, "什十拾\uf973\uf9fd"],
  [20, "卄廿"],
  [30, "卅\u{20983}"],
  [40, "卌\u{2098c}\u{2099c}"],
  [100, "佰百陌"],
  [200, "皕"],
  [1e3, "仟千阡"],
  [1e4, "万萬"],
  [1e6, "兆"],
  [1e8, "亿億"],
  [1e9, "秭"],
  [1e16, "京"],
];

export const isAsciiSpace = (code: number): boolean => code === 32 || (code >= 9 && code <= 13);

export function isSpace(code: number): boolean {
  if (code <= 32) return code >= 28 || (code >= 9 && code <= 13);
  if (code < 0x1680) return code === 0x85 || code === 0xa0;
  if (code >= 0x2000 && code <= 0x200a) return true;
  return code === 0x1680 || code === 0x2028 || code === 0x2029 || code === 0x202f || code === 0x205f || code === 0x3000;
}

const NOT_ASCII = /[^\0-\x7f]/;
/** Up to this length, a loop is quicker than a call of a `RegExp`. */
export const SHORT_TEXT = 24;

export function isAscii(text: string): boolean {
  if (text.length > SHORT_TEXT) return !NOT_ASCII.test(text);
  for (let offset = 0; offset < text.length; offset++) if (text.charCodeAt(offset) > 0x7f) return false;
  return true;
}

export const UPPER = 1;
export const LOWER = 2;
const DIGIT = 4;
const SPACE = 8;
const UNDERSCORE = 16;
const OTHER = 32;
export const BEYOND_ASCII = 64;

const ASCII_KINDS = Uint8Array.from({ length: 0x80 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (character >= "A" && character <= "Z") return UPPER;
  if (character >= "a" && character <= "z") return LOWER;
  if (character >= "0" && character <= "9") return DIGIT;
  return isSpace(code) ? SPACE : character === "_" ? UNDERSCORE : OTHER;
});

/** One less than a power of two. */
const STRETCH = 0xffff;

/** The kinds of character in a text, as bits. Text in ASCII then needs no Unicode `RegExp`, which is slow to compile. */
export function kindsIn(text: string): number {
  let kinds = 0;
  for (let offset = 0; offset < text.length; offset++) {
    if ((offset & STRETCH) === STRETCH) exert(STRETCH);
    const code = text.charCodeAt(offset);
    if (code > 0x7f) return BEYOND_ASCII;
    kinds |= ASCII_KINDS[code];
  }
  return kinds;
}

interface CharacterClass {
  readonly asciiKinds: number;
  /** Finds a character that is no member. Matching all of a long text could overflow the stack of the `RegExp`. */
  readonly stranger: () => RegExp;
}

const classOf = (asciiKinds: number, members: string): CharacterClass => ({
  asciiKinds,
  stranger: lazyPattern(`[^${members}]`),
});

function consistsOf(text: string, { asciiKinds, stranger }: CharacterClass): boolean {
  spend(text.length >> 4);
  const kinds = kindsIn(text);
  return kinds === BEYOND_ASCII ? !stranger().test(text) : kinds !== 0 && (kinds & ~asciiKinds) === 0;
}

const LETTERS = classOf(UPPER | LOWER, "\\p{L}");
const LETTERS_AND_NUMBERS = classOf(UPPER | LOWER | DIGIT, "\\p{L}\\p{N}");
const DECIMALS = classOf(DIGIT, "\\p{Nd}");
const DIGITS = classOf(DIGIT, `\\p{Nd}${OTHER_DIGITS}`);
const NUMERALS = classOf(DIGIT, `\\p{N}${NUMERAL_IDEOGRAPHS.map(([, ideographs]) => ideographs).join("")}`);
const BLANKS = classOf(SPACE, SPACES);

export const isAlphabetic = (text: string): boolean => consistsOf(text, LETTERS);
export const isAlphanumeric = (text: string): boolean => consistsOf(text, LETTERS_AND_NUMBERS);
export const isDecimal = (text: string): boolean => consistsOf(text, DECIMALS);
export const isDigit = (text: string): boolean => consistsOf(text, DIGITS);
export const isNumeric = (text: string): boolean => consistsOf(text, NUMERALS);
export const isBlank = (text: string): boolean => consistsOf(text, BLANKS);

export const UNPRINTABLE = "(?! )[\\p{C}\\p{Z}]";
const unprintable = lazyPattern(UNPRINTABLE);
export const isPrintable = (text: string): boolean => !unprintable().test(text);

const identifierStart = lazyPattern("^[_\\p{XID_Start}]");
const IDENTIFIER_PARTS = classOf(UPPER | LOWER | DIGIT | UNDERSCORE, "\\p{XID_Continue}");
export const isIdentifier = (text: string): boolean =>
  consistsOf(text, IDENTIFIER_PARTS) &&
  (text.charCodeAt(0) < 0x80 ? !isDecimal(text[0]) : identifierStart().test(text));

const decimalDigit = lazyPattern("\\p{Nd}");

/** The value of a decimal digit of any script. Unicode keeps each script's ten together and in order. */
export function decimalValue(code: number): number | undefined {
  if (code < 0x80) return ASCII_KINDS[code] === DIGIT ? code - 0x30 : undefined;
  let first = code + 1;
  while (decimalDigit().test(String.fromCodePoint(first - 1))) first--;
  return first > code ? undefined : (code - first) % 10;
}

export const codeOf = (character: string): number => character.codePointAt(0) ?? 0;
