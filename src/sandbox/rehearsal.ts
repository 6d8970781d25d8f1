import type { CallOutcome } from "../store/journal.js";
import { type CallRequest, type Job, SCRIPT_NAME } from "./protocol.js";

const CODE = `import asyncio
import json

def label(row, width=4):
    return f"{row['id']:>{width}} {row['name'].strip()}"

rows = fetch("a", limit=2)
await asyncio.gather(*[fetch(row["name"]) for row in rows])
totals = {}
for row in sorted(rows, key=lambda row: -row["id"]):
    if row.get("id") > 0 and "name" in row:
        totals[row["name"]] = totals.get(row["name"], 0) + row["id"] * 1.5
try:
    print(", ".join(label(row) for row in rows[:2]), json.dumps(totals))
except ValueError as error:
    print(str(error))
{"count": len(rows), "sum": sum(totals.values()), "names": [name for name, _ in totals.items()]}`;

/**
 * A script that does a little of what most scripts do, and reaches nothing outside its process. Each part of the
 * interpreter is slow the first time, and a process that has run this has most of that behind it.
 */
export function rehearsal(limits: Job["settings"]["limits"]): Job {
  const query = { name: "query", scriptName: "query", required: true, types: new Set(["string"] as const) };
  const tools = new Map([["fetch", { parameters: [query], acceptsOtherKeywords: true }]]);
  return {
    source: { code: CODE, scriptName: SCRIPT_NAME, inputs: [], tools },
    settings: { limits, mounts: {}, env: {} },
    check: "certain",
    isDurable: false,
  };
}

export const rehearsedOutcome = ({ id }: CallRequest): CallOutcome => ({
  id,
  value: { kind: "json", source: '[{"id": 1, "name": "a"}, {"id": 2, "name": "b"}]' },
});
