// What came beside a result's structured content is easy to miss, since printing the result does not show it.
import type { Block, ToolValue } from "../../skills/types.js";

const QUOTED_CHARS = 120;

/** Keeps, for each tool, a note on the first extras that are likely to matter. */
export class UnseenExtras {
  private readonly byTool = new Map<string, { readonly first: Block; readonly note: string }>();

  add(tool: string, value: ToolValue): void {
    if (value.kind !== "json" || !value.extras || this.byTool.has(tool)) return;
    const { extras, source } = value;
    // Text that is shorter than the data nearly always just sums it up, as "Found 3 rows" does.
    const first = extras.find((block) => typeof block !== "string" || block.length > source.length);
    if (first === undefined) return;
    const what = typeof first === "string" ? quoted(first) : `<${first.type}>`;
    const more = extras.length > 1 ? ` and ${extras.length - 1} more` : "";
    const way = ["null", "true", "false"].includes(source)
      ? `${tool}.raw(…) gives the whole result.`
      : "The result's attribute .extra_blocks lists such blocks.";
    this.byTool.set(tool, { first, note: `Beside its data, ${tool} returned ${what}${more}. ${way}` });
  }

  /** `shown` are the extras that follow the script's value. */
  notes(code: string, shown: readonly Block[]): string[] {
    if (this.byTool.size === 0 || code.includes("extra_blocks")) return [];
    const contents = new Set(shown.map(contentOf));
    return [...this.byTool.values()].flatMap(({ first, note }) => (contents.has(contentOf(first)) ? [] : note));
  }
}

const quoted = (text: string): string =>
  JSON.stringify(text.slice(0, QUOTED_CHARS).toWellFormed()) + (text.length > QUOTED_CHARS ? "…" : "");

function contentOf(block: Block): string {
  if (typeof block === "string") return block;
  if (block.type === "resource_link") return block.uri;
  return block.type === "resource" ? block.resource.blob : block.data;
}
