import { existsSync } from "node:fs";
import { basename, isAbsolute, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { SERVER_SECTIONS, serverEntries, translateEntry, valueAt } from "../config/dialects.js";
import { isTable, type KeyPath, parseDocument, type Table } from "../config/document.js";
import { FieldError } from "../config/field-error.js";
import { OWN_FIELDS, readServerEntry } from "../config/server-entry.js";
import { UserError } from "../errors/user-error.js";
import { readTextFile } from "../files/text-file.js";
import { redact } from "../logging/redaction.js";
import type { ClientProgram } from "./clients.js";
import { startsThisProduct } from "./own-command.js";

/** One file of one client, and the folder that its relative paths start from. */
interface Origin {
  readonly client: ClientProgram;
  readonly file: string;
  readonly workspace: string;
  readonly inputs: unknown;
}

/** Gathers the servers of clients' files into the content of one mcp.json. It only reads. */
export class ServerImport {
  readonly servers = new Map<string, Table>();
  /** What was found where, a line each. */
  readonly findings: string[] = [];
  /** What needs the user's attention, a line each. */
  readonly problems: string[] = [];
  private readonly inputs = new Map<unknown, Table>();
  private readonly originals: Array<{ name: string; entry: Table }> = [];

  constructor(private readonly projectFolder: string) {}

  get content(): Table {
    const inputs = [...this.inputs.values()];
    return { mcpServers: Object.fromEntries(this.servers), ...(inputs.length > 0 && { inputs }) };
  }

  async addClient(client: ClientProgram): Promise<void> {
    // The project's file comes first, since a client lets it override the user's.
    const projectFiles = client.projectFile ? [resolve(this.projectFolder, client.projectFile)] : [];
    for (const file of new Set([...projectFiles, client.userFile, ...(client.otherFiles ?? [])])) {
      try {
        if (existsSync(file)) await this.addFile(client, file);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        this.problems.push(`Left alone: ${error.message}`);
      }
    }
  }

  private async addFile(client: ClientProgram, file: string): Promise<void> {
    const { root } = await parseDocument(file, readTextFile(file).text);
    const inputs = root.inputs ?? valueAt(root, ["mcp", "inputs"]);
    const origin: Origin = { client, file, workspace: this.projectFolder, inputs };
    // Claude Code keeps a project's private servers in the user's file, under the project's path.
    const sections: KeyPath[] = [
      ["projects", this.projectFolder.replaceAll("\\", "/"), "mcpServers"],
      ...SERVER_SECTIONS,
    ];
    const names = serverEntries(root, sections).flatMap(({ name, entry }) => this.addServer(name, entry, origin) ?? []);
    if (names.length > 0) this.findings.push(`${client.title} (${file}): ${names.join(", ")}`);
    for (const input of Array.isArray(inputs) ? inputs.filter(isTable) : []) this.inputs.set(input.id, input);
  }

  /** Gives the name that the server has in the new file. */
  private addServer(name: string, written: unknown, origin: Origin): string | undefined {
    if (!isTable(written) || startsThisProduct(written)) return undefined;
    const fields = Object.entries(translateEntry(written)).filter(([field]) => OWN_FIELDS.includes(field));
    const entry = anchored(Object.fromEntries(fields), origin.workspace);
    const twin = this.originals.find((known) => known.name === name && isSameServer(known.entry, entry));
    if (twin) return `${name} (already found)`;
    this.originals.push({ name, entry });

    let freeName = this.servers.has(name) ? `${name}-${origin.client.name}` : name;
    for (let number = 2; this.servers.has(freeName); number++) freeName = `${name}-${origin.client.name}-${number}`;
    const mistake = mistakeIn(name, { ...written, ...entry }, origin);
    if (mistake) this.problems.push(`'${freeName}' is written as disabled. In ${origin.file}, ${mistake}`);
    this.servers.set(freeName, mistake ? { ...entry, disabled: true } : entry);
    return freeName === name ? name : `${name} (as ${freeName})`;
  }
}

/** Clients differ in whether they write out an empty list or the obvious type. */
function isSameServer(a: Table, b: Table): boolean {
  const essence = ({ type: _type, ...entry }: Table): unknown =>
    JSON.parse(
      JSON.stringify(entry, (field, value: unknown) => {
        const isEmpty = field !== "" && typeof value === "object" && Object.keys(value ?? {}).length === 0;
        return isEmpty || (field === "disabled" && value === false) ? undefined : value;
      }),
    );
  return isDeepStrictEqual(essence(a), essence(b));
}

/** Paths that were relative to the project are made to hold wherever the new file is, and whoever starts it. */
function anchored(entry: Table, workspace: string): Table {
  const fill = (_field: string, value: unknown): unknown => {
    if (typeof value !== "string") return value;
    return value
      .replaceAll("${workspaceFolder}", () => workspace)
      .replaceAll("${workspaceFolderBasename}", () => basename(workspace));
  };
  const filled: Table = JSON.parse(JSON.stringify(entry, fill));
  const isRelative = (word: unknown): boolean =>
    typeof word === "string" &&
    word !== "" &&
    !isAbsolute(word) &&
    (/^\.\.?($|[/\\])/.test(word) || existsSync(resolve(workspace, word)));
  if ([filled.args ?? []].flat().some(isRelative) || /^\.\.?[/\\]/.test(String(filled.command))) filled.cwd ??= ".";
  for (const field of ["cwd", "envFile"]) {
    const path = filled[field];
    if (typeof path === "string" && !/^[~$]/.test(path)) filled[field] = resolve(workspace, path);
  }
  return filled;
}

/** One bad entry would stop the whole new file from loading. */
function mistakeIn(name: string, entry: Table, { workspace, inputs }: Origin): string | undefined {
  try {
    readServerEntry(name, entry, { env: process.env, folder: workspace, inputs }, () => {});
    return undefined;
  } catch (error) {
    if (!(error instanceof FieldError)) throw error;
    return redact(`${[name, ...error.path].join(".")}: ${error.message}`);
  }
}
