import { isDeepStrictEqual } from "node:util";
import { log } from "../../logging/log.js";
import { FolderSkill, findSkillFolders } from "./folder-skill.js";

const RESCAN_MS = 2000;

/** The skills under `settings.skillPaths`, looked for again now and then so that edits show without a restart. */
export class SkillFolders {
  skills: readonly FolderSkill[] = [];
  private scannedAt = Number.NEGATIVE_INFINITY;

  constructor(private readonly paths: readonly string[]) {
    this.rescan();
    for (const path of paths) {
      if (!this.skills.some(({ folder }) => folder.startsWith(path))) log.warn(`There is no SKILL.md under ${path}.`);
    }
  }

  /** Whether anything has changed. */
  rescan(): boolean {
    if (performance.now() - this.scannedAt < RESCAN_MS) return false;
    const folders = new Set(this.paths.flatMap((path) => findSkillFolders(path)));
    const skills = Array.from(folders, (folder) => new FolderSkill(folder));
    this.scannedAt = performance.now();
    if (isDeepStrictEqual(skills, this.skills)) return false;
    this.skills = skills;
    return true;
  }
}
