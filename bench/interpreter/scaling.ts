/**
 * What ten times the input costs, and what the smallest script costs: `npm run bench:scaling [-- WORD…]`.
 * Each figure is the least of several fresh processes: their processor time, and the growth of their peak memory.
 */
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { Program } from "skillful-mcp/interpreter";

const ROUNDS = Number(process.env.ROUNDS ?? 3);
const RUNNER = fileURLToPath(new URL("scale-ours.mjs", import.meta.url));

const indexing = (unit: string): string =>
  `s = '${unit}' * n\nfound = 0\nfor i in range(n):\n    if s[i] == 'a': found += len(s[i:i + 40].strip())`;
const ROWS = "data = [{'id': i, 'name': f'Zoë {i}', 'tags': [i / 4]} for i in range(n)]";

/** Each script works on `n` of something. */
const CASES: readonly (readonly [name: string, smallSize: number, code: string])[] = [
  ["`s += x`", 200_000, "s = ''\nfor i in range(n): s += 'line é'"],
  ["`s += x` with `len(s)`", 100_000, "s = ''\nwhile len(s) < 6 * n: s += 'line é'"],
  ["`s += x` with `len(s)`, emoji", 100_000, "s = ''\nwhile len(s) < 6 * n: s += 'line 🙂'"],
  ["`s += x` with `s[0]`", 100_000, "s = ' '\nfor i in range(n): s += 'line é' + s[0]"],
  [
    "`s += x` with a slice from its middle, emoji",
    100_000,
    "s = ''\nfor i in range(n): s += 'line 🙂' + s[i * 5 : i * 5 + 2]",
  ],
  ["`s += x` with `s[-1]`", 100_000, "s = ' '\nfor i in range(n): s += 'line é' if s[-1] == ' ' else ' '"],
  ["Indexing Cyrillic text", 100_000, indexing("aжд")],
  ["Indexing text with emoji", 100_000, indexing("a🙂é")],
  ["Dict with text keys", 50_000, "d = {f'k{i}': i for i in range(n)}\nfor key in list(d): d[key + 'x'] = d.pop(key)"],
  ["Dict with tuple keys", 50_000, "d = {(i % 999, i): i for i in range(n)}\nsum(d[key] for key in d)"],
  ["Dict as a queue", 50_000, "d = dict.fromkeys(range(n))\nwhile d: del d[next(iter(d))]"],
  [
    "Set of integers",
    100_000,
    "a = {i * 1024 for i in range(n)}\nb = set(range(n))\n(a | b) - (a & b)\nwhile a: a.pop()",
  ],
  ["Set of text", 50_000, "a = {str(i) for i in range(n)}\nb = {str(2 * i) for i in range(n)}\nlen((a | b) - (a & b))"],
  ["`json`", 30_000, `import json\n${ROWS}\nlen(json.loads(json.dumps(data)))`],
  ["Tool result", 50_000, "sum(row['id'] for row in rows(n))"],
  ["Snapshot", 20_000, `${ROWS}\nsnapshot()\nlen(data)`],
  ["`gather`", 5000, "import asyncio\nlen(await asyncio.gather(*[slow(i) for i in range(n)]))"],
];

function measure(code: string, size: number): number[] {
  const rounds = Array.from({ length: ROUNDS }, (): number[] =>
    JSON.parse(execFileSync(process.execPath, [RUNNER, code, `${size}`], { encoding: "utf8" })),
  );
  return [0, 1].map((column) => Math.min(...rounds.map((round) => round[column])));
}

/** Each turn compiles a text of its own, so that no cache could answer. */
function microsecondsForSmallScript(): number {
  const batches = Array.from({ length: 41 }, (_, batch) => {
    const began = performance.now();
    for (let turn = 0; turn < 1000; turn++) {
      Program.compile(`1 + ${1000 * batch + turn}`).start({ limits: { maxDurationSecs: 30, maxMemory: 2 ** 28 } });
    }
    return performance.now() - began;
  });
  return batches.sort((left, right) => left - right)[batches.length >> 1];
}

console.log(`Compile and run \`1 + 2\`, warm: ${microsecondsForSmallScript().toFixed(1)} µs\n`);
console.log("| Work | Size | ms | ms at 10× | Ratio | MiB | MiB at 10× | Ratio |\n|---|--:|--:|--:|--:|--:|--:|--:|");
const words = process.argv.slice(2);
for (const [name, size, code] of CASES) {
  if (words.length > 0 && !words.some((word) => name.includes(word))) continue;
  const small = measure(code, size);
  const large = measure(code, 10 * size);
  const cells = small.flatMap((figure, column) => [
    figure.toFixed(0),
    large[column].toFixed(0),
    (large[column] / figure).toFixed(1),
  ]);
  console.log(`| ${name} | ${size} | ${cells.join(" | ")} |`);
}
