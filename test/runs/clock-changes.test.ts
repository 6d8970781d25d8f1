import { expect, onTestFinished, test, vi } from "vitest";
import { newId, type Schedule } from "../../src/store/records.js";
import { nextTick } from "../../src/store/ticks.js";
import { place, script, worker } from "./places.js";
import { describeBothStores } from "./stores.js";

const MINUTE_MS = 60_000;
const utc = (time: string): number => Date.parse(`${time}:00Z`);

// Paris changes at 01:00 UTC. Lord Howe changes by half an hour, Havana at midnight, and St John's is half an hour off.
test.each([
  ["30 2 * * *", "Europe/Paris", ["2030-10-26T00:30", "2030-10-27T00:30", "2030-10-28T01:30"]],
  ["30 2 * * *", "Europe/Paris", ["2030-03-30T01:30", "2030-03-31T01:30", "2030-04-01T00:30"]],
  ["0 2,3 * * *", "Europe/Paris", ["2030-10-26T01:00", "2030-10-27T00:00", "2030-10-27T02:00", "2030-10-28T01:00"]],
  ["30 2,3 * * *", "Europe/Paris", ["2030-03-30T02:30", "2030-03-31T01:30", "2030-04-01T00:30"]],
  ["*/30 2 * * *", "Europe/Paris", ["2030-10-27T00:00", "2030-10-27T00:30", "2030-10-28T01:00"]],
  ["30 * * * *", "Europe/Paris", ["2030-10-26T23:30", "2030-10-27T00:30", "2030-10-27T01:30", "2030-10-27T02:30"]],
  ["30 * * * *", "Europe/Paris", ["2030-03-31T00:30", "2030-03-31T01:30", "2030-03-31T02:30"]],
  ["45 1 * * *", "Australia/Lord_Howe", ["2030-04-05T14:45", "2030-04-06T14:45", "2030-04-07T15:15"]],
  ["20,40 2 * * *", "Australia/Lord_Howe", ["2030-10-04T16:10", "2030-10-05T15:40", "2030-10-05T15:50"]],
  ["30 1 * * *", "America/St_Johns", ["2030-11-02T04:00", "2030-11-03T04:00", "2030-11-04T05:00"]],
  ["0 0 * * *", "America/Havana", ["2030-03-09T05:00", "2030-03-10T05:00", "2030-03-11T04:00"]],
  ["0 0 * * *", "America/Havana", ["2030-11-02T04:00", "2030-11-03T04:00", "2030-11-04T05:00"]],
])("%s in %s fires at %j, from whichever moment it is asked", (cron, timeZone, times) => {
  const ticks = times.map(utc);
  const moments = ticks.slice(1).flatMap((tick, index) => [ticks[index], ticks[index] + 1, tick - 1]);
  for (let time = ticks[0]; time < Math.max(...ticks); time += 25 * MINUTE_MS) moments.push(time);
  expect(moments.map((after) => nextTick({ timing: { cron, timeZone }, createdAt: 0 }, after))).toEqual(
    moments.map((after) => ticks.find((tick) => tick > after)),
  );
});

test("a tick that is months away is given by the clock of its own day", () => {
  const yearly = { timing: { cron: "30 2 27 10 *", timeZone: "Europe/Paris" }, createdAt: 0 };
  expect(nextTick(yearly, utc("2030-01-01T00:00"))).toBe(utc("2030-10-27T00:30"));
  expect(nextTick(yearly, utc("2030-10-27T01:10"))).toBe(utc("2031-10-27T01:30"));
});

describeBothStores("on the night when the clocks go back", (kind) => {
  const inParis = (cron: string): Schedule => ({
    ...{ version: 1, id: newId("schedule"), owner: "ann", script, timing: { cron, timeZone: "Europe/Paris" } },
    ...{ paused: false, createdAt: Date.now() },
  });

  test("a daily schedule fires once and an hourly one twice, though the server starts in between", async () => {
    onTestFinished(() => void vi.useRealTimers());
    const { open } = place(kind);
    vi.setSystemTime(utc("2030-10-27T00:10"));
    const store = await open();
    const [daily, resumed, hourly] = ["30 2 * * *", "30 2 * * *", "31 * * * *"].map(inParis);
    for (const schedule of [daily, resumed, hourly]) await store.schedules.save(schedule);

    /** Starts a server at this time, and gives the schedules that have fired once the hourly one, which is last, has. */
    const firedAt = async (time: string): Promise<unknown[]> => {
      vi.setSystemTime(utc(time));
      const server = await open();
      const { leases, stop } = worker(server);
      const isHourly = async (id: string) => (await store.runs.summary(id))?.schedule === hourly.id;
      const hasHourly = async () => (await Promise.all(leases.map(({ id }) => isHourly(id)))).includes(true);
      await vi.waitUntil(hasHourly, { timeout: 20_000 });
      await stop();
      for (const lease of leases) await lease.finish({ status: "succeeded" }, {});
      await server.close();
      const runs = await store.runs.list({ limit: 9 });
      return runs.flatMap(({ createdAt, schedule }) => (createdAt >= utc(time) ? [schedule] : [])).sort();
    };

    expect(await firedAt("2030-10-27T01:10")).toEqual([daily.id, resumed.id, hourly.id].sort());
    await store.schedules.save({ ...resumed, paused: true });
    await store.schedules.save(resumed);
    expect(await firedAt("2030-10-27T01:40")).toEqual([hourly.id]);
  });
});
