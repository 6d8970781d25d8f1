/** Native work that cannot pause halfway, but can be given up and done again where it holds no other script up. */
import { type Outcome, pause, step, suspend } from "./pause.js";
import { vm } from "./vm.js";

/** What `Host.guard` throws when `vm.isRepeatable` and the work outlasts the host's patience. */
export const GIVEN_UP = Symbol("given up");

/**
 * Declares an operation that uses `Host.guard`, changes nothing and runs no script code. If it is slow, the script
 * pauses before it, and does it in full when resumed. Snapshots hold its name and its arguments.
 */
export function repeatable<Args extends unknown[], Result>(
  name: string,
  operation: (...args: Args) => Result,
): (...args: Args) => Outcome<Result> {
  const again = step<unknown, Args, Result>(`${name}.again`, (_, args) => operation(...args));
  return (...args) => {
    vm.isRepeatable = true;
    vm.givesUpAt = Number.POSITIVE_INFINITY;
    try {
      return operation(...args);
    } catch (thrown) {
      if (thrown !== GIVEN_UP) throw thrown;
      pause("checkpoint");
      return suspend(again, args);
    } finally {
      vm.isRepeatable = false;
    }
  };
}
