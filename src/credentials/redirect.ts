import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { OAuthOptions } from "../config/config.js";
import { messageOf, UserError } from "../errors/user-error.js";

const DEFAULT_ADDRESS = "http://127.0.0.1/callback";
/** Matched as text, since a registered address is compared as text and `URL` would respell it. */
const LOOPBACK_ADDRESS = /^(http:\/\/(localhost|127\.0\.0\.1|\[::1\]))(?::(\d+))?([/?].*)?$/i;

/** Where the browser comes back to after a log-in: a listener on loopback, or the address pasted by hand. */
export class Redirect {
  /** A secret that ties the answer to this attempt. */
  readonly state = randomBytes(24).toString("base64url");
  readonly answer: Promise<URLSearchParams>;
  private deliver: (answer: URLSearchParams) => void = () => {};
  private readonly servers: Server[] = [];

  constructor() {
    this.answer = new Promise((resolve) => {
      this.deliver = resolve;
    });
  }

  /** Gives the address to be redirected to. */
  async listen({ redirectUri, callbackPort }: OAuthOptions): Promise<string> {
    const address = redirectUri || DEFAULT_ADDRESS;
    if (!URL.canParse(address) || !address.includes(":/"))
      throw new UserError("oauth.redirectUri is not a whole address, such as http://localhost:8080/callback.");
    const [, origin, host, writtenPort, path = ""] = LOOPBACK_ADDRESS.exec(address) ?? [];
    try {
      if (origin === undefined) {
        // The answer comes through a tunnel to this port, or is pasted.
        if (callbackPort) await this.listenOn("127.0.0.1", callbackPort);
        return address;
      }
      const port = await this.listenOn(
        host === "[::1]" ? "::1" : "127.0.0.1",
        Number(writtenPort ?? callbackPort ?? 0),
      );
      // A browser may try either of localhost's addresses, and not every machine has the second.
      if (host.toLowerCase() === "localhost") await this.listenOn("::1", port).catch(() => {});
      return `${origin}:${port}${path}`;
    } catch (error) {
      const advice = writtenPort ? "Free the port of oauth.redirectUri" : "Choose another oauth.callbackPort";
      throw new UserError(`Cannot listen for the log-in (${messageOf(error)}). ${advice}.`);
    }
  }

  /** Takes an address that the browser was sent to, and says whether it answers this attempt. */
  offer(address: string): boolean {
    const answer = new URLSearchParams(/\?([^#\s"']*)/.exec(address)?.[1]);
    if (answer.get("state") !== this.state) return false;
    this.deliver(answer);
    return true;
  }

  close(): void {
    for (const server of this.servers) server.close().closeAllConnections();
  }

  /** Any path is taken, because a tunnel may change it. The state is what shows an answer to be ours. */
  private async listenOn(host: string, port: number): Promise<number> {
    const server = createServer((request, response) => {
      const isAnswer = this.offer(request.url ?? "");
      response.writeHead(isAnswer ? 200 : 400, { "content-type": "text/plain; charset=utf-8", connection: "close" });
      response.end(
        isAnswer ? "You can close this page and go back to the terminal." : "This is not the log-in that is waiting.",
      );
    });
    this.servers.push(server);
    await once(server.listen(port, host), "listening");
    const address = server.address();
    return typeof address === "object" && address ? address.port : port;
  }
}
