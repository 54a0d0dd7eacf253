// The second section of a JLex or JFlex file: directives and macros.

import { IDENTIFIER } from "../../pattern/jflex/characters.js";
import { parseJFlexMacro } from "../../pattern/jflex/parse.js";
import type { Definition } from "../../pattern/syntax.js";
import type { Cursor } from "../../source/cursor.js";
import { Fault } from "../../source/problems.js";
import { textOf, type Span } from "../../source/source-file.js";
import { quoteSource } from "../../source/wording.js";
import { readItems } from "../sections.js";
import { readDirective } from "./directives.js";
import { readAside, type JavaReading } from "./reading.js";

/** JLex takes any word for a name, which is how a line such as `//OLD=x` gets past it. */
const JLEX_NAME = /[^\s=]+/y;
const JLEX_COMMENT = /\/\/[^\s=]*[ \t]*=[ \t]*\S/y;

/** Returns the `%%` that opens the rules, if there is one. */
export function readDeclarations(reading: JavaReading): Span | undefined {
  return readItems(reading, {
    marker: /%%/y,
    readItem: (cursor) => {
      cursor.skipBlanks();
      if (cursor.sees(JLEX_COMMENT)) cursor.takeRestOfLine();
      else if (readAside(cursor, reading)) return;
      else if (cursor.sees("%")) readDirectiveLine(cursor, reading);
      else readMacro(cursor, reading);
    },
    recover: (cursor) => cursor.eat(/[^]*?(?=\n[ \t]*(?:%|\/[/*]|[\w$]+[ \t]*=)|$)/y),
  });
}

function readDirectiveLine(cursor: Cursor, reading: JavaReading): void {
  readDirective(cursor, reading);
  cursor.skipBlanks();
  if (reading.spec.dialect === "jlex") cursor.eat(/;?[ \t]*(?:\/\/[^\n]*|\/\*[^\n]*?\*\/)?/y);
  if (cursor.atLineEnd || cursor.sees(/%|\/[/*]/y)) return;
  const rest = cursor.takeRestOfLine();
  throw new Fault("spec-syntax", rest, `unexpected ${quoteSource(textOf(rest))} after a directive`);
}

function readMacro(cursor: Cursor, reading: JavaReading): void {
  const { spec, problems } = reading;
  const start = cursor.offset;
  const nameSpan = cursor.take(spec.dialect === "jlex" ? JLEX_NAME : IDENTIFIER);
  if (nameSpan === undefined || !cursor.eat(spec.dialect === "jlex" ? /[ \t]*=/y : /\s*=/y)) {
    cursor.offset = start;
    throw new Fault(
      "spec-syntax",
      cursor.takeRestOfLine(),
      "expected a macro (`Name = pattern`) or a `%` directive; " +
        "rules come after the second `%%`, and members go between `%{` and `%}`",
    );
  }
  const name = textOf(nameSpan);
  const earlier = spec.definitions.get(name);
  if (earlier) {
    const message = `${quoteSource(name)} is defined again below, and only that definition counts`;
    problems.warning("unused-definition", earlier.nameSpan, message);
  }
  cursor.skipBlanks();
  const macro: Definition = { name, nameSpan, text: cursor.here(0), problems: [] };
  // If its pattern is faulty, its uses are not to be faults as well.
  spec.definitions.set(name, macro);
  if (spec.dialect === "jlex") {
    spec.definitions.set(name, { ...macro, text: takeJLexMacroText(cursor, nameSpan, reading) });
  } else {
    const context = { macros: spec.definitions, isCaseless: reading.isCaseless };
    const body = parseJFlexMacro(cursor, context, problems);
    spec.definitions.set(name, { ...macro, body, text: cursor.spanFrom(macro.text.start) });
  }
}

/** The text ends at a blank outside quotes and classes; JLex drops the rest of the line. */
function takeJLexMacroText(cursor: Cursor, nameSpan: Span, reading: JavaReading): Span {
  const start = cursor.offset;
  let [inQuotes, inClass] = [false, false];
  while (!cursor.atLineEnd && (inQuotes || inClass || !cursor.sees(/[ \t]/y))) {
    const piece = cursor.match(/\\?[^\n]/y)?.[0];
    if (piece === '"') inQuotes = !inQuotes;
    else if (!inQuotes && (piece === "[" || piece === "]")) inClass = piece === "[";
  }
  const text = cursor.spanFrom(start);
  if (text.start === text.end) {
    const message = `the macro ${quoteSource(textOf(nameSpan))} has no pattern`;
    throw new Fault("spec-syntax", nameSpan, message);
  }
  cursor.skipBlanks();
  const rest = cursor.takeRestOfLine();
  if (!/^(?:\/[/*]|;?$)/.test(textOf(rest))) {
    reading.suggestsJFlex = true;
    const message =
      "in JLex a blank ends a macro, so this is ignored; quote the blank, or use `--dialect jflex`";
    reading.problems.warning("ignored-directive", rest, message);
  }
  return text;
}
