import { describe, expect, onTestFinished, test } from "vitest";
import { FAULTS, FaultRig, MAX_CONCURRENCY } from "../../bench/middleware/fault-rig.js";
import { allTestsNeed, posix, redisServer } from "../fixtures/parts.js";

describe.each(["sqlite", "redis"] as const)("a wide fan-out in %s", (store) => {
  allTestsNeed(posix);
  if (store === "redis") allTestsNeed(redisServer);

  test(`doubles and loses no write through: ${FAULTS[store].join(", ")}`, { timeout: 200_000 }, async () => {
    const rig = await FaultRig.start(store, 2);
    onTestFinished(() => rig.close());
    let interrupted = 0;
    for (const [index, fault] of FAULTS[store].entries()) {
      const { doubled, lost, late, unknown } = await rig.strike(fault, 5 + 11 * index);
      expect({ fault, doubled, lost }).toEqual({ fault, doubled: 0, lost: 0 });
      expect(late).toBeLessThanOrEqual(fault === "suspension" ? 1 : 0);
      expect(unknown).toBeLessThanOrEqual(fault === "graceful stop" ? 0 : MAX_CONCURRENCY);
      interrupted += unknown;
    }
    // Otherwise the faults have missed the moments that matter.
    expect(interrupted).toBeGreaterThan(0);
  });
});
