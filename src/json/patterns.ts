// JSON's grammar as regular expressions, which V8 runs several times faster than a loop over the characters.
const { raw } = String;

const SPACE = raw`[ \t\r\n]*`;
const PLAIN = raw`[^"\\\x00-\x1f]*`;
const ESCAPE = raw`\\(?:["\\/bfnrt]|u[\da-fA-F]{4})`;
const STRING = `"${PLAIN}(?:${ESCAPE}${PLAIN})*"`;

export const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
export const PLAIN_CHARACTERS = new RegExp(PLAIN, "y");
/** JSON inside a string is full of escapes, so many are taken at once; not all, since each takes room on V8's stack. */
export const ESCAPES = new RegExp(`(?:${ESCAPE}${PLAIN}){1,1000}`, "y");

/** How deeply the values in a run may nest. Each level doubles the size of the pattern. */
export const RUN_NESTING = 3;

function valuePattern(nesting: number): string {
  const scalar = `${STRING}|${NUMBER.source}|null|true|false`;
  if (nesting === 0) return `(?:${scalar})`;
  const container = (open: string, part: string, close: string): string =>
    `${open}${SPACE}(?:${part}${SPACE}(?:,${SPACE}(?!${close})|(?=${close})))*${close}`;
  const inner = valuePattern(nesting - 1);
  return `(?:${scalar}|${container(raw`\[`, inner, raw`\]`)}|${container(raw`\{`, memberPattern(inner), raw`\}`)})`;
}

const memberPattern = (value: string): string => `${STRING}${SPACE}:${SPACE}${value}`;
const runOf = (part: string): RegExp => new RegExp(`(?:${SPACE}${part}${SPACE},)+`, "y");

/** Items of an array, or members of an object, each with the comma that follows it. */
export const ITEM_RUN = runOf(valuePattern(RUN_NESTING));
export const MEMBER_RUN = runOf(memberPattern(valuePattern(RUN_NESTING)));
