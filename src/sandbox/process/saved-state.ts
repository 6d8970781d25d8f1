// The bytes of a checkpoint or a session: a digest, the header's length, the header as JSON, and the snapshot.
// A large session has a second digest, length and header in front of those, which hold its history.

import { createHash } from "node:crypto";
import { SnapshotError } from "skillful-mcp/interpreter";
import { type CallRequest, DIGEST_BYTES } from "../protocol.js";
import type { History } from "./feeds.js";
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
/** Release 0.1.0 refuses this version, where it would otherwise have loaded older variables. */
const HISTORY_VERSION = 2;
const HEADER_START = DIGEST_BYTES + 4;

const digestOf = (header: Uint8Array): Buffer => createHash("sha256").update(header).digest();

function framed(fields: object, body: Uint8Array): Uint8Array {
  const header = Buffer.from(JSON.stringify(fields));
  const length = Buffer.alloc(4);
  length.writeUInt32LE(header.length);
  return Buffer.concat([digestOf(header), length, header, body]);
}

/** The header's JSON, and where the body starts. */
function unframed(bytes: Uint8Array): { json: string; headerEnd: number } {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const headerEnd = HEADER_START + (buffer.length < HEADER_START ? 0 : buffer.readUInt32LE(DIGEST_BYTES));
  const header = buffer.subarray(HEADER_START, headerEnd);
  if (!digestOf(header).equals(buffer.subarray(0, DIGEST_BYTES))) throw new SnapshotError("it is damaged");
  return { json: header.toString(), headerEnd };
}

export const encodeState = ({ snapshot, overlay, pending, printed }: SavedState): Uint8Array =>
  framed({ version: VERSION, overlay, pending, printed }, snapshot);

export function decodeState(bytes: Uint8Array): SavedState {
  const { json, headerEnd } = unframed(bytes);
  const { version, overlay, pending, printed } = JSON.parse(json);
  if (version !== VERSION) throw new SnapshotError("it was written by a newer release");
  return { snapshot: bytes.subarray(headerEnd), overlay, pending, printed };
}

export const encodeHistory = (history: History): Uint8Array =>
  framed({ version: HISTORY_VERSION, history }, new Uint8Array());

/** Parts a session's bytes into its history, if it has one, and the state that the history starts from. */
export function splitHistory(bytes: Uint8Array): { history?: History; head: Uint8Array; base: Uint8Array } {
  const { json, headerEnd } = unframed(bytes);
  const { version, history } = JSON.parse(json);
  const baseStart = version === HISTORY_VERSION ? headerEnd : 0;
  return {
    history: baseStart > 0 ? history : undefined,
    head: bytes.subarray(0, baseStart),
    base: bytes.subarray(baseStart),
  };
}
