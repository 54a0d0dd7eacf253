// `%indent`, after the lexical analysis of the Python Language Reference, "Indentation".

import { yyError, yyReportInTurn } from "../errors.js";
import { has } from "../features.js";
import {
  yyBlank,
  yyBracketStep,
  yyDedent,
  yyIndent,
  yyIsTrivia,
  yyLastRule,
  yyNewline,
  type TokenType,
} from "../generated.js";
import { yyEmptyToken, yyRetype, type yyCursor } from "../input/cursor.js";
import { yyMarginAt } from "../input/margins.js";
import { yyEmptyTokenAt, yyMakeToken, yyPlaceOf, yyStartOf } from "../input/token.js";
import type { yyOutcome } from "../options.js";
import type { yyScan } from "../scan.js";

/** What the token at `at` becomes. Those that have to go ahead of it are added to the extra ones. */
export function yyLayOut(scan: yyScan, at: yyCursor, type: TokenType | null): yyOutcome {
  if (type === null || at.rule > yyLastRule) {
    yyCloseBlocks(scan, at);
  } else if (type === yyNewline) {
    if (!scan.hasLineTokens || scan.openBrackets > 0) {
      if (has.watch) scan.watcher.blanks(yyMakeToken(at), yyBlank);
      yyRetype(at, yyBlank ?? null);
      return yyBlank;
    }
    scan.hasLineTokens = false;
  } else {
    if (!scan.hasLineTokens && !(has.trivia && yyIsTrivia(type))) {
      scan.hasLineTokens = true;
      yyCompareMargin(scan, at);
    }
    scan.openBrackets = Math.max(0, scan.openBrackets + yyBracketStep(type));
  }
  return type;
}

function yyCompareMargin(scan: yyScan, at: yyCursor): void {
  const place = has.pushInput && has.more ? yyPlaceOf(at) : at;
  const { source } = place;
  source.seek(yyStartOf(place));
  const { width, narrowWidth } = yyMarginAt(source, source.lineStart);
  let block = scan.blocks;
  while (block !== undefined && block.width > width) block = block.next;
  const isWider = width > (block?.width ?? 0);
  const isUnknown = isWider && block !== scan.blocks;
  const narrowStep = narrowWidth - (block?.narrowWidth ?? 0);
  if (isUnknown || (isWider ? narrowStep <= 0 : narrowStep !== 0)) {
    const reason = isUnknown
      ? "this line's margin matches no open block"
      : "this line's margin depends on how wide a tab is; use tabs and spaces as the lines before do";
    yyReportInTurn(scan, yyError(scan, reason, undefined, at));
  }
  while (scan.blocks !== block) yyCloseBlock(scan, at);
  if (!isWider) return;
  scan.blocks = { width, narrowWidth, isSilent: isUnknown, next: block };
  if (!isUnknown) yyAddMark(scan, at, yyIndent);
}

function yyCloseBlock(scan: yyScan, at: yyCursor): void {
  const { isSilent, next } = scan.blocks!;
  scan.blocks = next;
  if (!isSilent) yyAddMark(scan, at, yyDedent);
}

function yyCloseBlocks(scan: yyScan, at: yyCursor): void {
  const end = at.copy();
  yyEmptyToken(end);
  if (scan.hasLineTokens) yyAddMark(scan, end, yyNewline);
  scan.hasLineTokens = false;
  while (scan.blocks !== undefined) yyCloseBlock(scan, end);
}

function yyAddMark(scan: yyScan, at: yyCursor, type: TokenType): void {
  const mark = yyEmptyTokenAt(at, type);
  if (has.watch) scan.watcher.adds(yyMakeToken(mark), false);
  (scan.extraTokens ??= []).push(mark);
}
