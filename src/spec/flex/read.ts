import { Problems } from "../../source/problems.js";
import type { SourceFile } from "../../source/source-file.js";
import { IncludeStack, type ReadFile } from "../includes.js";
import { emptySpec, type Spec } from "../spec.js";
import { readDeclarations } from "./declarations.js";
import type { Reading } from "./layout.js";
import type { Compatibility } from "./options.js";
import { readRules } from "./rules.js";

const LAYOUT = "a spec is definitions, then a `%%` line, then rules";

export function readFlexSpec(
  file: SourceFile,
  readFile: ReadFile,
  compatibility: Partial<Compatibility>,
  problems: Problems,
): Spec {
  const spec = emptySpec(file, "flex");
  const reading: Reading = { spec, input: new IncludeStack(spec, readFile), problems };
  // Read as definitions, such a file would give an error a line and none of them the cause.
  if (!/^%%|^[ \t]*%include/m.test(file.text)) {
    problems.error("spec-syntax", spec.rulesMarker, `there is no \`%%\` line; ${LAYOUT}`);
    readDeclarations({ ...reading, problems: new Problems() }, compatibility);
    return spec;
  }
  const { context, marker } = readDeclarations(reading, compatibility);
  if (marker === undefined) {
    if (problems.errorCount > 0) return spec;
    problems.error("spec-syntax", spec.rulesMarker, `the rules never begin; ${LAYOUT}`);
    return spec;
  }
  spec.rulesMarker = marker;
  if (readRules(reading, context)) {
    const { cursor } = reading.input;
    spec.code.epilogue.push(cursor.span(cursor.offset, cursor.text.length));
    cursor.offset = cursor.text.length;
    const rest = reading.input.cursor;
    if (rest.sees(/\s*\S/y)) {
      rest.eat(/\s*/y);
      const message = "an included file has ended the rules with its `%%`, so this would be code";
      problems.error("include", rest.takeRestOfLine(), message);
    }
  }
  return spec;
}
