// The jobs of the thread that runs TypeScript.

import { dirname } from "node:path";
import type { Hover, Location, SignatureHelp } from "vscode-languageserver";
import { draftSpec } from "../analysis/draft.js";
import { Checker } from "../host/typescript/checker.js";
import { findTypeScript, OLDEST_MAJOR, whatToInstall } from "../host/typescript/installed.js";
import type { Description, Suggestion, TypeService } from "../host/typescript/service.js";
import { TypedModule } from "../host/typescript/typed-module.js";
import type { Problem } from "../source/problems.js";
import { sourceFile, textOf } from "../source/source-file.js";
import type { Spec } from "../spec/spec.js";
import type { Point } from "./automata-jobs.js";
import type { Documents } from "./documents.js";
import { findingsOf, type Finding } from "./findings.js";
import { codeBlock } from "./markdown.js";
import { fileIn, readEdited, SpecCache } from "./spec-cache.js";
import { workerScript } from "./thread.js";

/** Stands at the cursor, so that there is always a name to complete and the emitter leaves it be. */
const CURSOR = "yyCursor";
const SCANNERS_OWN = /^yy(?:[A-Z]|$)/;
/** How TypeScript introduces a member, such as `(getter) yyScanner.text`. */
const MEMBER = /^\([a-z ]+\) (?:[\w$]+(?:<.*?>)?\.)?[\w$]+/;

interface Question {
  readonly service: TypeService;
  readonly module: TypedModule;
  readonly offset: number;
}

export class TypeJobs {
  private readonly documents: Documents;
  private readonly isAbandoned: () => boolean;
  private readonly specs: SpecCache<{ module: TypedModule; known: readonly Problem[] }>;
  private readonly checkers = new Map<string, Checker | undefined>();
  private lastCompletion: (Question & { root: string }) | undefined;

  constructor(documents: Documents, isAbandoned: () => boolean) {
    this.documents = documents;
    this.isAbandoned = isAbandoned;
    this.specs = new SpecCache(documents, (source, options) => {
      const { spec, problems } = draftSpec(source, options);
      return { module: new TypedModule(spec), known: problems };
    });
  }

  async check(root: string): Promise<Finding[]> {
    const checker = this.checkerOf(root);
    if (checker === undefined) return [];
    const { module, known } = this.specs.get(root);
    try {
      return findingsOf(await checker.check(module, known), this.documents);
    } catch (error) {
      if (!this.isAbandoned()) this.forget(root);
      throw error;
    }
  }

  async suggest({ ending = "", ...point }: Point & { ending?: string }): Promise<Suggestion[]> {
    if (this.checkerOf(point.root) === undefined) return [];
    const module = new TypedModule(this.readWith(CURSOR + ending, point), { keepShortcuts: true });
    const question = await this.questionAt(point, module);
    if (question === undefined) return [];
    this.lastCompletion = { ...question, root: point.root };
    const written = module.spec.files.map(({ text }) => text).join("\n");
    const isUsers = (name: string): boolean => !name.includes(CURSOR) && written.includes(name);
    const suggestions = await question.service.suggest(question.offset);
    return suggestions.filter(
      ({ label }) => !(SCANNERS_OWN.test(label) || label.includes(CURSOR)) || isUsers(label),
    );
  }

  /** For one of the last suggestions. */
  async describeSuggestion(label: string): Promise<Description | undefined> {
    if (this.lastCompletion === undefined) return undefined;
    const { root, module, offset } = this.lastCompletion;
    const service = await this.checkerOf(root)?.serviceFor(module);
    return service?.describeSuggestion(offset, label);
  }

  async hover(point: Point): Promise<Hover | undefined> {
    const question = await this.questionAt(point);
    const description = await question?.service.describe(question.offset);
    const span = description && question?.module.spanOf(description);
    if (!question || !description?.signature || !span) return undefined;
    const isRewritten =
      question.module.text.slice(description.start, description.end) !== textOf(span);
    const name = /^[\w$.]*/.exec(textOf(span))?.[0] ?? "";
    const signature = isRewritten
      ? description.signature.replace(MEMBER, name)
      : description.signature;
    const value = `${codeBlock(signature, "typescript")}\n${description.documentation}`.trim();
    return { contents: { kind: "markdown", value }, range: this.documents.rangeOf(span) };
  }

  async signatures(point: Point): Promise<SignatureHelp | undefined> {
    const question = await this.questionAt(point);
    return question?.service.signatures(question.offset);
  }

  /** What the scanner itself declares is in no file, and is left out. */
  async definitions(point: Point): Promise<Location[]> {
    const question = await this.questionAt(point);
    const places = (await question?.service.definitions(question.offset)) ?? [];
    return places.flatMap((place) => {
      if ("uri" in place) return place;
      const span = question?.module.spanOf(place);
      return span ? this.documents.locationOf(span) : [];
    });
  }

  async noteChanges(uris: readonly string[]): Promise<void> {
    for (const checker of this.checkers.values()) await checker?.noteChanges(uris);
  }

  /** The next job for it looks for TypeScript, and reads the tsconfig, anew. */
  forget(root: string): void {
    this.checkers.get(root)?.close();
    this.checkers.delete(root);
    this.specs.forget(root);
  }

  /** Outside a project, the TypeScript that is installed beside tslex is better than none. */
  private checkerOf(root: string): Checker | undefined {
    if (!this.checkers.has(root)) {
      const own = dirname(workerScript());
      const typeScript = findTypeScript([dirname(root), own]);
      if (typeScript && typeScript.major >= OLDEST_MAJOR)
        this.checkers.set(root, new Checker(typeScript, root, this.isAbandoned));
      else {
        this.checkers.set(root, undefined);
        console.error(`tslex: ${whatToInstall(typeScript)}`);
      }
    }
    return this.checkers.get(root);
  }

  private async questionAt(point: Point, given?: TypedModule): Promise<Question | undefined> {
    const checker = this.checkerOf(point.root);
    if (checker === undefined) return undefined;
    const module = given ?? this.specs.get(point.root).module;
    const file = fileIn(module.spec, point.path);
    const offset = file && module.offsetOf(file, point.offset);
    if (offset === undefined) return undefined;
    return { service: await checker.serviceFor(module), module, offset };
  }

  private readWith(inserted: string, { root, path, offset }: Point): Spec {
    const { text } = sourceFile(path, this.documents.read(path));
    const edited = new Map([[path, text.slice(0, offset) + inserted + text.slice(offset)]]);
    return readEdited(this.documents, root, edited);
  }
}
