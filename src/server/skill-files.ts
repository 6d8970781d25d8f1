// The skills extension: our SKILL.md folders, for a client that loads skills itself.

import { INVALID_PARAMS, ProtocolError, type ReadResourceResult, type Resource } from "@modelcontextprotocol/server";
import { type Skill as SkillEntry, skillEntry } from "@modelcontextprotocol/server/ext/skills";
import type { App } from "../app/app.js";
import type { Caller } from "../caller.js";
import { ToolError } from "../errors/call-errors.js";
import { messageOf } from "../errors/user-error.js";
import { log } from "../logging/log.js";
import { bytesOf } from "../skills/served-skill.js";
import type { Skill } from "../skills/types.js";

const rootOf = ({ name }: Skill): string => `skill://${encodeURIComponent(name.toWellFormed())}/`;
const manifestOf = (skill: Skill): string => `${rootOf(skill)}SKILL.md`;

function folderSkills(caller: Caller, app: App): Skill[] {
  app.registry.start();
  const { skills } = app.skillsOf(caller).current();
  return skills.filter(({ kind, state }) => kind === "folder" && state === "ready");
}

export async function listSkillEntries(caller: Caller, app: App): Promise<SkillEntry[]> {
  const entries: SkillEntry[] = [];
  for (const skill of folderSkills(caller, app)) {
    try {
      entries.push(await entryOf(skill, caller, app));
    } catch (error) {
      log.warn(`It is left out of skills/list, and use_skill still opens it: ${messageOf(error)}`, {
        skill: skill.name,
      });
    }
  }
  return entries;
}

export async function getSkillEntry(uri: string, caller: Caller, app: App): Promise<SkillEntry> {
  const skill = folderSkills(caller, app).find((candidate) => manifestOf(candidate) === uri);
  if (!skill) throw new ProtocolError(INVALID_PARAMS, `No skill is served at ${uri.slice(0, 200)}.`);
  return entryOf(skill, caller, app).catch((error: unknown) => {
    throw new ProtocolError(INVALID_PARAMS, `The skill '${skill.name}' cannot be served: ${messageOf(error)}`);
  });
}

/** Only each skill's SKILL.md: clients put this list before their users, and a skill's entry names its other files. */
export const listSkillResources = (caller: Caller, app: App): Resource[] =>
  folderSkills(caller, app).map((skill) => ({
    uri: manifestOf(skill),
    name: skill.name,
    description: skill.description.slice(0, 1024).toWellFormed(),
    mimeType: "text/markdown",
  }));

export async function readSkillFile(uri: string, caller: Caller, app: App): Promise<ReadResourceResult> {
  const notFound = (reason: string): ProtocolError => new ProtocolError(INVALID_PARAMS, reason, { uri });
  const skill = folderSkills(caller, app).find((candidate) => uri.startsWith(rootOf(candidate)));
  if (!skill) throw notFound("Resource not found. A server's resources are read with the tool read_resource.");
  const contents = await app.calls.readResource(skill.name, uri, { caller }).catch((error: unknown) => {
    throw error instanceof ToolError ? notFound(error.message) : error;
  });
  return { contents: contents.map((file) => (uri.endsWith(".md") ? { mimeType: "text/markdown", ...file } : file)) };
}

/** The digests are of the very bytes that `resources/read` gives. Throws for a skill that breaks the format's rules. */
async function entryOf(skill: Skill, caller: Caller, app: App): Promise<SkillEntry> {
  const files: Array<[path: string, bytes: Uint8Array]> = [];
  for (const uri of new Set([manifestOf(skill), ...skill.resources.map((resource) => resource.uri)])) {
    const [contents] = await app.calls.readResource(skill.name, uri, { caller });
    files.push([decodeURIComponent(uri.slice(rootOf(skill).length)), bytesOf(contents)]);
  }
  return skillEntry(skill.name, Object.fromEntries(files));
}
