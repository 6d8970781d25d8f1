// Everything that a person may read is written here. Servers and scripts choose much of that text, and with control
// characters they could redraw the terminal: show a false approval prompt, say, and conceal the real one.
import { Console } from "node:console";
import { Writable } from "node:stream";

type Stream = "stdout" | "stderr";

/** Control characters other than the tab and the line feed, and the characters that reorder a line. */
const HARMFUL = /[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu;
/** Ends any sequence and any colours that reached the terminal through a pipe, as in `run … | tee log`. */
const RESET = "\x1b[0m";
const MOST_HELD_CHARACTERS = 16 * 2 ** 20;

const endedInReturn = { stdout: false, stderr: false };
let held: { writes: Array<[Stream, string]>; characters: number } | undefined;

/**
 * Each character is judged alone, so a sequence gains nothing by coming in pieces. JSON keeps its value: the characters
 * that it allows unescaped are given its own escapes.
 */
export function harmless(text: string): string {
  return text
    .replace(/\r\n?/g, "\n")
    .replace(HARMFUL, (character) =>
      character < " " ? "\uFFFD" : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
}

/** For our own text, wherever it goes: a log or a listing that is saved is shown on a terminal later. */
export function write(stream: Stream, text: string): void {
  const continuesLineEnd = endedInReturn[stream] && text.startsWith("\n");
  if (text !== "") endedInReturn[stream] = text.endsWith("\r");
  send(stream, harmless(continuesLineEnd ? text.slice(1) : text));
}

/** A script's output is data, which a file or a program gets exactly as it was printed. */
export function writeScriptOutput(stream: Stream, text: string): void {
  if (process[stream].isTTY) write(stream, text);
  else send(stream, text);
}

function send(stream: Stream, text: string): void {
  if (!held) {
    process[stream].write(text);
    return;
  }
  if (process[stream].isTTY) held.characters += text.length;
  if (!process[stream].isTTY || held.characters <= MOST_HELD_CHARACTERS) held.writes.push([stream, text]);
}

/** A `console` that writes through here. Its `log` goes to this stream. */
export function harmlessConsole(logStream: Stream): Console {
  const writable = (stream: Stream): Writable =>
    new Writable({
      decodeStrings: false,
      write(text: string, _encoding, done): void {
        write(stream, text);
        done();
      },
    });
  return new Console(writable(logStream), writable("stderr"));
}

/** Lets `ask` start on a fresh line, and holds all other output back until it has ended. One may run at a time. */
export async function withTerminalAlone<Answer>(ask: () => Promise<Answer>): Promise<Answer> {
  const hold: typeof held = { writes: [], characters: 0 };
  const release = (): void => {
    held = undefined;
    for (const [stream, text] of hold.writes) send(stream, text);
    if (hold.characters > MOST_HELD_CHARACTERS) send("stderr", "\n(More was printed meanwhile than could be kept.)\n");
  };
  held = hold;
  process.once("exit", release).stderr.write(`${RESET}\n`);
  try {
    return await ask();
  } finally {
    process.off("exit", release);
    release();
  }
}
