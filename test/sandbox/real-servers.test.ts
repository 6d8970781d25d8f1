// First attempts at ordinary tasks, against servers that people really use.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { everything } from "../fixtures/everything.js";
import { workspace } from "../fixtures/workspace.js";

const programOf = (name: string): string =>
  createRequire(import.meta.url).resolve(`@modelcontextprotocol/server-${name}/dist/index.js`);

test("scripts read, write, chain and resume on the filesystem, memory and everything servers", async () => {
  const box = workspace();
  const folder = dirname(box.file("region,amount\nnorth,10\nsouth,20.5\nnorth,5\n", "files/sales.csv"));
  const graph = join(box.folder, "graph.jsonl");
  const agent = await box.start({
    files: { command: process.execPath, args: [programOf("filesystem"), folder] },
    memory: { command: process.execPath, args: [programOf("memory")], env: { MEMORY_FILE_PATH: graph } },
    everything: await everything(),
  });
  const at = (name: string): string => JSON.stringify(join(folder, name));

  const totals = await agent.value(`import csv, io
from collections import Counter
totals = Counter()
for row in csv.DictReader(io.StringIO(read_text_file(path=${at("sales.csv")})["content"])):
    totals[row["region"]] += float(row["amount"])
memory.create_entities([{"name": k, "entity_type": "region", "observations": [f"sold {v}"]} for k, v in totals.items()])
[(entity["name"], entity["observations"]) for entity in search_nodes("north")["entities"]]`);
  expect(totals).toBe("[('north', ['sold 15.0'])]");
  expect(readFileSync(graph, "utf8")).toContain('"name":"south","entityType":"region","observations":["sold 20.5"]');

  const edit = `{"path": ${at("sales.csv")}, "edits": [{"old_text": "south", "new_text": "west"}], "dry_run": "true"}`;
  expect(await agent.value(`\`\`\`python\nprint(await editFile(${edit}))\n\`\`\``)).toContain("+west,20.5");
  expect(readFileSync(join(folder, "sales.csv"), "utf8")).toContain("south");

  const gathered = await agent.value(`import asyncio
found, lost, weather = await asyncio.gather(
    read_text_file(${at("sales.csv")}), read_text_file(${at("none")}), get_structured_content("chicago"),
    return_exceptions=True)
return "north" in found, isinstance(lost, ToolError), sorted(weather)`);
  expect(gathered).toBe("(True, True, ['conditions', 'humidity', 'temperature'])");

  expect((await agent.run("get_tiny_image()")).content).toContainEqual(
    expect.objectContaining({ type: "image", mimeType: "image/png" }),
  );

  // Moving the file a second time would fail.
  const moving = `move_file(${at("sales.csv")}, ${at("old.csv")})\nget_sum(2, 3)`;
  const { text } = await agent.run(`${moving}.content[0].text`);
  expect(text).toContain("Leave out .content[0].text.");
  const resumed = await agent.value(moving, { resume: /attempt_\w+/.exec(text)?.[0] });
  expect(resumed).toMatch(/^The sum of 2 and 3 is 5\.\nReused 2 calls/);
});
