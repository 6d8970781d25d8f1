import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import { messageOf, UserError } from "../errors/user-error.js";

const LOOPBACK = "127.0.0.1";
const PATH = "/callback";

/** Where the browser comes back to after a log-in: a listener on loopback, or the address pasted by hand. */
export class Redirect {
  /** A secret that ties the answer to this attempt. */
  readonly state = randomBytes(24).toString("base64url");
  readonly answer: Promise<URLSearchParams>;
  private deliver: (answer: URLSearchParams) => void = () => {};
  private readonly server: Server;

  constructor() {
    this.answer = new Promise((resolve) => {
      this.deliver = resolve;
    });
    this.server = createServer((request, response) => {
      const isAnswer = request.url?.startsWith(`${PATH}?`) === true && this.offer(request.url);
      response.writeHead(isAnswer ? 200 : 400, { "content-type": "text/plain; charset=utf-8", connection: "close" });
      response.end(
        isAnswer ? "You can close this page and go back to the terminal." : "This is not the log-in that is waiting.",
      );
    });
  }

  /** Gives the address to be redirected to. */
  async listen(port = 0): Promise<string> {
    try {
      await once(this.server.listen(port, LOOPBACK), "listening");
    } catch (error) {
      throw new UserError(`Cannot listen for the log-in (${messageOf(error)}). Choose another oauth.callbackPort.`);
    }
    const address = this.server.address();
    return `http://${LOOPBACK}:${typeof address === "object" ? address?.port : port}${PATH}`;
  }

  /** Takes an address that the browser was sent to, and says whether it answers this attempt. */
  offer(address: string): boolean {
    const answer = new URLSearchParams(/\?([^#\s"']*)/.exec(address)?.[1]);
    if (answer.get("state") !== this.state) return false;
    this.deliver(answer);
    return true;
  }

  close(): void {
    this.server.close();
    this.server.closeAllConnections();
  }
}
