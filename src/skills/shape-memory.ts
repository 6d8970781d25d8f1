import type { Caller } from "../caller.js";
import type { CatalogCache, Shape } from "../downstream/catalog-cache.js";
import { readJson } from "../json/read.js";
import { RawJson } from "../json/value.js";
import { isErrorBody } from "./error-body.js";
import { pythonType } from "./schema/python-type.js";
import { mergeShapes, shapeOf } from "./schema/shapes.js";

/** Later results seldom show anything new, and every call would pay for looking. */
const SAMPLES_PER_TOOL = 10;
/** Looking at a large result holds up the server, which is worth it only for a first sight of the shape. */
const MAX_FIRST_SAMPLE_CHARACTERS = 16 * 2 ** 20;
const MAX_LATER_SAMPLE_CHARACTERS = 2 ** 18;

const keyOf = ({ name }: Caller, tool: string): string => JSON.stringify([name, tool]);

/** An error is short, so a long result need not be read twice to rule one out. */
const MAX_ERROR_CHARACTERS = 2 ** 16;

/** The shape of an error says nothing of a real result. */
const isError = (source: string): boolean => source.length <= MAX_ERROR_CHARACTERS && isErrorBody(readJson(source, 1));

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
    if (samples >= SAMPLES_PER_TOOL || source.length > limit || isError(source)) return;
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
