import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Where each side keeps its number in the file. */
const BEGUN = 0;
const WITHDRAWN = 8;

/**
 * Settles whether a process begins a script or the server takes it back. Messages cannot, since a process that is inside
 * a long native operation reads none, so the two share a file without a name.
 *
 * A process's scripts are numbered in the order in which it begins them. Each side writes its own number and then reads
 * the other's, so at least one of them sees what the other has done, and no script runs twice.
 */
export class Claims {
  private readonly buffer = Buffer.alloc(8);

  constructor(readonly descriptor: number) {}

  /** Throws if there is no folder for temporary files that can be written to. */
  static create(): Claims {
    const folder = mkdtempSync(join(tmpdir(), "skillful-mcp-"));
    try {
      const claims = new Claims(openSync(join(folder, "claims"), "w+"));
      claims.write(BEGUN, 0);
      claims.write(WITHDRAWN, 0);
      return claims;
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }

  /** The last script that the process has come to. */
  get begun(): number {
    return this.read(BEGUN);
  }

  /** For the process: whether it may begin the script. */
  begin(script: number): boolean {
    this.write(BEGUN, script);
    return script > this.read(WITHDRAWN);
  }

  /** For the server: takes back the scripts up to `last`. Those after the number that it gives will never begin. */
  withdraw(last: number): number {
    this.write(WITHDRAWN, last);
    return this.begun;
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private read(position: number): number {
    readSync(this.descriptor, this.buffer, 0, 8, position);
    return this.buffer.readDoubleLE();
  }

  private write(position: number, script: number): void {
    this.buffer.writeDoubleLE(script);
    writeSync(this.descriptor, this.buffer, 0, 8, position);
  }
}
