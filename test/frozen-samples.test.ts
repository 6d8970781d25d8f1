import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import { filesUnder } from "../scripts/files.js";

const at = (path: string): URL => new URL(path, import.meta.url);

const checksumLine = (path: string): string =>
  `${createHash("sha256")
    .update(readFileSync(at(path)))
    .digest("hex")}  ${path}`;

// The samples stand for what users have stored. If this fails, restore them from git: never record them again.
test("the sample snapshots and stores are, byte for byte, those that were released", () => {
  const samples = ["library/samples", "runs/samples"]
    .flatMap((folder) => filesUnder(`test/${folder}`, "").map((path) => `${folder}/${path}`))
    .filter((path) => statSync(at(path)).isFile());
  const released = readFileSync(at("samples.sha256"), "utf8").trimEnd().split("\n");
  expect(samples.map(checksumLine).sort()).toEqual(released.sort());
});
