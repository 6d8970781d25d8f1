import { expect, onTestFinished, test, vi } from "vitest";
import { Toolset } from "../../src/skills/catalog/toolset.js";
import { tool } from "../fixtures/scripted.js";
import { workspace } from "../fixtures/workspace.js";
import { call, eventually, openRegistry } from "./fixtures/registry.js";

test("a large catalog is indexed before any search, and again when it changes", async () => {
  const indexed = vi.spyOn(Toolset.prototype, "indexed");
  onTestFinished(() => indexed.mockRestore());
  const box = workspace();
  const reports = Array.from({ length: 400 }, (_, number) => tool(`report_${number}`));
  const grow = tool("grow", { adds: tool("take_screenshot") });
  const registry = await openRegistry(box, { big: box.server({ tools: [...reports, grow] }) });
  const latestIndexFinds = (name: string): Promise<unknown> =>
    eventually(async () =>
      expect((await indexed.mock.results.at(-1)?.value)?.search(name, 1).tools).toMatchObject([{ name }]),
    );

  registry.start();
  registry.keepSearchReady();
  await latestIndexFinds("grow");
  await call(registry, "grow");
  await latestIndexFinds("take_screenshot");
});
