/** Edits between two words; swapping two neighbours counts as one. */
export function editDistance(from: string, to: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 1; row <= from.length; row++) {
    const current = [row];
    for (let column = 1; column <= to.length; column++) {
      const replaced = last[column - 1] + (from[row - 1] === to[column - 1] ? 0 : 1);
      const isSwap = row > 1 && column > 1 && from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      const swapped = isSwap ? beforeLast[column - 2] + 1 : replaced;
      current.push(Math.min(last[column] + 1, current[column - 1] + 1, replaced, swapped));
    }
    [beforeLast, last] = [last, current];
  }
  return last[to.length];
}

const bare = (word: string): string => word.toLowerCase().replace(/[-_\s]/g, "");

/** The candidate that `word` is most likely a misspelling of. Case, hyphens and underscores cost nothing. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = bare(word);
  let best: string | undefined;
  let bestDistance = typed.length < 3 ? 1 : typed.length < 8 ? 2 : 3;
  for (const candidate of candidates) {
    const meant = bare(candidate);
    if (Math.abs(meant.length - typed.length) >= bestDistance) continue;
    const distance = editDistance(typed, meant);
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** A sentence to append to an error, or nothing when no candidate is close. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const suggestion = closest(word, candidates);
  return suggestion === undefined ? "" : ` Did you mean '${suggestion}'?`;
}
