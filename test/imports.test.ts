import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/**
 * From the bottom up. A folder may import only from rows above its own, and from itself; "." is the files that lie
 * directly in the part. Biome refuses cycles between files.
 */
const LAYERS = {
  interpreter: [
    ["generated", "boundary"],
    ["syntax", "objects"],
    ["evaluator"],
    ["scheduler"],
    ["builtins"],
    ["stdlib"],
    ["checker", "exchange", "hosts"],
    ["machine"],
    ["snapshot"],
    ["api"],
    ["."],
  ],
  src: [
    ["."],
    ["json", "logging", "network", "text", "waiting"],
    ["errors"],
    ["files"],
    ["config"],
    ["credentials"],
    ["downstream"],
    ["skills", "setup"],
    ["store"],
    ["sandbox"],
    ["calls"],
    ["runs"],
    ["scripts"],
    ["app"],
    ["tools"],
    ["server"],
    ["cli"],
  ],
};

type Part = keyof typeof LAYERS;

const IMPORT = /^\s*(?:import|export)\s[^;"]*?\bfrom "([^"]+)"|^import "([^"]+)"|\bimport\("([^"]+)"\)/gm;

/** Every import of a part's written source, those of types included. */
function importsOf(part: Part): { file: string; specifier: string }[] {
  const files = readdirSync(join(ROOT, part), { recursive: true, encoding: "utf8" });
  return files
    .filter((file) => file.endsWith(".ts") && folderOf(file) !== "generated")
    .flatMap((file) =>
      [...readFileSync(join(ROOT, part, file), "utf8").matchAll(IMPORT)].map(([, named, bare, dynamic]) => ({
        file,
        specifier: named ?? bare ?? dynamic,
      })),
    );
}

const folderOf = (file: string): string => (file.includes(sep) ? file.split(sep)[0] : ".");

function isAllowed(part: Part, file: string, specifier: string): boolean {
  const [from, to] = [file, relative(part, join(part, dirname(file), specifier))].map(folderOf);
  const [fromRow, toRow] = [from, to].map((folder) => LAYERS[part].findIndex((row) => row.includes(folder)));
  return toRow >= 0 && (from === to || toRow < fromRow);
}

test.each(["interpreter", "src"] as const)("imports within %s point one way, and never reach outside it", (part) => {
  const local = importsOf(part).filter(({ specifier }) => specifier.startsWith("."));
  expect(local.length).toBeGreaterThan(50);
  expect(local.filter(({ file, specifier }) => !isAllowed(part, file, specifier))).toEqual([]);
});

test("the rule refuses an import that points up, sideways or outside", () => {
  expect(isAllowed("src", join("tools", "a.ts"), "../skills/b.js")).toBe(true);
  expect(isAllowed("src", join("skills", "a.ts"), "../tools/b.js")).toBe(false);
  expect(isAllowed("src", join("cli", "a.ts"), "../../interpreter/index.js")).toBe(false);
  expect(isAllowed("interpreter", join("syntax", "a.ts"), "../objects/b.js")).toBe(false);
});

test("the interpreter needs no package but its parser's", () => {
  expect(importsOf("interpreter").filter(({ specifier }) => !/^(\.|node:|@lezer\/)/.test(specifier))).toEqual([]);
});

test("the middleware imports only packages that are installed with it", () => {
  const { dependencies, peerDependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const strays = importsOf("src").filter(({ specifier }) => {
    if (/^(\.|node:|skillful-mcp\/interpreter$)/.test(specifier)) return false;
    return !Object.keys({ ...dependencies, ...peerDependencies }).some(
      (name) => specifier === name || specifier.startsWith(`${name}/`),
    );
  });
  expect(strays).toEqual([]);
});

test("no two types that src exports have one name", () => {
  const names = readdirSync(join(ROOT, "src"), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) => [
      ...readFileSync(join(ROOT, "src", file), "utf8").matchAll(/^export (?:class|interface|type) (\w+)/gm),
    ])
    .map(([, name]) => name);
  expect(names.length).toBeGreaterThan(100);
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});
