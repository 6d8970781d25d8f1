import { write } from "./output.js";
import { redact } from "./redaction.js";

export const LOG_LEVELS = ["debug", "info", "warn", "error"] as const;

export type LogLevel = (typeof LOG_LEVELS)[number];
export type LogFields = Readonly<Record<string, string | number | boolean | undefined>>;

export interface LogOptions {
  /** The least severe level that is written. */
  level: LogLevel;
  format: "text" | "json";
}

const options: LogOptions = { level: "info", format: "text" };

export function configureLog(changes: Partial<LogOptions>): void {
  options.level = changes.level ?? options.level;
  options.format = changes.format ?? options.format;
}

function asText(level: LogLevel, message: string, fields: LogFields): string {
  const details = Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}=${/^[\w./:@-]+$/.test(String(value)) ? value : JSON.stringify(value)}`);
  return redact(`skillful-mcp ${level}: ${message}${details.join("")}`);
}

function asJson(level: LogLevel, message: string, fields: LogFields): string {
  const entry = { time: new Date().toISOString(), level, message, ...fields };
  return JSON.stringify(entry, (_name, value: unknown) => (typeof value === "string" ? redact(value) : value));
}

function writer(level: LogLevel): (message: string, fields?: LogFields) => void {
  return (message, fields = {}) => {
    if (LOG_LEVELS.indexOf(level) < LOG_LEVELS.indexOf(options.level)) return;
    write("stderr", `${(options.format === "json" ? asJson : asText)(level, message, fields)}\n`);
  };
}

/** Writes to stderr, since stdout may carry the protocol. Secrets are hidden. */
export const log = { debug: writer("debug"), info: writer("info"), warn: writer("warn"), error: writer("error") };
