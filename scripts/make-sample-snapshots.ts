/**
 * Makes the snapshots that every later build must resume, from the cases in conformance/snapshots.
 *
 *     npm run bundle && npx tsx scripts/make-sample-snapshots.ts RELEASE
 *
 * Then add their checksums to test/samples.sha256.
 */
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { conformanceCases } from "../conformance/harness/cases.js";
import { Program, Session } from "../interpreter/index.js";
import { allKinds, allStaticNames } from "../interpreter/objects/kinds.js";
import { seal, unseal } from "../interpreter/snapshot/container.js";
import type { Document } from "../interpreter/snapshot/document.js";
import { projectRoot } from "./files.js";

const release = process.argv[2];
if (!/^\d+\.\d+\.\d+$/.test(release ?? "")) {
  console.error("Name the release that the samples are for, such as 0.1.0");
  process.exit(2);
}
const folder = join(projectRoot, "test", "library", "samples", release);
if (existsSync(folder)) throw new Error(`${folder} exists, and the samples of a release are never changed.`);
mkdirSync(folder, { recursive: true });
const save = (name: string, content: Uint8Array | string): void => writeFileSync(join(folder, name), content);

for (const { name, source, expected } of conformanceCases()) {
  if (!name.startsWith("snapshots/")) continue;
  let printed = "";
  const step = Program.compile(source).start({
    print: (text) => {
      printed += text;
    },
    pauses: { afterPrint: true },
    clock: { now: () => 0 },
    random: (length) => new Uint8Array(length),
  });
  if (!expected?.startsWith(printed)) throw new Error(`${name} does not begin as it does on CPython`);
  save(`${name.slice("snapshots/".length)}.step`, step.dump());
  save(`${name.slice("snapshots/".length)}.out`, expected.slice(printed.length));
}

save("doubling.program", Program.compile("x * 2").dump());

const calls = Program.compile("import asyncio\nawait asyncio.gather(f(), f((1, 2.0), key={3}))");
const first = calls.start({ functions: ["f"], limits: { maxToolCalls: 2 } });
if (first.kind === "call") save("second-call.signed", first.resume({ pending: true }).dump({ key: "sample" }));

// A session that also lists every kind, field and static object, so that it stops loading if one loses its name.
const session = new Session();
await session.feed("total = 41");
const document = unseal("session", session.dump()) as Document; // It has just been written as one.
for (const kind of allKinds()) document.shapes.push([kind.name, ...kind.fields]);
for (const name of allStaticNames()) document.objects.push(["static", name]);
save("all-names.session", seal("session", document));
