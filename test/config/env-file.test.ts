import { expect, test } from "vitest";
import { loadConfig } from "../../src/config/load.js";
import { workspace } from "../fixtures/workspace.js";

async function read(content: string | Uint8Array): Promise<{ env: unknown; warnings: readonly string[] }> {
  const box = workspace();
  const s = { command: "x", envFile: box.file(content, "s.env") };
  const { servers, warnings } = await loadConfig(box.file({ mcpServers: { s } }), {});
  const { endpoint } = servers[0];
  return { env: "env" in endpoint && endpoint.env, warnings };
}

test.each(["\n", "\r\n", "\r"])("blank lines and comments cost no variable, with %j as the line end", async (end) => {
  const text = ["A=1", "  ", "B=2", "  # note", "C=3", "\t", "\t# D=4", "\u00a0", '  E="x', 'y"', "# end"].join(end);
  const expected = { env: { A: "1", B: "2", C: "3", E: "x\ny" }, warnings: [] };
  expect(await read(text)).toEqual(expected);
  expect(await read(Buffer.from(`\uFEFF${text}`, "utf16le"))).toEqual(expected);
});

test.each([
  ["export A = 1 # note", { A: "1" }],
  ['A="a # b" # it\'s "so"', { A: "a # b" }],
  ["A=\nB=\n\nC=''", { A: "", B: "", C: "" }],
  ["A=it's\nB=it's", { A: "it's", B: "it's" }],
  ['A="x\\ny"\nB=\'x\\ny\'\nC=`"x"`', { A: "x\ny", B: "x\\ny", C: '"x"' }],
  ['A="C:\\repo\\"\nB="x"', { A: "C:\\repo\\", B: "x" }],
  ['A={"a":"b"}\nB=a=b: c', { A: '{"a":"b"}', B: "a=b: c" }],
  ['A="x";', { A: "x" }],
  ['A="1\nB=2\n\n# 3"', { A: "1\nB=2\n\n# 3" }],
  ["Logging:Level=1\nP(X86)=2\nÄ=3\na.b-c=4", { "Logging:Level": "1", "P(X86)": "2", Ä: "3", "a.b-c": "4" }],
  ["A=1\nA=2", { A: "2" }],
])("%j reads as it did in 0.1.0", async (text, env) => {
  expect(await read(text)).toEqual({ env, warnings: [] });
});

test("a line that cannot be read is named by its number, and costs no other", async () => {
  const { env, warnings } = await read('A="1\n2"\nsk-pasted-key\nB=2\nset C=3\nD="open\nE=5\n');
  expect(env).toEqual({ A: "1\n2", B: "2", D: '"open', E: "5" });
  expect(warnings).toEqual([
    expect.stringMatching(/server "s", envFile: .*s\.env:3: this line is not NAME=value/),
    expect.stringMatching(/s\.env:5: this line is not NAME=value/),
    expect.stringMatching(/s\.env:6: the quotes of D/),
  ]);
  expect(warnings.join()).not.toContain("pasted");
});
