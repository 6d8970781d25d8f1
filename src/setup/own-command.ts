import { fileURLToPath } from "node:url";
import type { Table } from "../config/document.js";
import { product } from "../version.js";

/** The script that starts this installation. */
export const OWN_SCRIPT = fileURLToPath(new URL("../cli/main.js", import.meta.url));

/** The program by name, as a package or a git URL (with any version), or by the path of its script. */
const OWN_PROGRAM = new RegExp(String.raw`(^|[/\\:])${product.name}(\.git|\.exe|\.cmd)?([@#:][^/\\]*)?$`);
const OWN_INSTALLED_SCRIPT = new RegExp(String.raw`${product.name}[/\\]dist[/\\]src[/\\]cli[/\\]main\.js$`);

/** Whether a client's entry starts this product, and so must not be put behind it. */
export function startsThisProduct({ command, args }: Table): boolean {
  const words = [String(command ?? "").split(" "), args].flat().filter((word) => typeof word === "string");
  // Only the program counts: a later argument may well be a folder of the same name.
  const program = words.filter(
    (word) => !/^(-|\/c$|(npx|bunx|pnpm|dlx|npm|exec|cmd)$)/.test(word.replace(/^.+[/\\]/, "")),
  )[0];
  return (
    OWN_PROGRAM.test(program ?? "") || words.some((word) => word === OWN_SCRIPT || OWN_INSTALLED_SCRIPT.test(word))
  );
}

/** The arguments that a command line which starts this product gives to it. */
export function ownArguments(words: readonly string[]): string[] {
  const isProgram = (word: string): boolean =>
    word === OWN_SCRIPT || OWN_INSTALLED_SCRIPT.test(word) || OWN_PROGRAM.test(word);
  return words.slice(words.findIndex(isProgram) + 1);
}
