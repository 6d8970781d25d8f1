export type Matcher = (text: string) => boolean;

/**
 * Whether a text matches any of `globs`, in which `*` stands for any run of characters, slashes included, and `?` for
 * one. Nothing else is special, since tool names and URIs hold brackets and braces of their own.
 */
export function matcherFor(globs: readonly string[]): Matcher {
  return (text) => globs.some((glob) => matches(glob, text));
}

/** Only the latest star is ever tried again, so no text makes this slow, as one could a regular expression. */
function matches(glob: string, text: string): boolean {
  let inGlob = 0;
  let inText = 0;
  let star = -1;
  let afterStar = 0;
  while (inText < text.length) {
    if (glob[inGlob] === "*") [star, afterStar] = [inGlob++, inText];
    else if (glob[inGlob] === "?" || glob[inGlob] === text[inText]) [inGlob, inText] = [inGlob + 1, inText + 1];
    else if (star >= 0) [inGlob, inText] = [star + 1, ++afterStar];
    else return false;
  }
  return /^\**$/.test(glob.slice(inGlob));
}
