import { isSpecType } from "@modelcontextprotocol/client";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeMessages, MAX_MESSAGE_BYTES, SEALED } from "../../src/downstream/wire.js";
import { matcherFor } from "../../src/text/globs.js";
import { lineSplitter } from "../../src/text/lines.js";

test("lines are the same however the bytes are cut into chunks", () => {
  const line = fc.string({ unit: "grapheme" }).filter((text) => !text.includes("\n"));
  fc.assert(
    fc.property(fc.array(line), fc.integer({ min: 1, max: 9 }), (lines, size) => {
      const seen: unknown[] = [];
      const feed = lineSplitter(MAX_MESSAGE_BYTES, (whole) => seen.push(whole));
      const bytes = Buffer.from(lines.map((text) => `${text}\n`).join(""));
      for (let start = 0; start < bytes.length; start += size) feed(bytes.subarray(start, start + size));
      expect(seen).toEqual(lines);
    }),
    { seed: 7 },
  );
});

test("a handshake with nulls and no version is accepted", () => {
  const result =
    '{"protocolVersion":"2025-06-18","capabilities":{"tools":{},"prompts":null},"instructions":null,"serverInfo":{"name":"x"}}';
  const [message] = decodeMessages(`{"jsonrpc":"2.0","id":0,"error":null,"result":${result}}`);
  expect("result" in message && isSpecType.InitializeResult(message.result)).toBe(true);
});

test("a message is found after a banner with no line break, and before a carriage return", () => {
  expect(decodeMessages('Loading...{"jsonrpc":"2.0","id":3,"result":{"a":1.0}}\r')).toMatchObject([
    { id: 3, result: { [SEALED]: '{"a":1.0}' } },
  ]);
});

test.each([
  ['{"jsonrpc":"2.0","id":4,"result":{"id":9,"text":"\t"}}', [4]],
  ['{"result":{"id":9,"text":"\t"},"id":4,"jsonrpc":"2.0"}', [4]],
  ['{"jsonrpc":"2.0","id":4,"error":"just words"}', [4]],
  ['{"jsonrpc":"2.0","id":4,"method":"ping","params":{"a":"\t"}}', []],
  ['{"id":4,"level":"info"}', []],
])("%j fails the requests %j", (line, ids) => {
  expect(decodeMessages(line)).toMatchObject(ids.map((id) => ({ id, error: { code: -32603 } })));
});

test("globs match as the regular expression of the same meaning does", () => {
  const from = (characters: string): fc.Arbitrary<string> =>
    fc.string({ unit: fc.constantFrom(...characters), maxLength: 6 });
  fc.assert(
    fc.property(from("ab/*?"), from("ab/*"), (glob, text) => {
      expect(matcherFor([glob])(text)).toBe(
        new RegExp(`^${glob.replaceAll("*", ".*").replaceAll("?", ".")}$`).test(text),
      );
    }),
    { seed: 7, numRuns: 2000 },
  );
});
