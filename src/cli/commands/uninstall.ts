import type { Command } from "commander";
import { tableAt } from "../../config/dialects.js";
import { UserError } from "../../errors/user-error.js";
import { type ClientProgram, clientNamed, clientNames, filesOf } from "../../setup/clients.js";
import { ClientFile, canonical } from "../../setup/editing/client-file.js";
import { digestOf, type Install, installsInto, recordInstalls } from "../../setup/install-record.js";
import { asOwnEntry, readyForEntries } from "../../setup/own-entry.js";
import { product } from "../../version.js";

interface Options {
  readonly name?: string;
  readonly project?: boolean;
  readonly dryRun?: boolean;
}

export function define(command: Command): void {
  command
    .argument("<client>", clientNames().join(", "))
    .option("--name <name>", "only the entry that the client calls this")
    .option("--project", "use the client's file in this folder, not the user's")
    .option("--dry-run", "say what would change, and write nothing")
    .action(uninstall);
}

async function uninstall(clientName: string, options: Options): Promise<void> {
  const client = clientNamed(clientName);
  // The file that `install` would write today need not be the one that it wrote.
  const files = filesOf(client, options.project).filter((file, index) => index === 0 || installsInto(file).length > 0);
  let hasChanged = false;
  for (const file of files) hasChanged = (await undoInstalls(client, file, options)) || hasChanged;
  if (!hasChanged) console.log(`${files[0]} has no entry of this program called '${options.name ?? product.name}'.`);
  else if (!options.dryRun) console.log(`Restart ${client.title}.`);
}

async function undoInstalls(client: ClientProgram, file: string, { name, dryRun }: Options): Promise<boolean> {
  const recorded = installsInto(file);
  const installs = recorded.filter((install) => name === undefined || install.name === name);
  const original = await ClientFile.read(file);
  const restored: string[] = [];
  let edited = original;
  for (const install of installs.toReversed()) edited = await undo(client, edited, install, restored);

  const section = [client.section];
  const names = [...new Set([name ?? product.name, ...installs.map((install) => install.name)])];
  for (const own of names.filter((candidate) => asOwnEntry(client, edited.entry(section, candidate)))) {
    const shorter = await edited.removing(section, own);
    if (!shorter)
      throw new UserError(`'${own}' cannot be taken out of ${file} safely. Remove it by hand, and run this again.`);
    edited = shorter;
  }

  const hasChanged = edited.text !== original.text;
  const backup = hasChanged && !dryRun ? edited.save() : undefined;
  const others = recorded.filter((install) => !installs.includes(install));
  if (!dryRun) recordInstalls(file, others);

  for (const own of names.filter((candidate) => asOwnEntry(client, original.entry(section, candidate))))
    console.log(`${dryRun ? "Would take" : "Took"} '${own}' out of ${file}.`);
  if (restored.length > 0) console.log(`${dryRun ? "Would put" : "Put"} back ${restored.join(", ")}.`);
  if (hasChanged && !edited.content)
    console.log(`${dryRun ? "Would delete" : "Deleted"} the file, which install had made.`);
  if (backup) console.log(`The file as it was is in ${backup}.`);
  if (hasChanged && installs.length === 0)
    console.log("No install is on record. If one took entries out, they are in the .bak files beside that file.");
  return hasChanged;
}

/** Puts back what one install took out. A file that nobody has touched since gets its old text, to the byte. */
async function undo(
  client: ClientProgram,
  file: ClientFile,
  install: Install,
  restored: string[],
): Promise<ClientFile> {
  const before = await ClientFile.of(file.path, install.before);
  if (digestOf(file.text) === install.after) {
    restored.push(...install.removed.map(({ name }) => `'${name}'`));
    return before;
  }
  const inList = client.name === "continue";
  let edited = file;
  for (const { section, name } of install.removed) {
    const entry = tableAt(before.entry(section, name), []);
    if (canonical(edited.entry(section, name)) === canonical(entry)) continue;
    let freeName = name;
    for (let number = 1; edited.entry(section, freeName) !== undefined; number++)
      freeName = `${name}-restored${number > 1 ? `-${number}` : ""}`;
    const renamed = freeName !== name && "name" in entry ? { ...entry, name: freeName } : entry;
    const base = await readyForEntries(client, edited);
    const longer = await base.adding({ section, name: freeName, entry: renamed, inList }, before);
    if (!longer) {
      throw new UserError(
        `'${name}' cannot be put back safely, so nothing was changed. Copy it from the .bak file beside ${file.path}, and run this again.`,
      );
    }
    edited = longer;
    restored.push(freeName === name ? `'${name}'` : `'${name}' (as '${freeName}', since another server has its name)`);
  }
  return edited;
}
