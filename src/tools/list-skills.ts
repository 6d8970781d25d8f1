import { z } from "zod";
import { expectScript } from "./execute-code.js";
import { defineTool, textResult } from "./tool.js";

export const listSkills = defineTool({
  name: "list_skills",
  description:
    "List the skills: each is a set of tools and resources. With query, search the tools of all skills instead, " +
    "and get the best matches as Python signatures for execute_code.",
  input: z.object({ query: z.string().max(2000).optional().describe("Keywords for what you want to do") }),
  annotations: { readOnlyHint: true },
  async call({ query = "" }, request, app) {
    const { caller, signal } = request;
    const { listingOf, matchesFor } = await import("./skill-overview.js");
    const catalog = await app.skillsOf(caller).catalog({ signal });
    const { maxOutputChars } = app.config.settings;
    const text = query.trim() ? await matchesFor(catalog, query, maxOutputChars) : listingOf(catalog, maxOutputChars);
    app.registry.shownNames.note(text, catalog, request);
    // A search gives signatures, so a script may follow with no call of use_skill.
    if (query.trim()) expectScript(app);
    return textResult(text);
  },
});
