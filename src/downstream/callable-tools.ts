// Which of a server's tools can be called from here, and how.

import { objectOf, type PlainObject } from "../json/value.js";
import { log } from "../logging/log.js";
import type { Connection } from "./connection.js";
import { headerFault } from "./header-parameters.js";

/** A listing is fetched again and again, and its faults are told once for each connection. */
const warnings = new WeakMap<Connection, Set<string>>();

export function isCallable({ name, inputSchema }: PlainObject, connection: Connection): boolean {
  const { traits, link } = connection.handshake;
  const fault = traits.isModern && link.hasPerRequestStream ? headerFault(objectOf(inputSchema)) : undefined;
  if (fault === undefined) return true;
  const warning = `The tool '${name}' is left out: its ${fault}.`;
  const given = warnings.get(connection) ?? new Set();
  if (!given.has(warning)) log.warn(warning, { skill: connection.name });
  warnings.set(connection, given.add(warning));
  return false;
}

/** Whether a tool call may ask for a task, as in 2025-11-25. */
export function offersTasks({ handshake: { client, traits } }: Connection): boolean {
  return !traits.isModern && client.getServerCapabilities()?.tasks?.requests?.tools?.call !== undefined;
}
