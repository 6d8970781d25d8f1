// Asks a server what it offers. Each item is read by itself, so that one odd tool costs only that tool.

import { ToolError } from "../errors/call-errors.js";
import { messageOf } from "../errors/user-error.js";
import { readJson, toPlain } from "../json/read.js";
import { isPlainObject, listOf, objectOf, type PlainObject, textOf } from "../json/value.js";
import { log } from "../logging/log.js";
import { isCallable, offersTasks } from "./callable-tools.js";
import type { Connection } from "./connection.js";
import type { RequestSettings } from "./exchange.js";
import { isRefusal } from "./failures.js";
import {
  isVisibleTo,
  type Listing,
  type Prompt,
  type Resource,
  SKILLS_EXTENSION,
  type SkillOffer,
  type ToolDefinition,
} from "./offer.js";
import { withoutNulls } from "./wire.js";

const MAX_TOOLS = 50_000;
/** Some servers list every file or row that they can reach. Those past the limit can still be read. */
const MAX_OTHER_ITEMS = 2000;
const MAX_PAGES_WITH_NOTHING_NEW = 20;
/** Resources and prompts are not worth keeping the tools waiting for. */
const OTHER_ITEMS_SECS = 4;

interface ListKind<Item> {
  readonly method: string;
  readonly field: string;
  /** The member that names an item. An item without one is dropped. */
  readonly key: string;
  readonly limit: number;
  read(key: string, item: PlainObject, connection: Connection): Item;
  isUsable?(item: PlainObject, connection: Connection): boolean;
}

const TOOLS: ListKind<ToolDefinition> = {
  method: "tools/list",
  field: "tools",
  key: "name",
  limit: MAX_TOOLS,
  read: (name, { description, title, inputSchema, outputSchema, annotations, execution, _meta }, connection) => ({
    name,
    description: textOf(description) ?? textOf(title),
    inputSchema: objectOf(inputSchema),
    outputSchema: isPlainObject(outputSchema) ? outputSchema : undefined,
    annotations: {
      readOnlyHint: objectOf(annotations).readOnlyHint === true,
      idempotentHint: objectOf(annotations).idempotentHint === true,
      // Left out if the server is silent: a guard then assumes the worst, while a signature claims nothing.
      ...(typeof objectOf(annotations).destructiveHint === "boolean" && {
        destructiveHint: objectOf(annotations).destructiveHint === true,
      }),
    },
    display: title || annotations || _meta ? withoutNulls({ title, annotations, _meta }) : undefined,
    runsAsTask: (objectOf(execution).taskSupport === "required" && offersTasks(connection)) || undefined,
  }),
  isUsable: isCallable,
};

function readResource(uri: string, { description, title, name }: PlainObject): Resource {
  const label = textOf(description) ?? textOf(title) ?? textOf(name);
  return { uri, description: label === uri ? undefined : label };
}

const RESOURCES: ListKind<Resource> = {
  method: "resources/list",
  field: "resources",
  key: "uri",
  limit: MAX_OTHER_ITEMS,
  read: readResource,
};

const TEMPLATES: ListKind<Resource> = {
  ...RESOURCES,
  method: "resources/templates/list",
  field: "resourceTemplates",
  key: "uriTemplate",
};

const PROMPTS: ListKind<Prompt> = {
  method: "prompts/list",
  field: "prompts",
  key: "name",
  limit: MAX_OTHER_ITEMS,
  read: (name, prompt) => ({
    name,
    title: textOf(prompt.title),
    description: textOf(prompt.description),
    arguments: listOf(prompt.arguments)
      .map(objectOf)
      .map((argument) => ({
        name: textOf(argument.name) ?? "",
        description: textOf(argument.description),
        required: argument.required === true,
      })),
  }),
};

const SKILLS: ListKind<SkillOffer> = {
  method: "skills/list",
  field: "skills",
  key: "uri",
  limit: MAX_OTHER_ITEMS,
  isUsable: ({ uri, frontmatter, resources }) =>
    /\/SKILL\.md$/.test(String(uri)) &&
    /^[\w.-]{1,64}$/.test(textOf(objectOf(frontmatter).name) ?? "") &&
    (resources === "dynamic" || Array.isArray(resources)),
  read: (uri, { frontmatter, resources }) => ({
    uri,
    name: String(objectOf(frontmatter).name),
    description: textOf(objectOf(frontmatter).description)?.slice(0, 1024).toWellFormed() ?? "",
    frontMatter: objectOf(frontmatter),
    files: Array.isArray(resources)
      ? resources
          .map(objectOf)
          .map((file) => ({ uri: textOf(file.uri) ?? "", digest: textOf(file.digest) ?? "", size: Number(file.size) }))
      : undefined,
  }),
};

/** One list, as far as it has been read. An item that is left out is there as `undefined`. */
interface Collected<Item> {
  readonly items: Map<string, Item | undefined>;
  readonly ttls: number[];
}

/** `ttlMs` is the shortest time for which the server said that any part stays fresh, and infinite if it said none. */
export async function fetchListing(
  skill: string,
  connection: Connection,
  settings: RequestSettings,
): Promise<{ listing: Listing; ttlMs: number }> {
  const { client } = connection.handshake;
  const offered = client.getServerCapabilities() ?? {};
  const ttls: number[] = [];
  const required = async <Item>(kind: ListKind<Item>): Promise<Item[]> => {
    const items: Collected<Item>["items"] = new Map();
    await collect(skill, connection, kind, settings, { items, ttls });
    return [...items.values()].filter((item) => item !== undefined);
  };
  const optional = async <Item>(kind: ListKind<Item>): Promise<Item[]> => {
    const items: Collected<Item>["items"] = new Map();
    const brief = { ...settings, signal: AbortSignal.timeout(OTHER_ITEMS_SECS * 1000) };
    await collect(skill, connection, kind, brief, { items, ttls }).catch((error: unknown) => {
      log.debug(`${kind.method} failed: ${messageOf(error)}`, { skill });
    });
    return [...items.values()].filter((item) => item !== undefined);
  };
  const [tools, resources, templates, prompts, skills] = await Promise.all([
    // Some servers have tools and forget to say so.
    offered.tools ? required(TOOLS) : optional(TOOLS),
    offered.resources ? optional(RESOURCES) : [],
    offered.resources ? optional(TEMPLATES) : [],
    offered.prompts ? optional(PROMPTS) : [],
    offered.extensions?.[SKILLS_EXTENSION] ? optional(SKILLS) : undefined,
  ]);
  connection.tools = new Map(tools.map((tool) => [tool.name, tool]));
  const listing = {
    instructions: client.getInstructions() ?? "",
    tools: tools.filter((tool) => isVisibleTo("model", tool)),
    appTools: tools.filter((tool) => !isVisibleTo("model", tool)),
    resources,
    templates,
    prompts,
    skills,
  };
  return { listing, ttlMs: ttls.reduce((one, other) => Math.min(one, other), Number.POSITIVE_INFINITY) };
}

/** A cursor that repeats ends the list only when its page brings nothing new: a stateful server may reuse one. */
async function collect<Item>(
  skill: string,
  connection: Connection,
  kind: ListKind<Item>,
  settings: RequestSettings,
  { items, ttls }: Collected<Item>,
): Promise<void> {
  const cursors = new Set<unknown>();
  let cursor: unknown;
  for (let barrenPages = 0; barrenPages < MAX_PAGES_WITH_NOTHING_NEW && items.size < kind.limit; ) {
    const source = await connection.request(kind.method, { cursor }, settings).catch((error: unknown) => {
      // An empty cursor is a cursor like any other, but some servers write it for "no more", and refuse it.
      if (cursor === "" && isRefusal(error)) return "{}";
      throw error;
    });
    const page = objectOf(toPlain(readJson(source)));
    if (!Array.isArray(page[kind.field] ?? [])) {
      throw new ToolError(`The server '${skill}' answered ${kind.method}, but its "${kind.field}" is not a list.`);
    }
    if (typeof page.ttlMs === "number") ttls.push(Math.max(0, page.ttlMs));
    const before = items.size;
    for (const item of listOf(page[kind.field]).map(objectOf)) {
      const key = textOf(item[kind.key]);
      if (!key) log.warn(`An item of ${kind.method} has no ${kind.key}, and is left out.`, { skill });
      else if (!items.has(key) && items.size < kind.limit) {
        items.set(key, kind.isUsable?.(item, connection) === false ? undefined : kind.read(key, item, connection));
      }
    }
    barrenPages = items.size > before ? 0 : barrenPages + 1;
    cursor = page.nextCursor ?? undefined;
    if (cursor === undefined || (barrenPages > 0 && cursors.has(cursor))) return;
    cursors.add(cursor);
  }
}
