import { expect, test } from "vitest";
import { checkedTiming, nextTick } from "../../src/store/ticks.js";
import { crash, eventually, jsonOf, recipients, shop } from "../fixtures/shop.js";
import { workspace } from "../fixtures/workspace.js";
import { describeBothStores, storeSettings } from "./stores.js";

describeBothStores("a schedule", (kind) => {
  function setUp(more: object = {}) {
    const runs = storeSettings(kind, { leaseSecs: 1.5, ...more });
    const box = workspace();
    return { box, config: box.file({ mcpServers: shop(box), settings: { runs } }) };
  }

  test("made by an agent outlives its server, and fires once per tick on two others", async () => {
    const { box, config } = setUp({ allowSchedules: true });
    const first = await box.startWith(config);
    const create = `create_schedule('send(f"{n} {trigger_time}")', cron="* * * * * *", timezone="Asia/Tokyo", inputs={"n": 2**70})`;
    const { id } = await jsonOf(first, create);
    await crash(first.product);
    const [agent] = await Promise.all([box.startWith(config), box.startWith(config)]);
    await eventually(() => recipients(box).length >= 4);
    expect(await jsonOf(agent, `pause_schedule("${id}")`)).toMatchObject({ paused: true, next_run_at: null });
    const sent = recipients(box);
    expect(new Set(sent).size).toBe(sent.length);
    for (const to of sent) expect(to).toMatch(/^1180591620717411303424 \d{4}-.*\.000Z$/);

    expect((await jsonOf(agent, `resume_schedule("${id}")`)).paused).toBe(false);
    await eventually(() => recipients(box).length > sent.length + 1);
    expect(await jsonOf(agent, `[len(list_schedules()), delete_schedule("${id}"), list_schedules()]`)).toEqual([
      1,
      null,
      [],
    ]);
  });

  test("can be made only by a person, unless the settings say otherwise", async () => {
    const { box, config } = setUp();
    const command = (...args: string[]) => box.command(["runs", ...args, "--config", config]);
    const agent = await box.startWith(config);
    expect((await agent.run('create_schedule("1", every_secs=5)')).text).toMatch(/ToolError.*allowSchedules/);
    const created = await command(
      "schedule",
      box.file("send(who)", "job.py"),
      "--every",
      "1",
      "--inputs",
      '{"who":"ann"}',
    );
    const [id] = created.stdout.match(/schedule_\w+/) ?? [""];
    await eventually(() => recipients(box).includes("ann"));
    expect((await agent.run(`delete_schedule("${id}")`)).text).toMatch(/allowSchedules/);
    expect((await command("pause", id)).stdout).toMatch(/every 1 s +paused/);
    expect((await command("unschedule", id)).code).toBe(0);
    expect((await command("schedules")).stdout).toBe("There are no schedules.\n");
    expect(await command("schedule", "-c", "1 +", "--every", "1")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("SyntaxError"),
    });
  });
});

test("a schedule is its token's alone, and may name only that token's tools", async () => {
  const box = workspace();
  const tokens = { ann: { token: "ann-secret" }, bo: { token: "bo-secret", skills: [] } };
  const product = await box.listen(shop(box), { settings: { http: { tokens }, runs: { allowSchedules: true } } });
  const [ann, bo] = await Promise.all([box.connect(product, tokens.ann), box.connect(product, tokens.bo)]);
  const create = `create_schedule('send("a")', every_secs=3600)`;
  const { id } = await jsonOf(ann, create);
  expect((await bo.run(create)).text).toMatch(/name 'send' is not defined/);
  for (const change of ["pause", "delete"]) {
    expect((await bo.run(`${change}_schedule("${id}")`)).text).toMatch(/There is no schedule/);
  }
  expect([await jsonOf(bo, "list_schedules()"), await jsonOf(ann, "list_schedules()")]).toMatchObject([
    [],
    [{ paused: false }],
  ]);
});

test("a cron expression follows its time zone across a change of the clocks", () => {
  const schedule = { timing: checkedTiming({ cron: "0 9 * * *", timeZone: "Europe/Paris" }), createdAt: 0 };
  const tickAfter = (time: string): string => new Date(nextTick(schedule, Date.parse(time))).toISOString();
  expect(tickAfter("2030-03-30T00:00:00Z")).toBe("2030-03-30T08:00:00.000Z");
  expect(tickAfter("2030-03-30T08:00:00Z")).toBe("2030-03-31T07:00:00.000Z");
});

test.each([
  [{}, /either a cron/],
  [{ cron: "* * * * *", everySecs: 1 }, /not both/],
  [{ cron: "9" }, /five fields/],
  [{ cron: "61 * * * *" }, /Invalid cron/],
  [{ cron: "0 0 30 2 *" }, /Invalid cron/],
  [{ cron: "H * * * *" }, /not supported/],
  [{ cron: "* * * * *", timeZone: "Mars/Olympus" }, /Unknown time zone/],
  [{ everySecs: 0.1 }, /from 1 to/],
  [{ everySecs: 5, timeZone: "UTC" }, /only to a cron/],
])("the timing %j is refused", (request, expected) => {
  expect(() => checkedTiming(request)).toThrow(expected);
});
