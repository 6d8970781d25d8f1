import type { Server } from "node:http";
import type { LazyApp } from "../../app/lazy-app.js";
import { log } from "../../logging/log.js";
import type { Front } from "../front.js";
import { Authentication } from "./authentication.js";
import { listen, resolveListenAddress } from "./listen-address.js";
import { Router } from "./router.js";

/** How long the last answers get to reach slow clients. */
const FLUSH_MS = 1000;

export interface HttpOptions {
  readonly host: string;
  readonly port: number;
  readonly noAuth: boolean;
  readonly token: string | undefined;
}

export async function openHttp(app: LazyApp, { host, port: wantedPort, noAuth, token }: HttpOptions): Promise<Front> {
  const listenAddress = await resolveListenAddress(host);
  const { isLoopback } = listenAddress;
  const authentication = new Authentication(app.config.settings.http.tokens, { token, noAuth, isLoopback });
  const router = new Router(app, listenAddress, authentication);
  const { servers, port } = await listen(listenAddress, wantedPort, (request, response) =>
    router.handle(request, response),
  );
  log.info("listening", { url: `http://${listenAddress.urlHost}:${port}/mcp` });
  return {
    ended: new Promise(() => {}),
    graceMs: () => app.config.settings.http.shutdownSecs * 1000,
    async close() {
      await router.close();
      await Promise.all(servers.map(stopListening));
    },
  };
}

function stopListening(server: Server): Promise<void> {
  // `close` drops only the connections that are idle at that moment, and the event streams have yet to end.
  const sweep = setInterval(() => server.closeIdleConnections(), 20);
  const cut = setTimeout(() => server.closeAllConnections(), FLUSH_MS);
  return new Promise((resolve) => {
    server.close(() => {
      clearInterval(sweep);
      clearTimeout(cut);
      resolve();
    });
  });
}
