import type { ast } from "../../syntax/index.js";
import type { Execute } from "../code.js";
import type { Compiler } from "../compiler.js";
import { type Flow, run } from "../flow.js";
import { asFlow, branching } from "../linking.js";
import { type Capture, compilePattern } from "./patterns.js";

export function compileMatch(compiler: Compiler, node: ast.Match): Execute {
  const subject = compiler.temporary(node, "subject");
  const compileCase = (next: Flow, { pattern, guard, body }: ast.MatchCase): Flow => {
    const matches = compilePattern(compiler, pattern);
    const block = compiler.block(body);
    const matched = guard === null ? block : branching(compiler, guard, block, next);
    return asFlow(pattern, (frame) => {
      const captures: Capture[] = [];
      if (!matches(frame, frame.slots[subject] ?? null, captures)) return run(frame, next);
      for (const [bind, value] of captures) bind(frame, value);
      return run(frame, matched);
    });
  };
  const cases = node.cases.reduceRight(compileCase, undefined);
  return compiler.sequence(node, [compiler.expression(node.subject)], (frame, [value]) => {
    frame.slots[subject] = value;
    return run(frame, cases);
  }).evaluate;
}
