import { LazyApp } from "../app/lazy-app.js";
import { loadConfig } from "../config/load.js";
import { configureLog, type LogLevel, log } from "../logging/log.js";
import type { Front } from "../server/front.js";
import { openStdio } from "../server/stdio.js";
import { DEFAULT_CONFIG_PATH } from "./options.js";
import { ignoreStopSignals, nextStopSignal } from "./stop-signal.js";

/** How long a client on stdio has to ask for the tools before the app starts anyway. */
const HEAD_START_MS = 250;
/** How long ending the processes and connections may take, before we exit regardless. */
const CLOSE_LIMIT_MS = 10_000;

export interface ServeOptions {
  readonly config?: string;
  readonly transport: "stdio" | "http";
  readonly host: string;
  readonly port: number;
  readonly auth: boolean;
  readonly logLevel: LogLevel;
}

/** Serves until it is told to stop or its client leaves, then ends the process. */
export async function serve(options: ServeOptions): Promise<never> {
  const isHttp = options.transport === "http";
  configureLog({ level: options.logLevel, format: isHttp ? "json" : "text" });
  // Node would print its warnings as plain text, in the middle of a JSON log.
  process.removeAllListeners("warning").on("warning", ({ message }) => log.warn(message));
  const config = await loadConfig(options.config ?? DEFAULT_CONFIG_PATH);
  const stopSignal = nextStopSignal();
  const app = new LazyApp(config, { logCalls: isHttp });
  const front = isHttp ? await openHttp(app, options) : openStdio(app);
  app.startSoon(isHttp ? 0 : HEAD_START_MS);

  const reason = await Promise.race([stopSignal, front.ended.then(() => "end of input"), crash()]);
  log[isHttp ? "info" : "debug"]("shutting down", { reason });
  await Promise.race([app.drain(front.graceMs()), nextStopSignal()]);
  // An impatient signal now would leave the servers' processes behind.
  ignoreStopSignals();
  setTimeout(() => process.exit(1), CLOSE_LIMIT_MS);
  await app.close();
  await front.close();
  process.exit();
}

async function openHttp(app: LazyApp, { host, port, auth }: ServeOptions): Promise<Front> {
  const http = await import("../server/http/index.js");
  return http.openHttp(app, { host, port, noAuth: !auth, token: process.env.SKILLFUL_MCP_TOKEN });
}

/** A stray rejection harms one request, and is only logged. After an uncaught exception, nothing can be trusted. */
function crash(): Promise<string> {
  const report = (error: unknown): void =>
    log.error("internal error", { stack: error instanceof Error ? error.stack : String(error) });
  process.on("unhandledRejection", report);
  return new Promise((resolve) => {
    process.on("uncaughtException", (error) => {
      report(error);
      process.exitCode = 1;
      resolve("internal error");
    });
  });
}
