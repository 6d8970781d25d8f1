import { z } from "zod";

const endpoint = z.strictObject({
  url: z
    .string()
    .refine((url) => /^https?:\/\//i.test(url) && URL.canParse(url), "expected an http:// or https:// address")
    .describe("The service's base address, or the whole address that ends in /embeddings."),
  model: z.string().min(1).describe("The service's name for the model."),
  apiKey: z.string().optional().describe("Sent as a bearer token, usually from ${VAR}."),
});

const search = z
  .strictObject({
    model: z.string().min(1).optional().describe("A local sentence model: a name, or a folder relative to this file."),
    endpoint: endpoint.optional().describe("An OpenAI-compatible embeddings service."),
  })
  .refine(({ model, endpoint }) => !(model && endpoint), "give either model or endpoint, and not both");

const group = z.strictObject({
  description: z.string().default("").describe("What list_skills says of the group."),
  tools: z
    .array(z.string().regex(/^.+\/.+$/, 'expected "skill/glob", such as "github/list_*"'))
    .min(1)
    .describe('Its tools, each as "skill/glob".'),
});

export type EmbeddingsEndpoint = z.output<typeof endpoint>;
export type SearchSettings = z.output<typeof search>;
export type GroupSettings = z.output<typeof group>;

/** The part of `settings` that helps an agent to find tools. */
export const findingSettings = {
  search: search.default({}).describe("Search by meaning. `skillful-mcp search setup` turns it on."),
  groups: z.record(z.string().min(1), group).default({}).describe("Tools of several skills under one name."),
};
