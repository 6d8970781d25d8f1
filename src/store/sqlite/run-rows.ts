// Reading and writing the rows of one run. The caller provides the transaction.
import { type NewRun, seal } from "../records.js";
import type { Rule } from "../run-rules.js";
import type { Change, Decisions } from "../store.js";
import { pagesOf } from "../stored-parts.js";
import type { Database } from "./database.js";

type PartName = "plan" | "snapshot" | "session" | "result";
type PagesName = "journal" | "output";

/** Whose a run or schedule is, as its row says. */
export interface Belonging {
  readonly config: string;
  readonly variables: string | null;
}

/** False if a run with that id exists. */
export function insertRun(database: Database, { config, variables }: Belonging, run: NewRun): boolean {
  const { id, owner, createdAt, plan } = run;
  const added = database.change(
    `INSERT OR IGNORE INTO runs (id, config, variables, owner, schedule, status, created_at, due_at)
     VALUES (?, ?, ?, ?, ?, 'queued', ?, ?)`,
    ...[id, config, variables, owner, plan.schedule ?? null, createdAt, createdAt],
  );
  if (added > 0) writePart(database, id, "plan", seal(plan));
  return added > 0;
}

export function applyChange(database: Database, id: string, change: Change): void {
  if (change.status) database.change("UPDATE runs SET status = ? WHERE id = ?", change.status, id);
  if (change.session) writePart(database, id, "session", change.session);
  if (change.snapshot) {
    clearJournal(database, id);
    writePart(database, id, "snapshot", change.snapshot);
  }
  if (change.journal?.length) {
    addPage(database, id, "journal", seal(change.journal));
    database.change("UPDATE runs SET journal_pages = journal_pages + 1 WHERE id = ?", id);
  }
  for (const page of pagesOf(change.output ?? "")) addPage(database, id, "output", page);
  for (const call of change.calls ?? []) {
    database.change("INSERT OR REPLACE INTO calls (run, id, content) VALUES (?, ?, ?)", id, call.id, seal(call));
  }
}

/** False if the run has finished or is gone, or if the rule leaves it as it is. */
export function applyRule(database: Database, id: string, rule: Rule): boolean {
  const [row] = database.rows<{ lease: unknown }>("SELECT lease FROM runs WHERE id = ? AND finished_at IS NULL", id);
  const transition = row && rule({ isHeld: row.lease !== null, decisions: readDecisions(database, id) });
  if (!transition) return false;
  const { change, custody, decision } = transition;
  applyChange(database, id, change);
  if (decision) {
    const sql = "INSERT INTO decisions (run, call, approved) VALUES (?, ?, ?)";
    database.change(sql, id, decision.call, decision.approved ? 1 : 0);
  }
  if (custody.kind === "resting") {
    database.change("UPDATE runs SET lease = NULL, due_at = ? WHERE id = ?", custody.dueAt ?? null, id);
  } else if (custody.kind === "finished") {
    database.change("UPDATE runs SET finished_at = ?, lease = NULL, due_at = NULL WHERE id = ?", Date.now(), id);
    clearJournal(database, id);
    database.change("DELETE FROM parts WHERE run = ? AND name = 'snapshot'", id);
    if (custody.result) writePart(database, id, "result", seal(custody.result));
  }
  return true;
}

function writePart(database: Database, id: string, name: PartName, content: string | Uint8Array): void {
  const value = typeof content === "string" ? content : Buffer.from(content.buffer, content.byteOffset, content.length);
  database.change("INSERT OR REPLACE INTO parts (run, name, content) VALUES (?, ?, ?)", id, name, value);
}

export const readPart = (database: Database, id: string, name: PartName): unknown =>
  database.contents("SELECT content FROM parts WHERE run = ? AND name = ?", id, name).at(0);

export function readBytes(database: Database, id: string, name: PartName): Uint8Array | undefined {
  const content = readPart(database, id, name);
  if (content === undefined) return undefined;
  // Anything but a blob is damage, which the sandbox reports when it tries to load it.
  return content instanceof ArrayBuffer ? new Uint8Array(content) : Buffer.from(String(content));
}

export const readJournal = (database: Database, id: string): unknown[] =>
  database.contents("SELECT content FROM pages WHERE run = ? AND name = 'journal' ORDER BY position", id);

export const readCalls = (database: Database, id: string): unknown[] =>
  database.contents("SELECT content FROM calls WHERE run = ?", id);

export function readDecisions(database: Database, id: string): Decisions {
  const rows = database.rows<{ call: number; approved: number }>("SELECT * FROM decisions WHERE run = ?", id);
  return new Map(rows.map(({ call, approved }) => [call, approved === 1]));
}

function addPage(database: Database, id: string, name: PagesName, content: string): void {
  database.change("INSERT INTO pages (run, name, content) VALUES (?, ?, ?)", id, name, content);
}

function clearJournal(database: Database, id: string): void {
  database.change("DELETE FROM pages WHERE run = ? AND name = 'journal'", id);
  database.change("UPDATE runs SET journal_pages = 0 WHERE id = ?", id);
}
