import { closest } from "../objects/spelling.js";
import { isStandardModule, standardModuleNames } from "./standard-modules.js";

const NO_NETWORK = "Scripts have no network of their own: call a tool that fetches what you need.";
const NO_PROGRAMS = "Scripts cannot start programs: call a tool instead.";
const NO_PACKAGES =
  "Only part of the standard library is here, and nothing can be installed. Tools are plain functions and need no import.";

const HINTS: readonly (readonly [modules: string, hint: string])[] = [
  ["requests httpx aiohttp urllib3 urllib.request http.client socket ssl websockets smtplib ftplib", NO_NETWORK],
  ["subprocess pty ctypes signal", NO_PROGRAMS],
  ["multiprocessing", "Run tool calls side by side with asyncio.gather or concurrent.futures.ThreadPoolExecutor."],
  ["pandas polars", "Use lists of dicts, with csv, collections, itertools and statistics."],
  ["numpy scipy sklearn", "Use lists, with math and statistics."],
  ["matplotlib seaborn plotly PIL", "Scripts cannot draw: print a table, or call a tool that draws."],
  ["bs4 lxml html5lib", "Use html.parser or xml.etree.ElementTree."],
  ["dateutil pytz arrow pendulum", "Use datetime (fromisoformat reads most timestamps) and zoneinfo."],
  ["ruamel ruamel_yaml pyyaml PyYAML oyaml strictyaml", "Use yaml, which has safe_load and safe_dump."],
  ["toml tomli", "Use tomllib."],
  ["ujson orjson simplejson pickle marshal shelve", "Use json."],
  ["pydantic attr attrs", "Use dataclasses."],
  ["sqlite3 sqlalchemy psycopg2 pymongo redis", "Call a tool of a database server, or work on lists and dicts."],
  ["argparse optparse getopt click typer", "Scripts have no command line: put the values in variables."],
  ["unittest doctest pytest", "Use plain assert statements."],
  ["regex", "Use re."],
  ["fuzzywuzzy rapidfuzz thefuzz Levenshtein", "Use difflib."],
  ["tabulate rich tqdm prettytable", "Print with f-strings, textwrap or pprint."],
  ["jinja2", "Use f-strings or string.Template."],
  ["typing_extensions", "Use typing."],
];

/** What to use in place of a module that is not here. */
export function importHint(name: string, exists: (name: string) => boolean): string {
  const known = HINTS.find(([modules]) => modules.split(" ").includes(name));
  if (isStandardModule(name)) return `${name} is not supported in this sandbox. ${known?.[1] ?? ""}`.trimEnd();
  if (known) return known[1];
  const meant = closest(name, standardModuleNames().filter(exists));
  return meant === undefined ? NO_PACKAGES : `Did you mean '${meant}'? ${NO_PACKAGES}`;
}
