import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { describeSkill, skillLine } from "../../src/skills/describe.js";
import { workspace } from "../fixtures/workspace.js";
import { eventually, openRegistry, readResource } from "./fixtures/registry.js";

test("SKILL.md folders are skills, with their files as resources", async () => {
  const box = workspace();
  box.file(
    "\uFEFF---\r\nname: invoices\r\ndescription: >\r\n  Fill in\r\n  invoices.\r\n---\r\n# How\r\nSee notes/a b.md\r\n---\r\nEnd",
    "skills/one/SKILL.md",
  );
  box.file("é", "skills/one/notes/a b.md");
  box.file(new Uint8Array([0xff, 0]), "skills/one/logo.png");
  box.file("---\ndescription: Use when: always\n---\nBody", "skills/group/two/SKILL.md");
  box.file("Just text.", "single/SKILL.md");
  const registry = await openRegistry(box, {}, { skillPaths: ["skills", "single"] });
  const catalog = await registry.catalog();

  expect(catalog.skills.map(skillLine)).toEqual([
    "- two: Use when: always",
    "- invoices: Fill in invoices.",
    "- single: Just text.",
  ]);
  expect(describeSkill(catalog, catalog.skill("invoices"), { maxChars: 1000 })).toMatch(
    /^# How.*End.*- skill:\/\/invoices\/notes\/a%20b\.md/s,
  );
  for (const uri of ["skill://invoices/notes/a%20b.md", "notes/a b.md"])
    expect(await readResource(registry, "invoices", uri)).toMatchObject([{ text: "é" }]);
  expect(await readResource(registry, "invoices", "logo.png")).toMatchObject([{ mimeType: "image/png", blob: "/wA=" }]);

  box.file("New.", "skills/three/SKILL.md");
  await eventually(async () => expect((await registry.skill("three")).instructions).toBe("New."));
});

test("nothing outside the folder or hidden in it can be read", async () => {
  const box = workspace();
  box.file("Text.", "skills/one/SKILL.md");
  box.file("KEY=1", "skills/one/.env");
  const outside = box.file("private", "skills/one-more.txt");
  symlinkSync(outside, join(box.folder, "skills/one/link"));
  const registry = await openRegistry(box, {}, { skillPaths: ["skills"] });
  expect((await registry.skill("one")).resources).toEqual([{ uri: "skill://one/SKILL.md" }]);
  for (const uri of [".env", "link", "../one-more.txt", "skill://one/%2e%2e/one-more.txt", outside, "", "a\0b"]) {
    await expect(readResource(registry, "one", uri)).rejects.toThrow(/has no resource/);
  }
});

test("a built-in skill gives way to a user's of the same name", async () => {
  const box = workspace();
  box.file("Mine.", "runs/SKILL.md");
  const registry = await openRegistry(box, {}, { skillPaths: ["runs"] });
  registry.addBuiltin({
    name: "runs",
    description: "Ours.",
    tools: [],
    callTool: async () => ({ kind: "text", text: "" }),
  });
  expect(registry.current().skills.map(skillLine)).toEqual(["- runs: Mine.", "- runs_: Ours."]);
  expect(registry.builtinName("runs")).toBe("runs_");
});

test.each(["\r", "\r\n"])("a SKILL.md whose lines end in %j keeps its front matter", async (end) => {
  const box = workspace();
  box.file(["---", "name: bills", "description: >", "  Pay", "  them.", "---", "A", "B"].join(end), "one/SKILL.md");
  const catalog = await (await openRegistry(box, {}, { skillPaths: ["one"] })).catalog();
  expect(catalog.skills.map(skillLine)).toEqual(["- bills: Pay them."]);
  expect(catalog.skill("bills").instructions).toBe("A\nB");
});
