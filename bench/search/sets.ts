// Reads a labelled set of queries from a folder, in the layout in which its authors publish it.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { ToolDefinition } from "../../src/downstream/offer.js";
import { UserError } from "../../src/errors/user-error.js";

export interface Query {
  readonly query: string;
  /** Any of these is right, each as "skill/name". With none, the right answer is that no tool fits. */
  readonly tools: readonly string[];
  readonly kind?: string;
}

export interface LabelledSet {
  readonly tools: Record<string, ReadonlyArray<Pick<ToolDefinition, "name"> & Partial<ToolDefinition>>>;
  readonly queries: readonly Query[];
}

function toolE(tools: string, queries: string): LabelledSet {
  const descriptions: Record<string, string> = JSON.parse(tools);
  const rows = [...queries.matchAll(/^(?:"((?:[^"]|"")*)"|([^",\n]*)),(.+)$/gm)].slice(1);
  return {
    tools: { plugins: Object.entries(descriptions).map(([name, description]) => ({ name, description })) },
    queries: rows.map(([, quoted, plain, tool]) => ({
      query: plain ?? quoted.replaceAll('""', '"'),
      tools: [`plugins/${tool}`],
    })),
  };
}

/** A query is a whole task, and any tool that the task needs is right. */
function liveMcpBench(tools: string, queries: string): LabelledSet {
  const entries: Array<{ tools: Record<string, { tools: ToolDefinition[] }> }> = JSON.parse(tools);
  const tasks: Array<{ Question: string; "Annotator Metadata": { Tools: string } }> = JSON.parse(queries);
  const servers = entries.flatMap((entry) => Object.entries(entry.tools));
  const labelled = tasks.map((task) => {
    const needed = task["Annotator Metadata"].Tools.split(/\s+/);
    const right = servers.flatMap(([skill, server]) =>
      server.tools.filter(({ name }) => needed.includes(name)).map(({ name }) => `${skill}/${name}`),
    );
    return { query: task.Question, tools: right };
  });
  return {
    tools: Object.fromEntries(servers.map(([skill, server]) => [skill, server.tools])),
    queries: labelled.filter((query) => query.tools.length > 0),
  };
}

/** Only the tools of the highest relevance are right. */
function mcpproxy(tools: string, queries: string): LabelledSet {
  const corpus: Array<{ server: string; tool: string; description: string }> = JSON.parse(tools).tools;
  const golden: Array<{ query: string; labels: Array<{ tool_id: string; relevance: number }> }> =
    JSON.parse(queries).queries;
  const bySkill: LabelledSet["tools"] = {};
  for (const { server, tool, description } of corpus)
    bySkill[server] = [...(bySkill[server] ?? []), { name: tool, description }];
  return {
    tools: bySkill,
    queries: golden.map(({ query, labels }) => ({
      query,
      tools: labels.filter(({ relevance }) => relevance === 2).map((label) => label.tool_id.replace(":", "/")),
    })),
  };
}

const own = (tools: string, queries: string): LabelledSet => ({
  tools: JSON.parse(tools),
  queries: JSON.parse(queries),
});

const LAYOUTS = [
  { files: ["tools.json", "queries.json"], read: own },
  { files: ["plugin_des.json", "data/all_clean_data.csv"], read: toolE },
  { files: ["dataset/plugin_des.json", "dataset/data/all_clean_data.csv"], read: toolE },
  { files: ["tools/LiveMCPTool/tools.json", "annotated_data/all_annotations.json"], read: liveMcpBench },
  { files: ["corpus_v1.tools.json", "retrieval_golden_v1.json"], read: mcpproxy },
];

export function readSet(folder: string): LabelledSet {
  const layout = LAYOUTS.find(({ files }) => files.every((file) => existsSync(join(folder, file))));
  if (!layout) {
    const pairs = LAYOUTS.map(({ files }) => `\n  ${files.join(" and ")}`).join("");
    throw new UserError(`${folder} holds no set of queries. It needs one of these pairs of files:${pairs}`);
  }
  const [tools, queries] = layout.files.map((file) => readFileSync(join(folder, file), "utf8"));
  return layout.read(tools, queries);
}
