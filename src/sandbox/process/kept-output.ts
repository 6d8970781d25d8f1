// The server holds and stores all that a script's process sends it, so how much that is must not be up to the script.
import type { Ending } from "../protocol.js";

const MOST_PRINTED_CHARS = 8 * 2 ** 20;
const MOST_VALUE_CHARS = 24 * 2 ** 20;
const MOST_ERROR_CHARS = 2 ** 20;
const TAIL_CHARS = 2 ** 14;

/** How far a script's printing has come. A checkpoint holds it. */
export interface PrintedSoFar {
  readonly chars: number;
  /** The end of what was printed past the limit. */
  readonly tail: string;
}

/** Lets the start of a script's output through as it comes, and of the rest only its end. */
export class KeptOutput {
  soFar: PrintedSoFar = { chars: 0, tail: "" };

  /** The part of newly printed text that is to be sent now. */
  admit(text: string): string {
    const { chars, tail } = this.soFar;
    const room = MOST_PRINTED_CHARS - chars;
    const surplus = text.slice(Math.max(room, text.length - TAIL_CHARS, 0));
    this.soFar = { chars: chars + text.length, tail: shortened(tail + surplus) };
    if (text.length <= room) return text;
    if (room < 0) return "";
    return `${text.slice(0, room).toWellFormed()}\n[Of the output past ${MOST_PRINTED_CHARS} characters, only the end is kept.]\n`;
  }

  /** What is still to be sent when the script has ended. */
  rest(): string {
    const { chars, tail } = this.soFar;
    const dropped = chars - MOST_PRINTED_CHARS - tail.length;
    return (dropped > 0 ? gap(dropped) : "") + tail.toWellFormed();
  }
}

/** The ending, with the middle taken out of any text that is too long to keep. */
export function keptEnding(ending: Ending): Ending {
  if (ending.kind === "value") {
    const [text, extraText] = [ending.text, ending.extraText].map(
      (each) => each && withoutMiddle(each, MOST_VALUE_CHARS),
    );
    return { ...ending, text, extraText };
  }
  if (ending.kind !== "error") return ending;
  const [message, traceback] = [ending.message, ending.traceback].map((text) => withoutMiddle(text, MOST_ERROR_CHARS));
  return { ...ending, message, traceback };
}

/** Only now and then, since cutting at every print would copy the tail each time. */
const shortened = (tail: string): string => (tail.length > 2 * TAIL_CHARS ? tail.slice(-TAIL_CHARS) : tail);

const gap = (chars: number): string => `[… ${chars} characters were not kept …]\n`;

function withoutMiddle(text: string, most: number): string {
  if (text.length <= most) return text;
  return `${text.slice(0, most - TAIL_CHARS)}\n${gap(text.length - most)}${text.slice(-TAIL_CHARS)}`.toWellFormed();
}
