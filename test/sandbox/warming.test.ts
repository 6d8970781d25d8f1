import { expect } from "vitest";
import { posix, testNeeding } from "../fixtures/parts.js";
import { calledTools, eventually, poolProcesses, shop } from "../fixtures/shop.js";
import { workspace } from "../fixtures/workspace.js";

testNeeding(posix)(
  "a look at a skill starts its server and one process of the pool, and a listing starts neither",
  async () => {
    const box = workspace();
    const servers = shop(box);
    await (await box.start(servers)).value('price("x")');
    const agent = await box.start(servers);
    await agent.call("list_skills", {});
    expect([poolProcesses(agent.product).length, box.seen("started").length]).toEqual([0, 1]);

    for (const _look of [1, 2]) await agent.call("use_skill", { skill_name: "shop" });
    await eventually(() => box.seen("started").length === 2);
    expect(poolProcesses(agent.product)).toHaveLength(1);
    expect(await agent.value('print(price("x"))')).toBe("{'cents': 250}");
    expect(calledTools(box)).toEqual(["price", "price"]);
  },
);
