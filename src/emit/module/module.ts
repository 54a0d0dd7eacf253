// Automata and code in, the module's TypeScript out. Every decision is made here or in the files
// beside this one; the templates only lay out what was decided, around the run-time.

import type { Analysis } from "../../lint/analysis.js";
import type { Features } from "../../runtime/features.js";
import { textOf, withoutFolders } from "../../source/source-file.js";
import { visible } from "../../source/wording.js";
import { publicNames } from "../../spec/public-names.js";
import type { Backend } from "../../spec/spec.js";
import { cutsView, stateFactsView } from "../backends/automaton-views.js";
import { buildBackend } from "../backends/backend.js";
import { groupsView } from "../backends/groups.js";
import { buildMachine } from "../backends/machine.js";
import { actionViews, numberRules, stallingRules } from "../code/actions.js";
import { Embedding, type Emitted, type Piece } from "../code/embedding.js";
import { withTextsAsRules } from "../code/text-rules.js";
import { typesView } from "../code/types.js";
import { namesIn, paragraphsOf, runtimeUnits, Selection } from "../runtime/select.js";
import { documentView } from "./document-view.js";
import { findFeatures, publicMembers, yieldedMembers } from "./features.js";
import { lexerView } from "./lexer-view.js";
import { exportsView, renamer } from "./names.js";
import { rulesView } from "./rules-view.js";
import { renderTemplate } from "./templates.js";

export interface EmitOptions {
  readonly backend: Backend;
  /** The command that writes this module, for its header. */
  readonly command: string;
  /** Whether to give it the seam of runtime/watcher.ts. Each match then shows, under its own rule. */
  readonly isWatched?: boolean;
}

export function emitModule(given: Analysis, options: EmitOptions): Emitted {
  const { isWatched = false } = options;
  const analysis = isWatched ? given : withTextsAsRules(given);
  const { spec, code, grammar, automata } = analysis;
  const embedding = new Embedding();
  const rules = numberRules(analysis);
  const actions = actionViews(rules, analysis, embedding);
  const stalling = stallingRules(rules, analysis);
  const anchors = grammar.rules.some((rule) => rule.atLineStart);
  const machine = buildMachine(automata, anchors ? grammar.lineEnds : []);
  const backend = buildBackend(isWatched ? "direct" : options.backend, machine, rules, analysis);
  const { numbering } = backend;
  const has = findFeatures(analysis, {
    ...{ machine, rules, actions, isWatched },
    canStall: stalling.length > 0,
    backend: backend.features,
  });
  const taken = new Set([...code.module.declares, ...code.entry.declares, ...code.before.declares]);
  const runtime: Piece[] = [];
  const earlyRuntime: Piece[] = [];

  const filled = renderTemplate("module", {
    specName: visible(withoutFolders(spec.file.name)),
    command: visible(options.command),
    has,
    runtime: embedding.add(runtime),
    earlyRuntime: extendsLexError(analysis) ? embedding.add(earlyRuntime) : "",
    exports: exportsView(publicNames(spec), taken, code.exported),
    types: typesView(given, has.value, embedding),
    ...lexerView(analysis, actions, has, embedding),
    ...rulesView(analysis, rules, has.debug ? rules : stalling),
    ...backend.view,
    starts: numbering.starts.filter((_, index) => anchors || index % 2 === 0).join(", "),
    stateFacts: stateFactsView(machine, numbering, has),
    cuts: cutsView(automata.cuts, rules, machine, numbering, has),
    groups: groupsView(analysis.groupFinders),
    document: documentView(analysis, rules),
  });

  const [skeleton, early, rest] = keepWhatIsUsed(filled, analysis, has, embedding);
  const rename = renamer([skeleton, early, rest].join("\n"), taken);
  const renamed = rename(rest);
  runtime.push({ text: renamed, isInShape: renamed === rest });
  earlyRuntime.push({ text: rename(early) });
  return embedding.expand(`${rename(skeleton)}\n`);
}

/** The filled templates, the part of the run-time that comes before the spec's code, and the rest. */
function keepWhatIsUsed(
  filled: string,
  analysis: Analysis,
  has: Features,
  embedding: Embedding,
): string[] {
  const selection = new Selection(has, yieldedMembers(analysis));
  const [paragraphs, units] = [paragraphsOf(filled), runtimeUnits()];
  selection.offer([...units, ...paragraphs]);
  selection.use([...embedding.ownTexts().flatMap(namesIn), ...publicMembers(analysis, has)]);
  const early = units.filter(({ name }) => name === "LexError" && extendsLexError(analysis));
  const rest = units.filter((unit) => !early.includes(unit));
  return [paragraphs, early, rest].map((part) => selection.print(part));
}

/** A class cannot be extended before it is declared. */
function extendsLexError({ spec }: Analysis): boolean {
  const leading = [...spec.code.top, ...spec.code.prologue];
  return leading.some((block) => /\bextends\s+LexError\b/.test(textOf(block)));
}
