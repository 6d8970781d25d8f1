// The bytes of a checkpoint or a session: a digest, the header's length, the header as JSON, and the snapshot.

import { createHash } from "node:crypto";
import { SnapshotError } from "skillful-mcp/interpreter";
import type { CallRequest } from "../protocol.js";
import type { OverlayChange } from "./files.js";
import type { PrintedSoFar } from "./kept-output.js";

export interface SavedState {
  /** The interpreter's own bytes, which have a version and a checksum of their own. */
  readonly snapshot: Uint8Array;
  readonly overlay: readonly OverlayChange[];
  /** The calls whose outcomes the script has yet to get. */
  readonly pending: readonly CallRequest[];
  /** Absent from a session, and from the checkpoints of release 0.1.0. */
  readonly printed?: PrintedSoFar | undefined;
}

const VERSION = 1;
const DIGEST_BYTES = 32;
const HEADER_START = DIGEST_BYTES + 4;

const digestOf = (header: Uint8Array): Buffer => createHash("sha256").update(header).digest();

export function encodeState({ snapshot, overlay, pending, printed }: SavedState): Uint8Array {
  const header = Buffer.from(JSON.stringify({ version: VERSION, overlay, pending, printed }));
  const length = Buffer.alloc(4);
  length.writeUInt32LE(header.length);
  return Buffer.concat([digestOf(header), length, header, snapshot]);
}

export function decodeState(bytes: Uint8Array): SavedState {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const headerEnd = HEADER_START + (buffer.length < HEADER_START ? 0 : buffer.readUInt32LE(DIGEST_BYTES));
  const header = buffer.subarray(HEADER_START, headerEnd);
  if (!digestOf(header).equals(buffer.subarray(0, DIGEST_BYTES))) throw new SnapshotError("it is damaged");
  const { version, overlay, pending, printed } = JSON.parse(header.toString());
  if (version !== VERSION) throw new SnapshotError("it was written by a newer release");
  return { snapshot: bytes.subarray(headerEnd), overlay, pending, printed };
}
