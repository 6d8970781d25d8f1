import type { AnnAssign } from "../ast.js";
import type { Capture, Scope, ScopeKind, Variable } from "../scope.js";
import type { Span } from "../source.js";

/** A node that wants to know where its name lives. */
export interface Site {
  variable: Variable | null;
}

/** All that one block does with one name. */
export class Binding {
  readonly block: Block;
  readonly name: string;
  readonly sites: Site[] = [];
  isBound = false;
  /** Bound by something other than an import. */
  isAssigned = false;
  isUsed = false;
  isParameter = false;
  isAnnotated = false;
  isLoopTarget = false;
  /** In a comprehension: `:=` assigns to this name of an enclosing block. */
  isWalrusTarget = false;
  declaration: (Span & { readonly kind: "Global" | "Nonlocal" }) | null = null;
  slot = -1;
  isCell = false;

  constructor(block: Block, name: string) {
    this.block = block;
    this.name = name;
  }

  get isLocal(): boolean {
    return this.isBound && this.declaration === null;
  }
}

/** A scope while its layout is worked out. */
export interface OpenScope extends Scope {
  readonly slots: string[];
  parameterCount: number;
  readonly cells: number[];
  readonly captures: Capture[];
  isGenerator: boolean;
  isCoroutine: boolean;
  classCell: number | null;
  namespaceCell: number | null;
}

/** An inlined comprehension has names of its own, but no frame. */
export type BlockKind = ScopeKind | "inlined";

/** A region of the source in which a name means one thing. */
export class Block {
  readonly kind: BlockKind;
  readonly parent: Block | null;
  readonly place: Span;
  /** The block whose frame this one runs in: itself, unless it is inlined. */
  readonly host: Block;
  readonly frame: OpenScope;
  readonly bindings = new Map<string, Binding>();
  /** The slots of the names that it binds. */
  readonly ownSlots: number[] = [];
  /** What a message calls the block, if it is one where `yield` is not allowed. */
  description = "";
  /** The class whose name mangles private names here. */
  className: string | null;
  /** Around the type parameters and bases of a class, only the names of those parameters are mangled with its name. */
  genericClass: { readonly name: string; readonly parameters: readonly string[] } | null;
  /** In a class: the cells `__class__` and `__classdict__`, once something needs them. */
  readonly implicitCells: Binding[] = [];
  readonly annotations: AnnAssign[] = [];
  annotationBlock: Block | null = null;

  constructor(kind: BlockKind, parent: Block | null, place: Span, name: string) {
    this.kind = kind;
    this.parent = parent;
    this.place = place;
    this.className = parent?.className ?? null;
    this.genericClass = kind === "class" ? null : (parent?.genericClass ?? null);
    this.host = kind === "inlined" && parent ? parent.host : this;
    this.frame =
      kind === "inlined"
        ? this.host.frame
        : {
            kind,
            name,
            qualifiedName: qualify(name, parent),
            slots: [],
            parameterCount: 0,
            cells: [],
            captures: [],
            isGenerator: false,
            isCoroutine: false,
            classCell: null,
            namespaceCell: null,
          };
  }

  get isComprehension(): boolean {
    return this.kind === "inlined" || this.kind === "generator";
  }

  /** Whether it is one of the implicit scopes of PEP 649 and PEP 695. */
  get isAnnotationLike(): boolean {
    return this.kind === "annotations" || this.kind === "typeParameters" || this.kind === "typeValue";
  }

  mangle(name: string): string {
    if (!name.startsWith("__") || name.endsWith("__")) return name;
    const className = this.genericClass?.parameters.includes(name) ? this.genericClass.name : this.className;
    const owner = className?.replace(/^_+/, "");
    return owner ? `_${owner}${name}` : name;
  }

  /** `name` is mangled already. */
  binding(name: string): Binding {
    let binding = this.bindings.get(name);
    if (!binding) {
      binding = new Binding(this, name);
      this.bindings.set(name, binding);
    }
    return binding;
  }
}

function qualify(name: string, parent: Block | null): string {
  let owner = parent?.host;
  if (owner?.isAnnotationLike) owner = owner.parent?.host;
  if (!owner || owner.kind === "module" || owner.bindings.get(owner.mangle(name))?.declaration?.kind === "Global")
    return name;
  const hasLocals = owner.kind === "function" || owner.kind === "lambda";
  return `${owner.frame.qualifiedName}${hasLocals ? ".<locals>" : ""}.${name}`;
}
