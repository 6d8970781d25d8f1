import { z } from "zod";
import { expectScript } from "./execute-code.js";
import { withinBudget } from "./output-budget.js";
import { defineTool, errorResult, textResult } from "./tool.js";

export const useSkill = defineTool({
  name: "use_skill",
  description:
    "Show a skill's instructions, its tools as Python signatures for execute_code, and its resources and prompts. " +
    "A large skill gives an index.",
  input: z.object({
    skill_name: z.string(),
    tools: z.array(z.string()).optional().describe("Show only these tools, in full"),
  }),
  annotations: { readOnlyHint: true },
  async call({ skill_name, tools }, request, app) {
    const { caller, signal } = request;
    const { describeSkill } = await import("../skills/describe.js");
    const skills = app.skillsOf(caller);
    // A tool's name depends on which other skills have one like it, so the others get their few seconds too.
    const [skill] = await Promise.all([skills.skill(skill_name, { signal, tools }), skills.catalog({ signal })]);
    const catalog = skills.current();
    const maxChars = app.config.settings.maxOutputChars;
    const known = catalog.skill(skill.name);
    // The skills extension has a skill's files fetched only when they are needed.
    const instructions =
      known.kind === "served" ? await app.calls.readInstructions(known.name, request) : known.instructions;
    const description = describeSkill(catalog, { ...known, instructions }, { tools, maxChars, caller });
    app.registry.shownNames.note(description, catalog, request);
    const text = await withinBudget([{ text: description }], caller, app);
    // A script is likely to follow, and the agent takes longer to write it than these take to start.
    if (skill.state === "idle") void app.registry.connect(skill.name);
    if (skill.state !== "failed") expectScript(app);
    return skill.state === "failed" ? errorResult(text) : textResult(text);
  },
});
