const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

const KEYWORDS = words(`
  False None True and as assert async await break class continue def del elif else except finally for from global if
  import in is lambda nonlocal not or pass raise return try while with yield
`);

// Python's own list rather than the interpreter's, so that a tool's name does not change when the interpreter grows.
const BUILTINS = words(`
  abs aiter all anext any ascii bin bool breakpoint bytearray bytes callable chr classmethod compile complex delattr
  dict dir divmod enumerate eval exec exit filter float format frozenset getattr globals hasattr hash help hex id input
  int isinstance issubclass iter len list locals map max memoryview min next object oct open ord pow print property
  quit range repr reversed round set setattr slice sorted staticmethod str sum super tuple type vars zip
  __debug__ __doc__ __import__ __name__ Ellipsis NotImplemented
  ArithmeticError AssertionError AttributeError BaseException BaseExceptionGroup BlockingIOError BrokenPipeError
  BufferError BytesWarning ChildProcessError ConnectionAbortedError ConnectionError ConnectionRefusedError
  ConnectionResetError DeprecationWarning EOFError EncodingWarning EnvironmentError Exception ExceptionGroup
  FileExistsError FileNotFoundError FloatingPointError FutureWarning GeneratorExit IOError ImportError ImportWarning
  IndentationError IndexError InterruptedError IsADirectoryError KeyError KeyboardInterrupt LookupError MemoryError
  ModuleNotFoundError NameError NotADirectoryError NotImplementedError OSError OverflowError PendingDeprecationWarning
  PermissionError ProcessLookupError PythonFinalizationError RecursionError ReferenceError ResourceWarning RuntimeError
  RuntimeWarning StopAsyncIteration StopIteration SyntaxError SyntaxWarning SystemError SystemExit TabError
  TimeoutError TypeError UnboundLocalError UnicodeDecodeError UnicodeEncodeError UnicodeError UnicodeTranslateError
  UnicodeWarning UserWarning ValueError Warning ZeroDivisionError ToolError OutcomeUnknown
`);

export const PYTHON_WORDS: readonly string[] = [...KEYWORDS, ...BUILTINS];

/** A parameter may share a builtin's name, as `id` and `type` often do, since a keyword argument hides nothing. */
export function spellParameter(name: string): string {
  // Python compares identifiers in this normal form.
  const letters = name.normalize("NFKC").replace(/\P{XID_Continue}/gu, "_");
  const identifier = /^[\p{XID_Start}_]/u.test(letters) ? letters : `_${letters}`;
  return KEYWORDS.has(identifier) ? `${identifier}_` : identifier;
}

export function spellFunction(name: string): string {
  const identifier = spellParameter(name);
  return BUILTINS.has(identifier) ? `${identifier}_` : identifier;
}

/** What `listIssues`, `ListIssues` and `list_issues` have in common. */
export const snakeCase = (name: string): string =>
  name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, "_").toLowerCase();

/** `name`, or else the first of `name_2`, `name_3`, … that is free. */
export function firstFree(name: string, taken: { has(name: string): boolean }): string {
  let candidate = name;
  for (let number = 2; taken.has(candidate); number++) candidate = `${name}_${number}`;
  return candidate;
}
