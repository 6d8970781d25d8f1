import "./builtins/index.js";
import "./generated/library.js";

export { type CompileOptions, Program } from "./api/program.js";
export { loadSnapshot, Session, type SessionOptions } from "./api/session.js";
export type { CallStep, DoneStep, HostStep as Step, NameStep, OsStep, PauseStep, WaitStep } from "./api/steps.js";
export { InternalError, PythonError, SnapshotError, type TracebackFrame } from "./boundary/errors.js";
export type { CallResult, ErrorInput, HostOutcome as Outcome, Usage } from "./boundary/events.js";
export {
  type HostInput,
  HostRecord,
  type HostValue,
  isWrapper,
  JsonText,
  PythonFloat,
  PythonObject,
  PythonSet,
  PythonTuple,
  rememberedText,
} from "./boundary/host-values.js";
export type {
  Clock,
  HostFunction,
  Keywords,
  Limits,
  LoadOptions,
  Pauses,
  RunOptions,
  SnapshotOptions,
  StartOptions,
  Stream,
} from "./boundary/options.js";
export type { FileStatus, OsAnswer, OsHost, OsRequest } from "./boundary/os.js";
export type { CheckOptions, HostParameter, HostSignature, Problem } from "./checker/options.js";
export { createOs, type OsOptions } from "./hosts/create-os.js";
export type { FileSystem } from "./hosts/file-system.js";
export { type FolderOptions, hostFolder } from "./hosts/host-folder.js";
export { memoryFileSystem } from "./hosts/memory-file-system.js";
