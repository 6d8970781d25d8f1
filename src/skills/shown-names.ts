import type { Requester } from "../caller.js";
import type { Catalog, ToolReference } from "./types.js";

export type ShownTools = ReadonlyMap<string, ToolReference>;

/** A name as signatures, indexes and lists show it. */
const LISTED_NAME = /\p{XID_Continue}+(?=[(:,]|$)/gmu;

/** What each name meant when a client last saw it. A server that comes later may share the name, and so rename the tool. */
export class ShownNames {
  private readonly byClient = new WeakMap<object, Map<string, ToolReference>>();
  private readonly byCaller = new Map<string, Map<string, ToolReference>>();

  /** `text` is about to be shown, and was written from `catalog`. */
  note(text: string, catalog: Catalog, requester: Requester): void {
    const shown = this.of(requester);
    for (const [word] of text.matchAll(LISTED_NAME)) {
      const tool = catalog.functions.get(word);
      if (tool?.scriptName === word) shown.set(tool.scriptName, { skill: tool.skill, name: tool.name });
    }
  }

  of({ caller, client }: Requester): Map<string, ToolReference> {
    const origin = client?.isSessionless ? undefined : client?.origin;
    const shown = (origin ? this.byClient.get(origin) : this.byCaller.get(caller.name)) ?? new Map();
    if (origin) this.byClient.set(origin, shown);
    else this.byCaller.set(caller.name, shown);
    return shown;
  }
}
