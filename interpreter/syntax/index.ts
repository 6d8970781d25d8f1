export { analyse } from "./analysis/analyse.js";
export {
  callsReadAsBlocks,
  callsTestedForNone,
  callsUsedAsLists,
  discardedCalls,
  guessedKeys,
  unusedImports,
} from "./analysis/uses.js";
export type * as ast from "./ast.js";
export { characterName, characterNamed } from "./character-names.js";
export { children, walk } from "./children.js";
export { isCompleteInput } from "./complete-input.js";
export { packTree, unpackTree } from "./packed-tree.js";
export { parse } from "./parse.js";
export type * from "./scope.js";
export { type Position, Source, type Span } from "./source.js";
export { SourceError } from "./source-error.js";
export { unparse } from "./unparse.js";
