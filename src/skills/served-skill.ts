// Skills that a server offers through the skills extension. Their files stay on the server until they are read.

import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { EMPTY_LISTING, type Listing, type SkillOffer } from "../downstream/offer.js";
import { ToolError } from "../errors/call-errors.js";
import type { Provider } from "./provider.js";
import type { ResourceContents } from "./types.js";

const FRONT_MATTER = /^\uFEFF?---[ \t]*\r?\n(.*?\n)---[ \t]*(?=\r?\n|$)/s;

export class ServedSkill implements Provider {
  readonly kind = "served";
  readonly state = "ready";
  readonly description: string;
  readonly listing: Listing;

  constructor(
    readonly name: string,
    /** The skill of the server, whose rights and limits are this one's too. */
    readonly servedBy: string,
    private readonly offer: SkillOffer,
  ) {
    this.description = `${offer.description} (from ${servedBy})`;
    this.listing = { ...EMPTY_LISTING, resources: offer.files?.map(({ uri }) => ({ uri })) ?? [] };
  }

  /** Takes a listed URI, or the relative path by which the instructions speak of a file. */
  uriOf(wanted: string): string {
    const { uri: manifest, files } = this.offer;
    const root = manifest.slice(0, manifest.lastIndexOf("/") + 1);
    const path = wanted.startsWith(root) ? wanted.slice(root.length) : wanted.replace(/^\.\//, "");
    const spellings = [root + path, root + encodeURI(path.toWellFormed())];
    const isInside = !/(^|[/\\])(\.|%2e){2}($|[/\\])|:\/\//i.test(path);
    const uri = files ? spellings.find((spelling) => files.some((file) => file.uri === spelling)) : spellings[0];
    if (uri === undefined || !isInside) throw new ToolError(`The skill '${this.name}' has no resource '${wanted}'.`);
    return uri;
  }

  /** The extension forbids the use of a file that is not the one that its skill's entry describes. Says how it differs. */
  async mismatchIn(uri: string, contents: readonly ResourceContents[]): Promise<string | undefined> {
    const { uri: manifest, files, frontMatter } = this.offer;
    const listed = files?.find((file) => file.uri === uri);
    const bytes = Buffer.concat(contents.map(bytesOf));
    if (listed && listed.size !== bytes.length) return "size";
    if (listed && listed.digest !== `sha256:${createHash("sha256").update(bytes).digest("hex")}`) return "digest";
    if (uri !== manifest) return undefined;
    return isDeepStrictEqual(await frontMatterOf(bytes.toString()), frontMatter) ? undefined : "front matter";
  }
}

/** As it would be after a journey through JSON, which is how the entry has it. */
async function frontMatterOf(text: string): Promise<unknown> {
  const { parse } = await import("yaml");
  try {
    return JSON.parse(JSON.stringify(parse(FRONT_MATTER.exec(text)?.[1] ?? "", { logLevel: "error" })));
  } catch {
    return undefined;
  }
}

export const bytesOf = (contents: ResourceContents): Buffer =>
  "text" in contents ? Buffer.from(contents.text) : Buffer.from(contents.blob, "base64");

export const instructionsIn = (manifest: readonly ResourceContents[]): string =>
  Buffer.concat(manifest.map(bytesOf)).toString().replace(FRONT_MATTER, "");

/** Each keeps its name if no other skill has it, and is otherwise `server/name`: a server's skill never hides another. */
export function servedSkills(servers: readonly Provider[], taken: ReadonlySet<string>): ServedSkill[] {
  const offers = servers.flatMap(({ name, listing }) =>
    (listing.skills ?? []).map((offer) => ({ server: name, offer })),
  );
  const counts = new Map<string, number>();
  for (const { offer } of offers) counts.set(offer.name, (counts.get(offer.name) ?? 0) + 1);
  const used = new Set(taken);
  return offers.map(({ server, offer }) => {
    let name = counts.get(offer.name) === 1 && !used.has(offer.name) ? offer.name : `${server}/${offer.name}`;
    while (used.has(name)) name += "_";
    used.add(name);
    return new ServedSkill(name, server, offer);
  });
}
