import type { Server } from "@modelcontextprotocol/server";
import type { App } from "../../app/app.js";
import type { LazyApp } from "../../app/lazy-app.js";
import { directToolListings, hasDirectTools } from "./direct-tools.js";
import { promptListings } from "./prompts.js";

const LISTS = ["tools", "prompts"] as const;

type List = (typeof LISTS)[number];
type Listener = (list: List) => void;

interface Audience {
  readonly listeners: Set<Listener>;
  /** The text of each list, as it last was. There is none before the app has loaded. */
  lists: Record<List, string> | undefined;
}

/** Tells each caller's clients when one of that caller's own lists has changed. */
export class ListChanges {
  private readonly audiences = new Map<string, Audience>();

  constructor(private readonly app: LazyApp) {
    app.onCatalogChange = (started) => this.compare(started);
  }

  /** Gives the function that stops the listening. */
  listen(callerName: string, listener: Listener): () => void {
    const { started } = this.app;
    const audience = this.audiences.get(callerName) ?? {
      listeners: new Set(),
      lists: started && this.listsOf(callerName, started),
    };
    this.audiences.set(callerName, audience);
    audience.listeners.add(listener);
    return () => {
      if (audience.listeners.delete(listener) && audience.listeners.size === 0) this.audiences.delete(callerName);
    };
  }

  /** For a server that lasts as long as its client's connection. */
  announceOn(server: Server, callerName: string): void {
    const stop = this.listen(callerName, (list) => {
      if (!server.getCapabilities()[list]?.listChanged) return;
      server.notification({ method: `notifications/${list}/list_changed` }).catch(() => {});
    });
    const { onclose } = server;
    server.onclose = () => {
      stop();
      onclose?.();
    };
  }

  private compare(app: App): void {
    for (const [callerName, audience] of this.audiences) {
      const [before, lists] = [audience.lists, this.listsOf(callerName, app)];
      audience.lists = lists;
      const changed = LISTS.filter((list) => before && before[list] !== lists[list]);
      for (const list of changed) for (const listener of audience.listeners) listener(list);
    }
  }

  private listsOf(callerName: string, app: App): Record<List, string> {
    const caller = this.app.caller(callerName);
    const catalog = app.skillsOf(caller).current();
    const tools = hasDirectTools(app.config, caller) ? directToolListings(catalog, app.config) : [];
    return { tools: JSON.stringify(tools), prompts: JSON.stringify(promptListings(catalog)) };
  }
}
