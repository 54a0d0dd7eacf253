// Keeps the editor's diagnostics up to date. Each version of a spec is checked in three stages, which
// end at very different times: without automata, with them, and by TypeScript.

import { setTimeout as sleep } from "node:timers/promises";
import type { CodeAction, PublishDiagnosticsParams, Range } from "vscode-languageserver";
import type { Spec } from "../spec/spec.js";
import { pathOf } from "./documents.js";
import type { Finding } from "./findings.js";
import type { Helpers } from "./helpers.js";
import type { Workspace } from "./workspace.js";

/** Most automata are built within this, and then one list goes out in place of two. */
const WAIT_FOR_AUTOMATA = 40;
/** TypeScript is not asked until the typing pauses. */
const WAIT_BEFORE_TYPES = 100;

type Stage = "draft" | "automata" | "types";

interface Round {
  readonly spec: Spec;
  readonly controller: AbortController;
  readonly found: Partial<Record<Stage, Finding[]>>;
  /** What each stage found when it last ended, and how many findings the editor was last given. */
  readonly before: { readonly gists: Partial<Record<Stage, string>>; count: number };
  drafted?: Promise<unknown>;
  /** Undefined while the editor is left with the round before. */
  shown?: Finding[];
}

export class Diagnostics {
  private readonly workspace: Workspace;
  private readonly helpers: Helpers;
  private readonly send: (params: PublishDiagnosticsParams) => void;
  /** By the spec's path. */
  private readonly rounds = new Map<string, Round>();
  private readonly sent = new Map<string, string>();
  private pending: NodeJS.Immediate | undefined;

  constructor(workspace: Workspace, helpers: Helpers, send: Diagnostics["send"]) {
    this.workspace = workspace;
    this.helpers = helpers;
    this.send = send;
  }

  /** Call when any text may have changed. Edits that arrive together make one round. */
  refresh(): void {
    this.pending ??= setImmediate(() => this.helpers.guard(() => this.startRounds()));
  }

  /** Call when the editor opens a document, for which it may have dropped what it was sent. */
  resend(uri: string): void {
    if (this.sent.has(uri)) this.sent.set(uri, "");
  }

  /** Call when something that only TypeScript reads has changed. */
  recheck({ afresh }: { afresh: boolean }): void {
    for (const [root, round] of [...this.rounds]) {
      if (afresh) void this.helpers.types("forget", root);
      this.start(root, round.spec);
    }
  }

  async fixesIn(uri: string, range: Range): Promise<CodeAction[]> {
    if (this.pending) this.startRounds();
    const rounds = [...this.rounds.values()];
    for (const { drafted } of rounds) await drafted;
    return distinct(rounds.flatMap(findingsOf))
      .filter((finding) => finding.uri === uri && sharesLine(finding.diagnostic.range, range))
      .flatMap(({ fixes }) => fixes);
  }

  private startRounds(): void {
    const { workspace, rounds } = this;
    clearImmediate(this.pending);
    this.pending = undefined;
    const roots = new Set(
      [...workspace.documents.open.keys()].flatMap((path) => workspace.rootsOf(path)),
    );
    for (const [root, { controller }] of rounds) {
      if (roots.has(root)) continue;
      controller.abort();
      rounds.delete(root);
      void this.helpers.automata("forget", root);
      void this.helpers.types("forget", root);
    }
    for (const root of roots) {
      const spec = workspace.specs.get(root);
      if (rounds.get(root)?.spec !== spec) this.start(root, spec);
    }
    this.publish();
  }

  private start(root: string, spec: Spec): void {
    const { automata, types } = this.helpers;
    const last = this.rounds.get(root);
    last?.controller.abort();
    const before = last?.before ?? { gists: {}, count: 0 };
    const round: Round = { spec, controller: new AbortController(), found: {}, before };
    this.rounds.set(root, round);
    const { signal } = round.controller;
    const background = { signal, isBackground: true };

    round.drafted = automata("draft", root, { signal }).then(
      (found) => (round.found.draft = found ?? []),
    );
    const analysed = automata("analyze", root, background).then((found) => {
      round.found.automata = found ?? round.found.draft ?? [];
      this.show(round);
    });
    void round.drafted.then(async () => {
      await Promise.race([analysed, sleep(WAIT_FOR_AUTOMATA)]);
      this.show(round);
      if (last) await sleep(WAIT_BEFORE_TYPES);
      round.found.types = (await types("check", root, background)) ?? [];
      this.show(round);
    });
  }

  /**
   * A list that lacks the later stages would take their marks away for a moment, at every key. So
   * one that is shorter than the last goes out only if a stage that has ended has news.
   */
  private show(round: Round): void {
    const { found, before, controller } = round;
    if (controller.signal.aborted || found.draft === undefined) return;
    const findings = findingsOf(round);
    let isDue = findings.length >= before.count || Boolean(found.automata && found.types);
    for (const [stage, ofStage] of Object.entries(found) as [Stage, Finding[]][]) {
      const gist = ofStage.map(({ diagnostic }) => diagnostic.message).join("\n");
      isDue ||= gist !== before.gists[stage];
      before.gists[stage] = gist;
    }
    if (!isDue) return;
    round.shown = findings;
    before.count = findings.length;
    this.publish();
  }

  private publish(): void {
    if (this.pending) return;
    const { documents } = this.workspace;
    const rounds = [...this.rounds.values()];
    const urisOf = ({ spec }: Round): string[] =>
      spec.files.map(({ name }) => documents.uriOf(name));
    const waiting = new Set(rounds.filter(({ shown }) => !shown).flatMap(urisOf));
    const current = new Set(rounds.flatMap(urisOf));
    const findings = distinct(rounds.flatMap(({ shown = [] }) => shown));
    for (const uri of new Set([...current, ...this.sent.keys()])) {
      if (waiting.has(uri)) continue;
      const diagnostics = findings.flatMap((one) => (one.uri === uri ? one.diagnostic : []));
      const params = { uri, version: documents.open.get(pathOf(uri))?.version, diagnostics };
      const json = JSON.stringify(params);
      if (this.sent.get(uri) !== json) this.send(params);
      if (current.has(uri)) this.sent.set(uri, json);
      else this.sent.delete(uri);
    }
  }
}

function findingsOf({ found }: Round): Finding[] {
  return [...(found.automata ?? found.draft ?? []), ...(found.types ?? [])];
}

/** Two specs that include one file find the same in it. */
function distinct(findings: readonly Finding[]): Finding[] {
  const key = ({ uri, diagnostic }: Finding): string =>
    JSON.stringify([uri, diagnostic.range, diagnostic.message]);
  return [...new Map(findings.map((finding) => [key(finding), finding])).values()];
}

function sharesLine(a: Range, b: Range): boolean {
  return a.start.line <= b.end.line && b.start.line <= a.end.line;
}
