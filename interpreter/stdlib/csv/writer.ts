/** Writes records to anything with a `write` method. */

import { call } from "../../objects/call.js";
import { toStr } from "../../objects/conversions.js";
import { collect, consumer, isIterable } from "../../objects/iteration.js";
import { declareKind } from "../../objects/kinds.js";
import { replaceEach } from "../../objects/long-text.js";
import { now, type Outcome, step, then } from "../../objects/pause.js";
import { asString, builtinType, PyObject, typeName, typeOf, unwrapped, type Value } from "../../objects/value.js";
import { charge, spend } from "../../objects/vm.js";
import { csvError, type Dialect, QUOTING } from "./dialect.js";

export const writerType = builtinType<CsvWriter>("_csv.writer", { isFinal: true });

const isNumber = (value: Value): boolean =>
  ["__index__", "__float__", "__int__", "__complex__"].some((name) => typeOf(value).lookup(name) !== undefined);

function alwaysQuotes(value: Value, quoting: number): boolean {
  if (quoting === QUOTING.QUOTE_NONNUMERIC) return !isNumber(value);
  if (quoting === QUOTING.QUOTE_STRINGS) return asString(value) !== undefined;
  return quoting === QUOTING.QUOTE_ALL || (quoting === QUOTING.QUOTE_NOTNULL && value !== null);
}

export class CsvWriter extends PyObject {
  private cachedSpecials: RegExp | undefined = undefined;

  /** `settings` is the dialect as scripts see it. */
  constructor(
    readonly write: Value,
    readonly dialect: Dialect,
    readonly settings: Value,
  ) {
    super(writerType);
  }

  private get specials(): RegExp {
    if (this.cachedSpecials === undefined) {
      const { dialect } = this;
      const characters = `\r\n${dialect.delimiter}${dialect.quote}${dialect.escape}${dialect.lineTerminator}`;
      const members = Array.from(characters, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
      this.cachedSpecials = new RegExp(`[${members.join("")}]`, "gu");
    }
    return this.cachedSpecials;
  }

  record(values: readonly Value[]): string {
    const fields = values.map((value) => this.field(value));
    if (fields.length === 1 && fields[0] === "")
      fields[0] = this.quotedEmpty(values[0], "single empty field record must be quoted");
    const record = fields.join(this.dialect.delimiter) + this.dialect.lineTerminator;
    spend(values.length + (record.length >> 4));
    return record;
  }

  private field(given: Value): string {
    const value = unwrapped(given);
    const { dialect, specials } = this;
    const { quote, quoting } = dialect;
    let isQuoted = alwaysQuotes(value, quoting);
    let text = value === null ? "" : (asString(value) ?? now(toStr(value)));
    charge(text.length);
    if (text === "" && !isQuoted && dialect.delimiter === " " && dialect.skipsInitialSpace) {
      return this.quotedEmpty(value, "empty field must be quoted if delimiter is a space and skipinitialspace is true");
    }
    if (text.search(specials) >= 0) {
      text = replaceEach(text, specials, (character) => {
        const isQuote = character === quote;
        if (quoting !== QUOTING.QUOTE_NONE && (isQuote ? dialect.doublesQuotes : character !== dialect.escape)) {
          isQuoted = true;
          return isQuote ? quote + quote : character;
        }
        if (dialect.escape === "") throw csvError("need to escape, but no escapechar set");
        return dialect.escape + character;
      });
    }
    return isQuoted ? quote + text + quote : text;
  }

  /** An empty field where it would otherwise vanish. In some dialects, quotes would turn `None` into text. */
  private quotedEmpty(value: Value, complaint: string): string {
    const { quote, quoting } = this.dialect;
    const keepsNone = quoting === QUOTING.QUOTE_STRINGS || quoting === QUOTING.QUOTE_NOTNULL;
    if (quoting === QUOTING.QUOTE_NONE || (value === null && keepsNone)) throw csvError(complaint);
    return quote + quote;
  }
}
declareKind(CsvWriter, "csv writer", ["write", "dialect", "settings"]);

const emit = step("csv.emit", (values: Value[], writer: CsvWriter) => call(writer.write, [writer.record(values)]));
const goOn = step("csv.written", (_: Value, __: undefined) => undefined);

export function writeRow(writer: CsvWriter, row: Value): Outcome {
  if (!isIterable(row)) throw csvError(`iterable expected, not ${typeName(row)}`);
  return then(collect(row), emit, writer);
}

export const writeRows = consumer<CsvWriter>("csv.writerows", {
  each: (row, writer) => then(writeRow(writer, row), goOn, undefined),
  end: () => null,
});
