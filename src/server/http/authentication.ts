import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import { defaultCaller } from "../../caller.js";
import type { HttpSettings } from "../../config/http-settings.js";
import { UserError } from "../../errors/user-error.js";
import { log } from "../../logging/log.js";
import { write } from "../../logging/output.js";
import { registerSecret } from "../../logging/redaction.js";
import { Refusal } from "./refusal.js";

type NamedTokens = HttpSettings["tokens"];

export interface AuthenticationOptions {
  /** `SKILLFUL_MCP_TOKEN`. */
  readonly token: string | undefined;
  readonly noAuth: boolean;
  readonly isLoopback: boolean;
}

/** Tells who a request is from by its bearer token. */
export class Authentication {
  private readonly unnamedToken: string | undefined;
  /** Never cleared: removing the last token from the config must lock everyone out, not let everyone in. */
  private isRequired: boolean;
  private known: { from: NamedTokens; digests: { name: string; digest: Buffer }[] } | undefined;

  constructor(named: NamedTokens, { token, noAuth, isLoopback }: AuthenticationOptions) {
    if (token !== undefined && !/^[\x21-\x7e]+$/.test(token))
      throw new UserError(
        "SKILLFUL_MCP_TOKEN must be one or more ASCII characters, without spaces. Set it, or unset it.",
      );
    const twin = Object.keys(named).find((name) => named[name].token === token);
    if (twin)
      throw new UserError(`SKILLFUL_MCP_TOKEN is also the token "${twin}", whose limits it would lift. Unset it.`);
    const hasTokens = token !== undefined || Object.keys(named).length > 0;
    if (noAuth && hasTokens)
      throw new UserError("--no-auth contradicts the token in SKILLFUL_MCP_TOKEN or settings.http.tokens. Remove one.");

    this.isRequired = hasTokens || !(isLoopback || noAuth);
    this.unnamedToken = this.isRequired && !hasTokens ? announcedToken() : token;
    if (!this.isRequired && !isLoopback) log.warn("anyone who can reach this address can use every skill (--no-auth)");
    this.digests(named);
  }

  /** The name of the request's token. */
  identify(authorization: string | undefined, named: NamedTokens): string {
    const digests = this.digests(named);
    this.isRequired ||= digests.length > 0;
    if (!this.isRequired) return defaultCaller.name;

    const given = authorization?.match(/^Bearer +(\S+) *$/i)?.[1];
    if (given === undefined) throw unauthorized("Send the header 'Authorization: Bearer TOKEN'.", "Bearer");
    const givenDigest = digestOf(given);
    const match = digests.find(({ digest }) => timingSafeEqual(digest, givenDigest));
    if (!match) throw unauthorized("The bearer token is not valid.", 'Bearer error="invalid_token"');
    return match.name;
  }

  private digests(named: NamedTokens): { name: string; digest: Buffer }[] {
    if (this.known?.from !== named) {
      const tokens = Object.entries(named).map(([name, { token }]) => ({ name, token }));
      if (this.unnamedToken !== undefined) tokens.push({ name: defaultCaller.name, token: this.unnamedToken });
      for (const { token } of tokens) registerSecret(token);
      this.known = { from: named, digests: tokens.map(({ name, token }) => ({ name, digest: digestOf(token) })) };
    }
    return this.known.digests;
  }
}

/** Digests have one length, so comparing them in constant time gives away nothing of a token. */
const digestOf = (token: string): Buffer => createHash("sha256").update(token).digest();

const unauthorized = (message: string, challenge: string): Refusal =>
  new Refusal(401, message, { headers: { "www-authenticate": challenge } });

function announcedToken(): string {
  const token = randomBytes(24).toString("base64url");
  const message = "clients must send this bearer token; set SKILLFUL_MCP_TOKEN to keep one across restarts";
  // Not through the log, whose level could hide the only place where the token is shown.
  write("stderr", `${JSON.stringify({ time: new Date().toISOString(), level: "warn", message, token })}\n`);
  return token;
}
