// Definitions, references and renaming, for the names that tslex gives a meaning.

import { existsSync } from "node:fs";
import { resolve } from "node:path";
import {
  ErrorCodes,
  ResponseError,
  type Location,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { resolveGrammar } from "../grammar/grammar.js";
import { sizeLimits } from "../grammar/limits.js";
import type { Fix } from "../source/fixes.js";
import { Problems } from "../source/problems.js";
import { holds, textOf, type Span } from "../source/source-file.js";
import { quoteSource } from "../source/wording.js";
import type { Spec } from "../spec/spec.js";
import { occurrencesIn, occurrencesOf, type Name, type Occurrence } from "./names.js";
import { readEdited } from "./spec-cache.js";
import { codeAround } from "./surroundings.js";
import type { Caret, Workspace } from "./workspace.js";

type Edit = Fix["edits"][number];

const NOUNS = {
  definition: "definition",
  condition: "start condition",
  token: "token type",
};

/** The quotes or braces around a name count as part of it. */
export function nameAt({ spec, at }: Caret): Occurrence | undefined {
  const inFile = occurrencesIn(spec).filter(({ span }) => span.file === at.file);
  const isOpenedHere = ({ span, kind, isQuoted, isDeclaration }: Occurrence): boolean =>
    span.start === at.start + 1 && (isQuoted === true || (kind === "definition" && !isDeclaration));
  return inFile.find(({ span }) => holds(span, at)) ?? inFile.find(isOpenedHere);
}

/** Undefined where the cursor is on nothing of tslex's own. */
export function definitionsAt(caret: Caret, { documents }: Workspace): Location[] | undefined {
  const include = caret.spec.includes.find(({ span }) => holds(span, caret.at));
  if (include) {
    const start = { line: 0, character: 0 };
    const isThere = documents.open.has(resolve(include.path)) || existsSync(include.path);
    return isThere ? [{ uri: documents.uriOf(include.path), range: { start, end: start } }] : [];
  }
  const name = nameAt(caret);
  if (name === undefined) return groupsAt(caret)?.map((span) => documents.locationOf(span));
  const all = occurrencesOf(caret.spec, name);
  // A type that no directive names is made by returning it.
  const found =
    all.find(({ isDeclaration }) => isDeclaration) ??
    all.find(({ kind, isQuoted }) => kind === "token" && isQuoted);
  return found ? [documents.locationOf(found.span)] : [];
}

/** From the `x` of `yygroups.x` to each `(?<x>…)` that the action may have matched. */
function groupsAt({ spec, at }: Caret): Span[] | undefined {
  const action = codeAround(spec, at)?.span;
  if (action === undefined) return undefined;
  const offset = at.start - action.start;
  const [read] =
    [...textOf(action).matchAll(/(?<=\byy(?:groups|spans)\.)[\p{ID_Continue}$]+/gu)].find(
      ({ 0: name, index }) => index <= offset && offset <= index + name.length,
    ) ?? [];
  if (read === undefined) return undefined;
  return resolveGrammar(spec, sizeLimits(), new Problems())
    .rules.flatMap(({ written, groups }) => (written?.action === action ? groups : []))
    .flatMap(({ name, span }) => (name === read ? span : []));
}

/** By spec: this one, and any that shares a file in which the name stands. */
function reach(name: Name, root: string, workspace: Workspace): Map<string, Occurrence[]> {
  const reached = new Map<string, Occurrence[]>();
  const roots = new Set([root]);
  for (const next of roots) {
    const found = occurrencesOf(workspace.specs.get(next), name);
    reached.set(next, found);
    for (const file of new Set(found.map(({ span }) => span.file)))
      for (const other of workspace.rootsOf(resolve(file.name))) roots.add(other);
  }
  return reached;
}

function distinct(reached: ReadonlyMap<string, Occurrence[]>): Occurrence[] {
  const all = [...reached.values()].flat();
  const key = ({ span }: Occurrence): string => `${resolve(span.file.name)} ${span.start}`;
  return [...new Map(all.map((one) => [key(one), one])).values()];
}

export function referencesAt(caret: Caret, workspace: Workspace): Occurrence[] {
  const name = nameAt(caret);
  return name ? distinct(reach(name, caret.point.root, workspace)) : [];
}

export function renamableAt(caret: Caret): Occurrence | undefined {
  const name = nameAt(caret);
  if (name && isBuiltIn(name, caret.spec))
    throw refusal(`${quoteSource(name.name)} is built in, and cannot be renamed`);
  return name;
}

export function rename(caret: Caret, newName: string, workspace: Workspace): WorkspaceEdit | null {
  const old = renamableAt(caret);
  if (old === undefined) return null;
  const renamed = { kind: old.kind, name: newName };
  const reached = reach(old, caret.point.root, workspace);
  const edits = distinct(reached).map((occurrence) => editOf(occurrence, newName));
  const edited = textsAfter(edits);
  // Reading the result is the one test that holds for each dialect, and for whatever the code declares.
  for (const [root, before] of newName === old.name ? [] : reached) {
    const spec = workspace.specs.get(root);
    if (isBuiltIn(renamed, spec) || occurrencesOf(spec, renamed).length > 0)
      throw refusal(`there is a ${NOUNS[old.kind]} ${quoteSource(newName)} already`);
    const after = occurrencesOf(readEdited(workspace.documents, root, edited), renamed);
    if (newName === "" || after.length !== before.length)
      throw refusal(
        `${quoteSource(newName)} cannot name this ${NOUNS[old.kind]}: it is no valid name, or is in use`,
      );
  }
  return { changes: workspace.documents.changesOf(edits) };
}

function isBuiltIn({ kind, name }: Name, spec: Spec): boolean {
  return kind === "condition" && name === spec.conditions[0].name;
}

function editOf({ name, span, isQuoted, isShorthand }: Occurrence, newName: string): Edit {
  if (!isQuoted) return { span, text: isShorthand ? `${name}: ${newName}` : newName };
  const quote = span.file.text[span.end];
  const escaped = JSON.stringify(newName).slice(1, -1);
  return { span, text: quote === '"' ? escaped : escaped.replaceAll(quote, `\\${quote}`) };
}

function textsAfter(edits: readonly Edit[]): Map<string, string> {
  const texts = new Map<string, string>();
  for (const { span, text } of edits.toSorted((a, b) => b.span.start - a.span.start)) {
    const path = resolve(span.file.name);
    const before = texts.get(path) ?? span.file.text;
    texts.set(path, before.slice(0, span.start) + text + before.slice(span.end));
  }
  return texts;
}

function refusal(message: string): ResponseError {
  return new ResponseError(ErrorCodes.InvalidParams, message);
}
