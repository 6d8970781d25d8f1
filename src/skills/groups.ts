// A group shows tools of several skills under one name. It is made of what its caller can see anyway, so it grants nothing.
import type { Settings } from "../config/config.js";
import { EMPTY_LISTING } from "../downstream/offer.js";
import { redact } from "../logging/redaction.js";
import { matcherFor } from "../text/globs.js";
import type { Skill, Tool } from "./types.js";

export type Groups = Settings["groups"];

/** The glob of tools that a "skill/glob" entry takes from this skill. A skill's name may hold slashes of its own. */
function globFor(entry: string, skill: string): string | undefined {
  if (entry.startsWith(`${skill}/`)) return entry.slice(skill.length + 1);
  const slash = entry.indexOf("/");
  return matcherFor([entry.slice(0, slash)])(skill) ? entry.slice(slash + 1) : undefined;
}

export const drawsOn = (entries: readonly string[], skill: string): boolean =>
  entries.some((entry) => globFor(entry, skill) !== undefined);

function toolsAmong(entries: readonly string[], { name, tools }: Skill): Tool[] {
  const isChosen = matcherFor(entries.flatMap((entry) => globFor(entry, name) ?? []));
  return tools.filter((tool) => isChosen(tool.name));
}

const isAway = ({ state }: Skill): boolean => state === "failed" || state === "starting";

/** The groups that draw on any of `skills`. */
export function groupsOf(groups: Groups, skills: readonly Skill[]): Skill[] {
  return Object.entries(groups).flatMap(([name, group]): Skill | [] => {
    const members = skills.filter((skill) => drawsOn(group.tools, skill.name));
    if (members.length === 0) return [];
    const description = redact(group.description);
    const sources = members
      .filter((skill) => isAway(skill) || toolsAmong(group.tools, skill).length > 0)
      .map((skill) => (isAway(skill) ? `${skill.name} (${skill.state})` : skill.name));
    const origin =
      sources.length > 0
        ? `This group has tools of these skills, whose own instructions use_skill shows: ${sources.join(", ")}.`
        : "No tool matches this group's entries.";
    return {
      ...EMPTY_LISTING,
      name,
      kind: "group",
      state: "ready",
      failure: undefined,
      description,
      instructions: `${description}\n${origin}`.trim(),
      tools: members.flatMap((skill) => toolsAmong(group.tools, skill)),
      appTools: [],
    };
  });
}

/** What to tell the user of each entry that matches nothing, and is probably misspelt. */
export function unmatchedEntries(groups: Groups, skills: readonly Skill[]): string[] {
  const mayMatch = (entry: string): boolean =>
    skills.some((skill) => (isAway(skill) ? drawsOn([entry], skill.name) : toolsAmong([entry], skill).length > 0));
  return Object.entries(groups).flatMap(([name, { tools }]) =>
    tools.filter((entry) => !mayMatch(entry)).map((entry) => `'${entry}' in the group '${name}' matches no tool.`),
  );
}
