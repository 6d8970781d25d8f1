import { z } from "zod";
import { resourcePage } from "./resource-page.js";
import { defineTool } from "./tool.js";

export const readResource = defineTool({
  name: "read_resource",
  description: "Read a resource of a skill by its URI. A long one comes in pages.",
  input: z.object({
    skill_name: z.string(),
    resource_uri: z.string(),
    offset: z.int().min(0).optional().describe("Characters to skip"),
  }),
  annotations: { readOnlyHint: true },
  async call({ skill_name, resource_uri, offset = 0 }, request, app) {
    const { maxOutputChars } = app.config.settings;
    const contents = await app.calls.readResource(skill_name, resource_uri, request, {
      offset,
      length: maxOutputChars,
    });
    return { content: resourcePage(contents, offset, maxOutputChars) };
  },
});
