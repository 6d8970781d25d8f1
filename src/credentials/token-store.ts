import { createHash } from "node:crypto";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type {
  AuthorizationServerMetadata,
  OAuthClientInformationMixed,
  OAuthTokens,
} from "@modelcontextprotocol/client";
import type { OAuthOptions, RemoteEndpoint } from "../config/config.js";
import { replaceFile } from "../files/replace-file.js";
import { stateFolder, stateHome } from "../files/state-folder.js";
import { registerSecret } from "../logging/redaction.js";

const VERSION = 1;
const FOLDER = "tokens";
/** The holder of a lock renews it twice in this time, so an older one was left by a process that died. */
const STALE_LOCK_MS = 10_000;

/** A log-in belongs to a skill's name and address together, so one server can be used under two accounts. */
export interface Account {
  readonly name: string;
  readonly endpoint: RemoteEndpoint;
  readonly configPath: string | undefined;
}

/** All that a refresh needs. It goes only to the authorization server that the user logged in to. */
export interface Login {
  readonly authorizationServerUrl: string;
  readonly metadata: AuthorizationServerMetadata | undefined;
  readonly resource: string | undefined;
  /** Without a secret that is in the config. */
  readonly client: OAuthClientInformationMixed;
  readonly tokens: OAuthTokens;
  /** Epoch milliseconds, from which `expires_in` counts. */
  readonly obtainedAt: number;
}

/** What a server said when it refused a request. */
export interface Challenge {
  /** Of that request, which is not the configured address after a redirect. */
  readonly url: string;
  readonly resourceMetadataUrl: string | undefined;
  readonly scope: string | undefined;
}

/** What outlives the tokens. It holds no secret. */
interface Past {
  /** Of each client that was registered in advance. */
  readonly issuers: ReadonlyArray<readonly [clientId: string, issuer: string]>;
  readonly grant: Grant | undefined;
}

interface Grant {
  readonly issuer: string;
  readonly scope: string | undefined;
}

const grantOf = ({ authorizationServerUrl, tokens }: Login): Grant => ({
  issuer: authorizationServerUrl,
  scope: tokens.scope,
});

const keyOf = (...parts: unknown[]): string =>
  createHash("sha256").update(JSON.stringify(parts)).digest("hex").slice(0, 32);

/** The stored log-in of one account, shared by all of the user's processes. */
export class TokenStore {
  private readonly oauth: OAuthOptions;
  private readonly fileName: string;
  private readonly pastFile: string;
  /** A file of its own, because it is written without the lock. */
  private readonly challengeFile: string;

  constructor({ name, endpoint: { url, oauth } }: Account) {
    const key = keyOf(name, url);
    const { grant, clientId, scopes, issuer, extraParams } = oauth;
    this.oauth = oauth;
    // Two configs may give one server different clients, and neither may act as the other or as a person.
    const loginKey = grant === "client_credentials" ? keyOf(name, url, clientId, scopes, issuer, extraParams) : key;
    this.fileName = `${loginKey}.json`;
    this.pastFile = `${key}.past.json`;
    this.challengeFile = `${key}.refusal.json`;
  }

  /** Undefined if there is none that can be used; logging in again mends that. */
  read(): Login | undefined {
    const login = readPart<Login>(this.fileName, "login");
    if (typeof login?.tokens?.access_token !== "string" || !login.client) return undefined;
    const { tokens, client } = login;
    for (const secret of [tokens.access_token, tokens.refresh_token, client.client_secret])
      registerSecret(secret ?? "");
    return login;
  }

  write(login: Login): void {
    writePart(this.fileName, "login", login);
    this.keepPast(login, this.lastGrant());
  }

  /** Drops tokens that no longer work. The next log-in asks for their scopes again. */
  end(): void {
    this.keepPast(this.read(), this.lastGrant());
    rmSync(pathOf(this.fileName), { force: true });
  }

  /** Forgets the tokens and their scopes, but not where a client's secret may go. */
  logOut(): void {
    this.keepPast(this.read(), undefined);
    for (const file of [this.fileName, this.challengeFile]) rmSync(pathOf(file), { force: true });
  }

  /** Of a person's latest log-in. */
  lastGrant(): Grant | undefined {
    const login = this.oauth.grant === "client_credentials" ? undefined : this.read();
    return login ? grantOf(login) : this.past()?.grant;
  }

  /** The authorization server that last accepted this client. Release 0.1.0 recorded that only in the log-in. */
  issuerOf(clientId: string): string | undefined {
    const login = this.read();
    if (login?.client.client_id === clientId) return login.authorizationServerUrl;
    return new Map(this.past()?.issuers).get(clientId);
  }

  lastChallenge(): Challenge | undefined {
    return readPart<Challenge>(this.challengeFile, "challenge");
  }

  /** An expired token is often refused with fewer details than a missing one, and those that we had still hold. */
  noteChallenge({ url, resourceMetadataUrl, scope }: Challenge): void {
    const last = this.lastChallenge();
    const challenge = {
      url,
      resourceMetadataUrl: resourceMetadataUrl ?? last?.resourceMetadataUrl,
      scope: scope ?? last?.scope,
    };
    if (JSON.stringify(challenge) !== JSON.stringify(last)) writePart(this.challengeFile, "challenge", challenge);
  }

  /** Runs `work` while no other process changes this log-in. */
  async locked<Value>(work: () => Value | Promise<Value>): Promise<Value> {
    const { lock } = await import("proper-lockfile");
    const release = await lock(join(stateFolder(FOLDER), this.fileName), {
      realpath: false,
      stale: STALE_LOCK_MS,
      retries: { retries: 400, minTimeout: 20, maxTimeout: 150 },
      // Once a refresh is under way, finishing it and storing its tokens is the best that can be done.
      onCompromised: () => {},
    });
    try {
      return await work();
    } finally {
      await release().catch(() => {});
    }
  }

  private past(): Past | undefined {
    return readPart<Past>(this.pastFile, "past");
  }

  private keepPast(login: Login | undefined, grant: Grant | undefined): void {
    const issuers = new Map(this.past()?.issuers);
    if (login && login.client.client_id === this.oauth.clientId)
      issuers.set(login.client.client_id, login.authorizationServerUrl);
    if (issuers.size === 0 && !grant) rmSync(pathOf(this.pastFile), { force: true });
    else writePart(this.pastFile, "past", { issuers: [...issuers], grant } satisfies Past);
  }
}

const pathOf = (file: string): string => join(stateHome(), FOLDER, file);

function readPart<Content>(file: string, part: string): Content | undefined {
  try {
    const stored = JSON.parse(readFileSync(pathOf(file), "utf8"));
    return stored.version === VERSION ? stored[part] : undefined;
  } catch {
    return undefined;
  }
}

function writePart(file: string, part: string, content: object): void {
  replaceFile(join(stateFolder(FOLDER), file), JSON.stringify({ version: VERSION, [part]: content }));
}
