import type { Caller } from "../caller.js";
import type { CatalogCache, Shape } from "../downstream/catalog-cache.js";
import { RawJson } from "../json/value.js";
import { pythonType } from "./schema/python-type.js";
import { mergeShapes, shapeOf } from "./schema/shapes.js";

/** Later results seldom show anything new, and every call would pay for looking. */
const SAMPLES_PER_TOOL = 10;
/** Looking at a large result holds up the server, which is worth it only for a first sight of the shape. */
const MAX_FIRST_SAMPLE_CHARACTERS = 16 * 2 ** 20;
const MAX_LATER_SAMPLE_CHARACTERS = 2 ** 18;

const keyOf = ({ name }: Caller, tool: string): string => JSON.stringify([name, tool]);

/** The shapes of what one server's tools have returned. Keys can be data too, so each caller sees only its own. */
export class ShapeMemory {
  private loaded: Map<string, Shape> | undefined;
  private readonly samples = new Map<string, number>();

  constructor(private readonly cache: CatalogCache) {}

  typeOf(caller: Caller, tool: string): string | undefined {
    const shape = this.shapes.get(keyOf(caller, tool));
    return shape && pythonType(shape, {});
  }

  learn(caller: Caller, tool: string, source: string): void {
    const key = keyOf(caller, tool);
    const samples = this.samples.get(key) ?? 0;
    const known = this.shapes.get(key);
    const limit = known ? MAX_LATER_SAMPLE_CHARACTERS : MAX_FIRST_SAMPLE_CHARACTERS;
    if (samples >= SAMPLES_PER_TOOL || source.length > limit) return;
    this.samples.set(key, samples + 1);
    const shape = mergeShapes(known, shapeOf(new RawJson(source.trimStart())));
    if (!shape || (known && pythonType(shape, {}) === pythonType(known, {}))) return;
    this.shapes.set(key, shape);
    this.cache.write("shapes", [...this.shapes]);
  }

  private get shapes(): Map<string, Shape> {
    this.loaded ??= new Map(this.cache.read("shapes"));
    return this.loaded;
  }
}
