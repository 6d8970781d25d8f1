/** `_os`: the way from the modules that deal in files to the host. */
import { allocate } from "../../builtins/text/buffers.js";
import * as arg from "../../objects/arg.js";
import { callSpecial } from "../../objects/call.js";
import { func } from "../../objects/define.js";
import { typeError, valueError } from "../../objects/errors.js";
import { defineModule } from "../../objects/module.js";
import { step, then } from "../../objects/pause.js";
import { PyBytes } from "../../objects/sequences.js";
import { asString, typeName, typeOf, unwrapped, type Value } from "../../objects/value.js";
import { vm } from "../../objects/vm.js";

/** The most that Web Crypto gives at once, and so the most that a host is asked for. */
const RANDOM_PIECE = 65_536;

const isPlainPath = (value: Value): boolean => asString(value) !== undefined || value instanceof PyBytes;

const checkPath = step("fspath.check", (path: Value, owner: string) => {
  if (isPlainPath(path)) return path;
  throw typeError(`expected ${owner}.__fspath__() to return str or bytes, not ${typeName(path)}`);
});

defineModule("_os", {
  request: func([arg.str("operation"), arg.rest("args")], (operation, args) => vm.host.request(operation, args)),
  fspath: func([arg.value("path").named()], (path) => {
    if (isPlainPath(path)) return unwrapped(path);
    const answer = typeOf(path).lookup("__fspath__") === null ? undefined : callSpecial(path, "__fspath__");
    if (answer === undefined) throw typeError(`expected str, bytes or os.PathLike object, not ${typeName(path)}`);
    return then(answer, checkPath, typeName(path));
  }),
  urandom: func([arg.size("size")], (size) => {
    if (size < 0) throw valueError("negative argument not allowed");
    const bytes = allocate(size);
    for (let start = 0; start < size; start += RANDOM_PIECE) {
      bytes.set(vm.host.randomBytes(Math.min(RANDOM_PIECE, size - start)), start);
    }
    return new PyBytes(bytes);
  }),
});
