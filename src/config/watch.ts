import { messageOf } from "../errors/user-error.js";
import { log } from "../logging/log.js";
import type { Config } from "./config.js";
import { versionOf } from "./file-version.js";
import { loadConfig } from "./load.js";

const POLL_MS = 250;

/**
 * Calls `onChange` after each good edit of the config's file; a broken edit is logged and changes nothing.
 * Returns a function that stops watching.
 *
 * It polls, because change events miss files that are replaced by renaming, behind a link, or on a mounted volume.
 */
export function watchConfig(config: Config, onChange: (config: Config) => void): () => void {
  if (config.source === undefined) return () => {};
  const { file } = config.source;
  let loaded = config.source.version;
  let seen = loaded;
  let stopped = false;

  const poll = async (): Promise<void> => {
    const version = versionOf(file);
    // An editor may be half way through writing, so a version counts once it has been seen twice.
    const isSettled = version === seen;
    seen = version;
    if (!isSettled || version === loaded) return;
    loaded = version;
    try {
      const edited = await loadConfig(file);
      if (!stopped && version === loaded) onChange(edited);
    } catch (error) {
      log.error(`The edited config was not loaded, and the old one stays. ${messageOf(error)}`);
    }
  };
  const timer = setInterval(poll, POLL_MS).unref();
  return () => {
    stopped = true;
    clearInterval(timer);
  };
}
