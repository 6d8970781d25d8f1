const MASK = "[redacted]";
/** Hiding anything shorter would mangle ordinary words. */
const SHORTEST_SECRET = 4;
const KEY_LINE = /^[\w+/=]{16,}$/;

// Shared by the whole process, and never emptied: a secret that left the config may still turn up in a late error.
const spellings = new Set<string>();
let pattern: RegExp | undefined;

/** From now on, `redact` hides this value, also where it was escaped for JSON or for a URL. */
export function registerSecret(secret: string): void {
  if (secret.length < SHORTEST_SECRET || spellings.has(secret)) return;
  spellings.add(secret).add(JSON.stringify(secret).slice(1, -1)).add(encodeURIComponent(secret.toWellFormed()));
  pattern = undefined;
  // A server's stderr is logged a line at a time, and a private key has many.
  for (const line of secret.split(/\r?\n/)) if (KEY_LINE.test(line)) registerSecret(line);
}

/** A password such as "admin" is hidden only as a word, so that the tool `admin_users` keeps its name. */
function patternFor(spelling: string): string {
  return /^[A-Za-z]{1,11}$/.test(spelling) ? `\\b${spelling}\\b` : spelling.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

export function redact(text: string): string {
  if (spellings.size === 0) return text;
  pattern ??= new RegExp(
    [...spellings]
      // Longest first, so that a secret which starts with another is hidden whole.
      .sort((a, b) => b.length - a.length)
      .map(patternFor)
      .join("|"),
    "g",
  );
  return text.replace(pattern, MASK);
}
