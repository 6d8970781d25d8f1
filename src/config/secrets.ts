// Decides which of a config's values are secrets. Hiding them all would blank out words such as "production" or
// "us-east-1" in tool descriptions, so a value is judged by its name, and failing that by its looks.
import { unescape as unescapePercents } from "node:querystring";
import { registerSecret } from "../logging/redaction.js";
import type { RemoteEndpoint, StdioEndpoint } from "./config.js";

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

export function noteNamedValue(name: string, value: string): void {
  if (URL_START.test(value)) noteUrl(value);
  if (!isSecret(name, value.trim())) return;
  registerSecret(value.trim());
  // A server that echoes a credential usually leaves out the "Bearer" before it.
  registerSecret(value.trim().replace(/^(Bearer|Basic|Token|ApiKey) +/i, ""));
}

function isSecret(name: string, value: string): boolean {
  const soundsSecret = SECRET_NAME.test(name);
  if (soundsSecret === HARMLESS_NAME.test(name)) return looksRandom(value);
  return soundsSecret && !HARMLESS_VALUE.test(value) && !(URL_START.test(value) && /ur[li]$/i.test(name));
}

export function noteSecretsOf(endpoint: StdioEndpoint | RemoteEndpoint): void {
  if (endpoint.kind === "stdio") {
    for (const [name, value] of Object.entries(endpoint.env)) noteNamedValue(name, value);
    noteArguments(endpoint.args);
    return;
  }
  noteUrl(endpoint.url);
  for (const [name, value] of Object.entries(endpoint.headers)) noteNamedValue(name, value);
  registerSecret(endpoint.oauth.clientSecret ?? "");
}

function looksRandom(value: string): boolean {
  const isOrdinary = PATH.test(value) || URL_START.test(value) || /\s|^[A-Za-z][a-z]{0,10}$/.test(value);
  return value.length >= SHORTEST_UNNAMED_SECRET && !isOrdinary;
}

/** Finds `--token VALUE`, `--token=VALUE`, `TOKEN=VALUE`, `Authorization: VALUE` and addresses with credentials. */
function noteArguments(args: readonly string[]): void {
  args.forEach((argument, index) => {
    const [, name = argument, joinedValue] = /^([\w-]+)(?:=|:(?!\/\/) ?)(.*)$/.exec(argument) ?? [];
    const value = joinedValue ?? (argument.startsWith("-") ? args[index + 1] : undefined);
    if (URL_START.test(joinedValue ?? argument)) noteUrl(joinedValue ?? argument);
    else if (value !== undefined && !value.startsWith("-") && SECRET_NAME.test(name)) noteNamedValue(name, value);
  });
}

export function noteUrl(text: string): void {
  if (!URL.canParse(text)) {
    registerSecret(text);
    return;
  }
  const { username, password, pathname, searchParams } = new URL(text);
  // In postgres://postgres:postgres@… the word is everywhere, and only its place gives anything away.
  const phrase = password === username ? `${username}:${password}` : password;
  const credential = password ? phrase : looksRandom(username) ? username : "";
  registerSecret(credential);
  registerSecret(unescapePercents(credential));
  for (const [name, value] of searchParams) noteNamedValue(name, value);
  // Hosted servers and webhooks often carry their key as a part of the path.
  for (const part of pathname.split("/")) if (part.length >= 20 && /\d/.test(part)) registerSecret(part);
}
