/** With fewer, an agent can read through the skills' tools instead. */
export const MANY_TOOLS = 50;
/** For where no server is started, and so the tools cannot be counted. A typical server has about a dozen. */
export const MANY_SERVERS = 4;

export const SEARCH_SUGGESTION =
  "With many tools, `skillful-mcp search setup` lets an agent find them by meaning. It downloads a 24 MB model.";
