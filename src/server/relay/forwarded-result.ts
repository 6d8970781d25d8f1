import { RELATED_TASK_META_KEY, SERVER_INFO_META_KEY } from "@modelcontextprotocol/server";
import { readJson, toPlain } from "../../json/read.js";
import { objectOf, type PlainObject, withoutNullMembers } from "../../json/value.js";

/** A server's result, without what only made sense on the connection that it came by. */
export function forwardedResult(source: string): PlainObject {
  const { resultType, _meta, ...result } = withoutNullMembers(objectOf(toPlain(readJson(source))));
  const { [SERVER_INFO_META_KEY]: _server, [RELATED_TASK_META_KEY]: _task, ...meta } = objectOf(_meta);
  const { content, messages } = result;
  return {
    ...result,
    ...(Array.isArray(content) && { content: content.map(mended) }),
    ...(Array.isArray(messages) && { messages: messages.map(mended) }),
    ...(Object.keys(meta).length > 0 && { _meta: meta }),
  };
}

function mended(block: unknown): PlainObject {
  const members = withoutNullMembers(objectOf(block));
  const inner = ["content", "resource", "annotations"].filter((name) => name in members);
  return { ...members, ...Object.fromEntries(inner.map((name) => [name, mended(members[name])])) };
}
