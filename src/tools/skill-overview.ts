import { oneLine, signature, skillLine } from "../skills/describe.js";
import type { Catalog, Tool } from "../skills/types.js";

const SUMMARY_CHARS = 300;
const MOST_SKILLS_FOUND = 3;
const WEAK_PREFACE = "No tool matches well. Try other words, or list_skills() without a query. The nearest are:\n";

/** A line per skill. If that is over the budget, the descriptions go first, then the last names. */
export function listingOf(catalog: Catalog, maxChars: number): string {
  const skills = [...catalog.groups, ...catalog.skills];
  const described = skills.map(skillLine).join("\n");
  if (described.length <= maxChars) return described || "There are no skills.";
  const note = `[${skills.length} skills are too many to show in full. Search their tools with list_skills(query).]`;
  const names = skills.map(({ name }) => `- ${name}`);
  return [...leading(names, maxChars - note.length), note].join("\n");
}

/** The best tools for a query, best first, each with the skill that it belongs to. */
export async function matchesFor(catalog: Catalog, query: string, maxChars: number): Promise<string> {
  const { tools: matches, isWeak } = await catalog.search(query);
  const skillEntries = await skillEntriesFor(catalog, query);
  if (matches.length === 0 && skillEntries.length > 0) return leading(skillEntries, maxChars).join("\n");
  if (matches.length === 0) {
    const preface = "No tool matches. Try other words, or use_skill on one of these:\n";
    return preface + listingOf(catalog, maxChars - preface.length);
  }
  const missing = catalog.skills.filter(
    ({ state, tools }) => state !== "ready" && state !== "idle" && tools.length === 0,
  );
  const footer =
    "\nCall them in execute_code. use_skill(skill_name, tools) has the details." +
    (missing.length > 0 ? ` ${missing.length} skill(s) could not be searched: list_skills() says why.` : "");
  const preface = isWeak ? WEAK_PREFACE : "";
  const room = maxChars - preface.length - footer.length;
  const share = Math.floor(room / Math.min(matches.length, 3));
  const entries = matches.map((tool) => entryFor(tool, share));
  return preface + [...leading([...entries, ...skillEntries], room), footer].join("\n");
}

/** A skill of instructions or resources has no tool by which a search could find it, and a group has words of its own. */
async function skillEntriesFor({ skills, groups }: Catalog, query: string): Promise<string[]> {
  const { rankSkills } = await import("../skills/catalog/search.js");
  const toolless = skills.filter(({ tools }) => tools.length === 0);
  const found = await rankSkills([...groups, ...toolless], query, MOST_SKILLS_FOUND);
  return found.map((skill) => `${oneLine(skillLine(skill), SUMMARY_CHARS)}\n  A skill: open it with use_skill.`);
}

function entryFor(tool: Tool, maxChars: number): string {
  const summary = `\n  [${tool.skill}] ${oneLine(tool.definition.description ?? "", SUMMARY_CHARS)}`.trimEnd();
  const full = signature(tool) + summary;
  return full.length < maxChars ? full : `${tool.scriptName}(…)${summary}`.slice(0, maxChars - 1).toWellFormed();
}

/** As many of the first lines as fit, each with its line break. */
function leading(lines: readonly string[], maxChars: number): readonly string[] {
  let room = maxChars;
  const firstLeftOut = lines.findIndex((line) => {
    room -= line.length + 1;
    return room < 0;
  });
  return firstLeftOut < 0 ? lines : lines.slice(0, firstLeftOut);
}
