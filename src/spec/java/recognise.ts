// Telling JLex's and JFlex's layout from flex's. Both have up to two `%%` lines, so what stands after
// the first one decides: directives and macros there, or rules with actions. Lines are weighed, not
// parsed, so that a faulty file still gets the errors of its own dialect.

import { Cursor } from "../../source/cursor.js";
import { Problems } from "../../source/problems.js";
import { sourceFile } from "../../source/source-file.js";
import { takeBlock } from "../code/extent.js";
import { TOKEN_DIRECTIVES } from "../token-directives.js";
import { isJavaDirective } from "./directives.js";

/** A comment that is never closed runs to the end, so that this takes one pass. */
const COMMENTS = /^[ \t]*(?:\/\*[^]*?(?:\*\/|(?![^]))|\/\/.*)/gm;
const LITERALS = /\\.|"(?:\\.|[^"\\])*"|\[(?:\\.|[^\]\\])*\]|\/\/.*|\/\*.*/g;
/** A brace that starts no macro or count, a statement, or flex's `|`. */
const ACTION = /\s\{(?!\s*\w+\s*\}|\s*\d)|\s\S.*;\s*$|\sreturn\s+[\w-]|\s(?:ECHO|REJECT|BEGIN)\b/;
const FLEX_DECLARATION =
  /^(?:%|(?!(?:import|export|const|let|var)\b)[\w-]+[ \t]+(?:["[\\]|\{[\w-]+\}))/m;
const CODE =
  /^(?:#\s*(?:include|define|if)|(?:import|export)\s+[\w*{].*(?:from|[=(;])|[a-z]+\s+\*?\w+\s*[(=;:]|(?:class|interface|enum|namespace|export|async)\s+\w|[\w.]+\(\)|[\w.]+\(.*\);)/;
/** flex has these too, and a faulty flex file may have them on the wrong side of its `%%`. */
const SHARED_DIRECTIVE = /^(?:[sx]|x?states?|type|option)$/;

type LineKind = "java-only" | "declaration" | "rule" | "unclear";

export function hasJavaLayout(text: string): boolean {
  const [first, second, third] = text.split(/^%%.*/m, 3) as (string | undefined)[];
  if (first === undefined || second === undefined) return false;
  const startsLikeFlex = FLEX_DECLARATION.test(first.replace(COMMENTS, ""));
  const withoutBlocks = withoutCode(second);
  const kinds = linesOf(withoutBlocks).map(classify);
  const count = (kind: LineKind): number => kinds.filter((other) => other === kind).length;

  if (kinds[0] === "java-only" && !startsLikeFlex) return true;
  if (third === undefined) return false;
  const declarations = count("java-only") + count("declaration");
  if (declarations > 0) {
    // A rule above its `%%` is a slip, but so much else then has to agree.
    const mayHaveSlipped = !startsLikeFlex && kinds[0] === "declaration";
    const mostRules = mayHaveSlipped ? declarations / 3 : 0;
    return count("rule") <= mostRules && looksLikeRules(third);
  }
  return kinds.length === 0 && !startsLikeFlex && third.includes("{") && looksLikeRules(third);
}

/** Drops comments and blocks, but for the openers that only Java has. Either may name the other's marks. */
function withoutCode(section: string): string {
  const cursor = Cursor.over(sourceFile("", section));
  const comment = new RegExp(COMMENTS.source, "my");
  let kept = "";
  while (!cursor.atEnd) {
    const name = cursor.match(/[ \t]*%(\w*)\{/y)?.[1];
    if (name !== undefined) {
      kept += name && `%${name}{`;
      new Problems().attempt(() => takeBlock(cursor, cursor.here(), `%${name}}`));
    } else cursor.eat(comment);
    kept += cursor.match(/[^\n]*\n?/y)?.[0] ?? "";
  }
  return kept;
}

function linesOf(section: string): string[] {
  return section
    .replace(COMMENTS, "")
    .split("\n")
    .map((line) => line.slice(0, 500).trim())
    .filter((line) => line !== "" && !/^%include\s/.test(line));
}

function classify(line: string): LineKind {
  const bare = line.replace(LITERALS, (literal) => (literal.startsWith("/") ? "" : "_")).trim();
  if (/^[\p{L}\p{N}_$-]+\s+=/u.test(bare)) return /[\w)];$/.test(bare) ? "unclear" : "declaration";
  const directive = /^%([\w-]+\{?)(?:\s|$)/.exec(bare)?.[1];
  const namesTokens = directive !== undefined && TOKEN_DIRECTIVES.has(directive);
  // A token may be called BEGIN.
  if (namesTokens && /^%\w+\s+(?!return\s)[\w\s,]+$/.test(bare)) return "declaration";
  // JLex lets a semicolon follow a directive's value, and a TypeScript type may have braces.
  if (directive && /^\S+\s+[\w.]+;$/.test(bare) && !/[A-Z]{4};$/.test(bare)) return "declaration";
  if (directive === "type" && /\{\s*\w+\??:/.test(bare)) return "declaration";
  if (ACTION.test(bare) || (directive && bare.endsWith("|"))) return "rule";
  if (directive === undefined) return /^[\p{L}\p{N}_$-]+=/u.test(bare) ? "declaration" : "unclear";
  return isJavaDirective(directive) && !namesTokens && !SHARED_DIRECTIVE.test(directive)
    ? "java-only"
    : "declaration";
}

function looksLikeRules(section: string): boolean {
  return !CODE.test(linesOf(section)[0] ?? "");
}
