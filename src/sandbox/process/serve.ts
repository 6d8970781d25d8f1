// What a process of the pool does. Its argument, if it has one, is the descriptor of the file of claims.
import { Program } from "skillful-mcp/interpreter";
import { IdleMemory } from "../../waiting/idle-memory.js";
import { Claims } from "../claims.js";
import type { Order } from "../protocol.js";
import { Scheduler } from "./scheduler.js";

const descriptor = process.argv.at(2);
const memory: IdleMemory = new IdleMemory(() => scheduler.isIdle);
const scheduler = new Scheduler(
  (message, onSent) => {
    if (message.kind === "session" && !message.isLive) memory.noteFreed();
    else memory.noteWork();
    // A message that cannot be sent means that the server has gone, which `disconnect` deals with.
    process.send?.(message, onSent);
  },
  descriptor === undefined ? undefined : new Claims(Number(descriptor)),
);

// The interpreter is slow the first time. A spare should have that behind it, and no script should be blamed for it.
const first = Program.compile("len([1 + 1])");
first.check();
first.start();

process.on("message", (order: Order) => scheduler.obey(order));
process.on("disconnect", () => process.exit());
if (!process.connected) process.exit();
