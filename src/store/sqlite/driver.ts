import { messageOf } from "../../errors/user-error.js";
import { StoreFailure } from "../store.js";

/** Loads `libsql` before anything that imports it. Its binary is a package of its own, which some platforms lack. */
export async function loadDriver(): Promise<void> {
  try {
    await import("libsql");
  } catch (error) {
    const [cause] = messageOf(error).split("\n");
    throw new StoreFailure(
      `Runs, schedules and long output cannot be stored, because the package libsql has no working binary for ` +
        `${process.platform}-${process.arch} here (${cause}). If optional dependencies were left out, install again ` +
        "with them. Otherwise use Redis, by setting settings.runs.redisUrl.",
      false,
    );
  }
}
