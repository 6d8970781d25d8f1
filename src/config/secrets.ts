// Decides which of a config's values are secrets. Hiding them all would blank out words such as "production" or
// "us-east-1" in tool descriptions, so a value is judged by its name, and failing that by its looks.
import { unescape as unescapePercents } from "node:querystring";
import { registerSecret } from "../logging/redaction.js";
import { matcherFor } from "../text/globs.js";
import type { RemoteEndpoint, StdioEndpoint } from "./config.js";
import { membersOfJson, pairsIn } from "./embedded-values.js";

const SECRET_NAME =
  /key|token|secret|pass|_pwd|credential|cookie|signature|auth(?!or(?!i))|(^|[-_])(pat|sig|dsn)($|[-_])/i;
const HARMLESS_NAME = new RegExp(
  `(${[
    "region|zone|location|host|port|path|dir|folder|file|home|root|user|email|name|level|lang|mode|model|profile",
    "project|version|type|accept|agent|tz|id|db|database|schema|table|bucket|org|repo|workspace",
  ].join("|")})s?$`,
  "i",
);
const HARMLESS_VALUE = /^(true|false|none|null|enabled|disabled|required|optional|oauth2?|basic|bearer)$/i;
const PATH = /^(~|\.{0,2}|[A-Za-z]:)[/\\]/;
const URL_START = /^[a-z][a-z\d+.-]*:\/\//i;
const SHORTEST_UNNAMED_SECRET = 8;
/** Names that leave no doubt, as `sort_key`, `max_tokens` and `Authentication` do. */
const CREDENTIAL_NAME = new RegExp(
  `(${[
    "pass(word|wd|phrase)s?|(^|[-_.])pass|pwd|secrets?|token|authorization|cookie|signature",
    "(api|access|account|private|secret|license|subscription)[-_. ]?keys?",
  ].join("|")})$`,
  "i",
);
const KEY_VARIABLE = /^[A-Z\d_]+_(KEY|PAT)$/;
const GENERATED_KEY = /^((?=.*\d)(?=.*[a-z])(?=.*[A-Z])[\w+=-]{20,}|[\da-f]{32,})$/;
const ADDRESS = /(?<![a-z\d+.-])[a-z][a-z\d+.-]*:\/\/[^\s"'<>]+/gi;
/** The user and password in an address that `URL` may refuse, and in the forms of Oracle and of Go's MySQL driver. */
const USER_AND_PASSWORD = [
  /:\/\/([^\s:/@]*):(?!\d+[/;?,])([^\s"']+)@/g,
  /jdbc:oracle:\w+:([^\s/@]+)\/"?([^\s"]+)"?@/gi,
  /(?<![^\s=])([\w.-]+):(\S+)@(?:tcp|unix)\(/g,
];

export function noteNamedValue(name: string, value: string): void {
  if (URL_START.test(value)) noteUrl(value);
  noteSecretsWithin(value);
  if (isSecret(name, value.trim())) noteCredential(value);
}

/** For a value that is known to be a secret. */
export function noteCredential(value: string): void {
  registerSecret(value.trim());
  // A server that echoes a credential usually leaves out the "Bearer" before it.
  registerSecret(value.trim().replace(/^(Bearer|Basic|Token|ApiKey) +/i, ""));
}

/** Looks alone do not count here: an account's name, such as "acme-staging", looks random too. */
export const isNamedAsSecret = (name: string, value: string): boolean =>
  SECRET_NAME.test(name) && !HARMLESS_NAME.test(name) && isSecret(name, value);

function isSecret(name: string, value: string): boolean {
  const soundsSecret = SECRET_NAME.test(name);
  if (soundsSecret === HARMLESS_NAME.test(name)) return looksRandom(value);
  return soundsSecret && !HARMLESS_VALUE.test(value) && !(URL_START.test(value) && /ur[li]$/i.test(name));
}

/**
 * For values that the user did not single out: inherited variables, and the parts of a longer text. Most of those are
 * ordinary, such as "xterm-256color", so it takes more for one to count.
 */
function isPlainlySecret(name: string, value: string): boolean {
  if (HARMLESS_VALUE.test(value)) return false;
  if (CREDENTIAL_NAME.test(name) || KEY_VARIABLE.test(name)) return true;
  if (HARMLESS_NAME.test(name)) return false;
  return GENERATED_KEY.test(value) || (SECRET_NAME.test(name) && looksRandom(value) && /\d/.test(value));
}

function noteSecretsWithin(text: string): void {
  for (const pattern of USER_AND_PASSWORD) {
    for (const [, user, password] of text.matchAll(pattern)) notePassword(user, password);
  }
  for (const [address] of text.matchAll(ADDRESS)) if (URL.canParse(address)) noteUnnamedKeys(new URL(address));
  const json = membersOfJson(text);
  const members = json ?? pairsIn(text);
  for (const { name, value, phrase } of members) {
    if (isPlainlySecret(name, value)) {
      // With "User=postgres;Password=postgres" the word is everywhere, and only its place gives anything away.
      const isCommonWord =
        /^[A-Za-z]+$/.test(value) && members.some((other) => other.value === value && !SECRET_NAME.test(other.name));
      noteCredential(isCommonWord ? phrase : value);
      if (!isCommonWord) registerSecret(unescapePercents(value));
    }
    if (json) noteSecretsWithin(value);
  }
}

function noteInherited(globs: readonly string[], parent: NodeJS.ProcessEnv): void {
  // Letter case does not count on Windows, and hiding a secret that is not passed on does no harm.
  const isInherited = matcherFor(globs.map((glob) => glob.toUpperCase()));
  for (const [name, value = ""] of Object.entries(parent)) {
    // A shell's PWD is a folder, where ODBC's is a password.
    if (!isInherited(name.toUpperCase()) || /^(OLD)?PWD$/.test(name)) continue;
    noteSecretsWithin(value);
    if (isPlainlySecret(name, value.trim())) noteCredential(value);
  }
}

export function noteSecretsOf(endpoint: StdioEndpoint | RemoteEndpoint, parent: NodeJS.ProcessEnv): void {
  if (endpoint.kind === "stdio") {
    noteInherited(endpoint.inheritEnv, parent);
    for (const [name, value] of Object.entries(endpoint.env)) noteNamedValue(name, value);
    noteArguments(endpoint.args);
    return;
  }
  noteUrl(endpoint.url);
  for (const [name, value] of Object.entries(endpoint.headers)) noteNamedValue(name, value);
  registerSecret(endpoint.oauth.clientSecret ?? "");
  noteSecretsWithin(JSON.stringify(endpoint.oauth.extraParams ?? {}));
  noteArguments([endpoint.headersCommand?.command ?? []].flat());
}

function looksRandom(value: string): boolean {
  const isOrdinary = PATH.test(value) || URL_START.test(value) || /\s|^[A-Za-z][a-z]{0,10}$/.test(value);
  return value.length >= SHORTEST_UNNAMED_SECRET && !isOrdinary;
}

/** Finds `--token VALUE`, `--token=VALUE`, `TOKEN=VALUE`, `Authorization: VALUE` and addresses with credentials. */
export function noteArguments(args: readonly string[]): void {
  args.forEach((argument, index) => {
    noteSecretsWithin(argument);
    const [, name = argument, joinedValue] = /^([\w-]+)(?:=|:(?!\/\/) ?)(.*)$/.exec(argument) ?? [];
    const value = joinedValue ?? (argument.startsWith("-") ? args[index + 1] : undefined);
    if (joinedValue !== undefined) noteSecretsWithin(joinedValue);
    if (URL_START.test(joinedValue ?? argument)) noteUrl(joinedValue ?? argument);
    else if (value !== undefined && !value.startsWith("-") && SECRET_NAME.test(name)) noteNamedValue(name, value);
  });
}

export function noteUrl(text: string): void {
  if (!URL.canParse(text)) {
    registerSecret(text);
    return;
  }
  const url = new URL(text);
  if (url.password) notePassword(url.username, url.password);
  noteUnnamedKeys(url);
  for (const [name, value] of url.searchParams) noteNamedValue(name, value);
}

function notePassword(user: string, password: string): void {
  // In postgres://postgres:postgres@… the word is everywhere, and only its place gives anything away.
  const credential = password === user ? `${user}:${password}` : password;
  registerSecret(credential);
  registerSecret(unescapePercents(credential));
}

/** Hosted servers and webhooks often carry their key as a part of the path, or in the place of a user. */
function noteUnnamedKeys({ username, password, pathname }: URL): void {
  if (!password && looksRandom(username)) notePassword("", username);
  for (const part of pathname.split("/")) if (part.length >= 20 && /\d/.test(part)) registerSecret(part);
}
