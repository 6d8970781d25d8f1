import type { Command } from "commander";
import type { Config } from "../../config/config.js";
import { loadConfig } from "../../config/load.js";
import { configureLog, type LogLevel } from "../../logging/log.js";
import { counted, describeSkill, oneLine } from "../../skills/describe.js";
import { drawsOn, unmatchedEntries } from "../../skills/groups.js";
import { SkillRegistry } from "../../skills/registry.js";
import type { Catalog, Skill } from "../../skills/types.js";
import { tools as ownTools } from "../../tools/index.js";
import { configOption, DEFAULT_CONFIG_PATH, logLevelOption } from "../options.js";
import { MANY_TOOLS, SEARCH_SUGGESTION } from "../search-suggestion.js";

/** The usual rule of thumb. Each model has a tokenizer of its own, so the figures are only ever estimates. */
const CHARACTERS_PER_TOKEN = 4;

export function define(command: Command): void {
  command
    .argument("[name]", "show this skill as an agent sees it")
    .addOption(configOption())
    .addOption(logLevelOption("warn"))
    .action(showSkills);
}

async function showSkills(name: string | undefined, options: { config?: string; logLevel: LogLevel }): Promise<void> {
  configureLog({ level: options.logLevel });
  const config = await loadConfig(options.config ?? DEFAULT_CONFIG_PATH);
  const catalog = await liveCatalog(config, name, options.logLevel);
  const shown = name === undefined ? [...catalog.groups, ...catalog.skills] : [catalog.skill(name)];
  const width = Math.max(0, ...shown.map((skill) => skill.name.length));
  for (const skill of shown) console.log(summaryOf(skill, width, name === undefined));
  if (shown.length === 0) console.log(`There are no skills. Add servers under "mcpServers" in ${config.path}.`);
  else if (name === undefined) console.log(["", savingOf(catalog.skills), ...adviceFor(config, catalog)].join("\n"));
  else if (shown[0].state !== "failed")
    console.log(`\n${describeSkill(catalog, shown[0], { maxChars: Number.POSITIVE_INFINITY })}`);
  if (shown.some(({ state }) => state === "failed")) process.exitCode = 1;
}

/** Starts the servers whatever is cached, since this command is how a person checks that they work. */
async function liveCatalog(config: Config, only: string | undefined, level: LogLevel): Promise<Catalog> {
  const registry = new SkillRegistry(config);
  const group = Object.entries(config.settings.groups).find(([name]) => name === only)?.[1];
  const wanted = config.servers
    .map(({ name }) => name)
    .filter((name) => only === undefined || name === only || drawsOn(group?.tools ?? [], name));
  // Failures are about to be shown, and need no log lines as well.
  if (level === "warn") configureLog({ level: "error" });
  try {
    // The other servers' catalogs are needed too, since they decide which names take a prefix.
    await Promise.all([registry.catalog(), ...wanted.map((name) => registry.connect(name))]);
    configureLog({ level });
    return registry.current();
  } finally {
    await registry.close();
  }
}

function adviceFor({ settings: { groups, search } }: Config, { skills }: Catalog): string[] {
  const count = skills.reduce((sum, { kind, tools }) => sum + (kind === "server" ? tools.length : 0), 0);
  const couldUseModel = count >= MANY_TOOLS && !search.model && !search.endpoint;
  return [...unmatchedEntries(groups, skills), ...(couldUseModel ? [SEARCH_SUGGESTION] : [])];
}

function summaryOf(skill: Skill, width: number, listsTools: boolean): string {
  const { name, state, kind, failure, tools, resources } = skill;
  const start = `${name.padEnd(width)}  ${(kind === "group" ? kind : state).padEnd(6)}`;
  if (state === "failed") return `${start}  ${oneLine(failure ?? "")}`;
  if (kind === "folder") return `${start}  SKILL.md, ${counted(resources.length, "file")}`;
  const names = listsTools && tools.length > 0 ? `\n  ${oneLine(tools.map((tool) => tool.scriptName).join(", "))}` : "";
  return `${start}  ${counted(tools.length, "tool")}, about ${counted(definitionTokens(skill), "token")}${names}`;
}

const tokensIn = (definitions: readonly object[]): number =>
  Math.round(JSON.stringify(definitions).length / CHARACTERS_PER_TOKEN);

/** Only what clients put before a model: a tool's name, description and input schema. */
const promptPartOf = ({
  name,
  description,
  inputSchema,
}: {
  name: string;
  description?: string;
  inputSchema: object;
}): object => ({
  name,
  description,
  inputSchema,
});

const definitionTokens = ({ tools }: Skill): number =>
  tools.length > 0 ? tokensIn(tools.map(({ definition }) => promptPartOf(definition))) : 0;

function savingOf(skills: readonly Skill[]): string {
  const direct = skills.reduce((sum, skill) => sum + definitionTokens(skill), 0);
  const proxied = tokensIn(ownTools.map(({ listing }) => promptPartOf(listing)));
  const outcome =
    direct > proxied
      ? `about ${counted(direct - proxied, "token")} saved (${Math.floor(100 - (100 * proxied) / direct)}%)`
      : "no tokens saved with so few tools";
  return `Tool definitions in each conversation: about ${counted(direct, "token")} directly, ${proxied} through skillful-mcp: ${outcome}.`;
}
