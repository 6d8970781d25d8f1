import { expect, test } from "vitest";
import { described, searchOf } from "../fixtures/finding.js";
import { workspace } from "../fixtures/workspace.js";

test("the ranking by words knows skills, deprecated tools, our own tools and hopeless queries", async () => {
  const box = workspace();
  const issue = described("create_issue", "Create an issue.");
  const reports = Array.from({ length: 12 }, (_, n) => described(`report_${n}`, "Rows in the given order."));
  const agent = await box.start(
    {
      hub: box.server({ tools: [described("create_issue", "Create an issue, as in the forge and any other forge.")] }),
      "forge-mcp": box.server({ tools: [issue] }),
      shop: box.server({
        tools: [
          described("read_file", "Read a file. DEPRECATED: use read_text instead."),
          described("read_text", "Gives what a file holds, as text in any of several encodings."),
          described("audit", "Deprecated packages are listed."),
          described("install", "Adds packages to the project and its lock."),
          described("start_suite", "Run the tests."),
          described("drop_job", "Cancel a job, or stop one of its runs."),
          ...reports,
        ],
      }),
    },
    { settings: { runs: { allowSchedules: true } } },
  );
  for (const skill_name of ["hub", "forge-mcp", "shop"]) await agent.call("use_skill", { skill_name });
  const search = searchOf(agent);

  expect((await search("create an issue in forge")).names[0]).toBe("forge_mcp_create_issue");
  expect((await search("read file")).names).toEqual(["read_text", "read_file"]);
  expect((await search("read_file")).names[0]).toBe("read_file");
  expect((await search("deprecated packages")).names).toEqual(["audit", "install", "read_file"]);

  const tests = await search("run tests");
  expect(tests.names[0]).toBe("start_suite");
  expect(tests.text.match(/\[runs\]/g)).toHaveLength(2);
  expect((await search("cancel run")).names[0]).toBe("cancel_run");
  expect((await search("pause schedule")).names[0]).toBe("pause_schedule");

  const hopeless = await search("order a birthday cake");
  expect(hopeless.text).toMatch(/^No tool matches well/);
  expect(hopeless.names).toHaveLength(3);
  expect((await search("order of rows")).names).toHaveLength(10);
});
