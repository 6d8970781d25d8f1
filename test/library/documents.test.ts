import { gzipSync } from "node:zlib";
import { createOs, memoryFileSystem } from "skillful-mcp/interpreter";
import { describe, expect, test } from "vitest";
import { failure, run } from "./scripts.js";

const IMPORTS = "import ast, difflib, gzip, html.parser, pprint, zlib\nimport xml.etree.ElementTree as ET\n";
const limits = { maxMemory: 2 ** 25 };

describe("the memory limit stops", () => {
  test.each([
    "zlib.decompress(packed, 31)",
    "gzip.decompress(packed)",
    "import io; gzip.GzipFile(fileobj=io.BytesIO(packed))",
    "pprint.pformat([['a' * 10**5] * 10**3] * 10**3)",
    "ET.XML('<a>' + '<b/>' * 10**6 + '</a>')",
    `ET.XML('<a xmlns="' + 'u' * 10**5 + '">' + '<b/>' * 10**4 + '</a>')`,
    "html.parser.HTMLParser().feed('<a' + ' b' * 3 * 10**6)",
    "difflib.SequenceMatcher(None, [], range(10**6))",
    "import yaml; yaml.safe_load('- []\\n' * 10**6)",
    "import yaml; yaml.dump([0] * 10**6)",
  ])("%s", async (code) => {
    const inputs = code.includes("packed") ? { packed: new Uint8Array(gzipSync(Buffer.alloc(2 ** 26))) } : {};
    expect((await failure(IMPORTS + code, { limits, inputs })).limit).toBe("maxMemory");
  });
});

test("a long chain of XML entities is refused, and deep elements are not", async () => {
  const chain = Array.from({ length: 5000 }, (_, level) => `<!ENTITY e${level} '&e${level + 1};'>`).join("");
  const error = await failure(`${IMPORTS}ET.XML("<!DOCTYPE a [${chain}]><a>&e0;</a>")`);
  expect(error.message).toContain("limit on input amplification");
  expect(await run(`${IMPORTS}len(ET.XML('<a>' * 20000 + '</a>' * 20000).findall('.//a'))`)).toBe(19999);
});

test("an external XML entity is undefined", async () => {
  const error = await failure(`${IMPORTS}ET.XML("<!DOCTYPE a [<!ENTITY e SYSTEM 'notes.txt'>]><a>&e;</a>")`);
  expect(error.message).toContain("undefined entity");
});

test("an HTML handler may call a tool", async () => {
  const code = `${IMPORTS}
pages = []
class Links(html.parser.HTMLParser):
    def handle_starttag(self, tag, attributes):
        pages.append(fetch(dict(attributes)["href"]))
Links().feed("<a href=x><a href=y>")
pages`;
  expect(await run(code, { functions: { fetch: async (name) => `page ${name}` } })).toEqual(["page x", "page y"]);
});

test("a ZIP entry cannot be extracted outside its folder, and a bomb meets the memory limit", async () => {
  const archive = "import io, zipfile\narchive = zipfile.ZipFile(io.BytesIO(), 'w', zipfile.ZIP_DEFLATED)\n";
  const os = createOs({ mounts: { "/tmp": memoryFileSystem() } });
  const escaping = `${archive}archive.writestr('../../etc/x', 'a')\narchive.extract('../../etc/x', '/tmp/out')`;
  expect(await run(escaping, { os })).toBe("/tmp/out/etc/x");
  const bomb = `${archive}archive.writestr('a', bytes(2**22))\n[archive.read('a') for _ in range(100)]`;
  expect((await failure(bomb, { limits })).limit).toBe("maxMemory");
});
