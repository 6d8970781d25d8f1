import { createHash } from "node:crypto";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type {
  AuthorizationServerMetadata,
  OAuthClientInformationMixed,
  OAuthTokens,
} from "@modelcontextprotocol/client";
import type { RemoteEndpoint } from "../config/config.js";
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

/** The stored log-in of one account, shared by all of the user's processes. */
export class TokenStore {
  private readonly fileName: string;

  constructor({ name, endpoint }: Account) {
    const key = createHash("sha256")
      .update(JSON.stringify([name, endpoint.url]))
      .digest("hex");
    this.fileName = `${key.slice(0, 32)}.json`;
  }

  /** Undefined if there is none that can be used; logging in again mends that. */
  read(): Login | undefined {
    try {
      const stored: { version: unknown; login: Login } = JSON.parse(readFileSync(this.path, "utf8"));
      if (stored.version !== VERSION || typeof stored.login.tokens.access_token !== "string") return undefined;
      const { tokens, client } = stored.login;
      for (const secret of [tokens.access_token, tokens.refresh_token, client.client_secret])
        registerSecret(secret ?? "");
      return stored.login;
    } catch {
      return undefined;
    }
  }

  write(login: Login): void {
    replaceFile(join(stateFolder(FOLDER), this.fileName), JSON.stringify({ version: VERSION, login }));
  }

  delete(): void {
    rmSync(this.path, { force: true });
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

  private get path(): string {
    return join(stateHome(), FOLDER, this.fileName);
  }
}
