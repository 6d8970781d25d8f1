// Finds the servers in any client's file.
import {
  ampFormat,
  type ClientFormat,
  continueFormat,
  geminiFormat,
  gooseFormat,
  kiroFormat,
  opencodeFormat,
  usualFormat,
  zedFormat,
} from "./client-formats.js";
import { tableAt, tablesAt, valueAt } from "./dialects.js";
import { isTable, type KeyPath, type Table } from "./document.js";
import { withGuards } from "./guards.js";

/** Where clients keep their servers: most of them, VS Code, Codex, and VS Code's `settings.json`. */
export const SERVER_SECTIONS: readonly KeyPath[] = [["mcpServers"], ["servers"], ["mcp_servers"], ["mcp", "servers"]];

export interface ServerEntry {
  readonly name: string;
  readonly path: KeyPath;
  /** In a form that `translateEntry` understands, if it is a table. */
  readonly entry: unknown;
  /** The client itself provides it. */
  readonly isBuiltIn: boolean;
}

/** The format of a file whose client nobody has named. */
export function formatOfFile(file: string, root: Table): ClientFormat {
  if (/[/\\]\.gemini[/\\]settings\.json$/.test(file)) return geminiFormat;
  if (/[/\\]\.kiro[/\\]settings[/\\]mcp\.json$/.test(file)) return kiroFormat;
  if (Array.isArray(root.mcpServers) && (tablesAt(root, ["mcpServers"]).length > 0 || "version" in root))
    return continueFormat;
  if (serverEntries(root, usualFormat).length > 0) return usualFormat;
  const formats = [opencodeFormat, zedFormat, gooseFormat, ampFormat];
  return formats.find((format) => serverEntries(root, format).length > 0) ?? usualFormat;
}

export function serverEntries(
  root: Table,
  format: ClientFormat,
  sections: readonly KeyPath[] = format.section ? [format.section] : SERVER_SECTIONS,
): ServerEntry[] {
  return sections.flatMap((section) =>
    membersOf(root, section)
      .filter(({ value }) => !format.recognizes || (isTable(value) && format.recognizes(value)))
      .map(({ name, key, value }) => ({
        name,
        path: [...section, key],
        entry: isTable(value) && format.translate ? format.translate(value) : value,
        isBuiltIn: isTable(value) && format.isBuiltIn?.(value) === true,
      })),
  );
}

/** The servers of a file that serves as the config, each with the guards that the rest of the file puts on it. */
export function guardedEntries(root: Table, format: ClientFormat): ServerEntry[] {
  return serverEntries(root, format)
    .filter(({ isBuiltIn }) => !isBuiltIn)
    .map((server) => {
      const { name, entry } = server;
      return isTable(entry)
        ? { ...server, entry: withGuards(entry, format.guards?.(root, name, entry) ?? {}) }
        : server;
    });
}

/** A section is a table of entries by name or, for Continue, a list of entries that hold their names. */
export function membersOf(
  root: Table,
  section: KeyPath,
): Array<{ name: string; key: string | number; value: unknown }> {
  const list = valueAt(root, section);
  if (!Array.isArray(list)) {
    return Object.entries(tableAt(root, section)).map(([name, value]) => ({ name, key: name, value }));
  }
  return list.map((value, key) => ({
    name: String(valueAt(value, ["name"]) ?? valueAt(value, ["uses"]) ?? ""),
    key,
    value,
  }));
}
