// Which specs there are, and which of them a file belongs to. An included file is no spec by itself:
// it is read as a part of each spec that includes it, open or not.

import { readdir } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { TextDocumentPositionParams } from "vscode-languageserver";
import { readSource } from "../analysis/draft.js";
import type { Span } from "../source/source-file.js";
import type { Spec } from "../spec/spec.js";
import type { Point } from "./automata-jobs.js";
import { pathOf, type Documents } from "./documents.js";
import { fileIn, SpecCache } from "./spec-cache.js";

export const SPEC_FILE = /\.(?:l|ll|j?lex|j?flex)$/i;
const MOST_FOLDERS = 5000;

/** Where the editor's cursor is. */
export interface Caret {
  readonly spec: Spec;
  /** An empty span. */
  readonly at: Span;
  readonly point: Point;
}

export class Workspace {
  readonly documents: Documents;
  readonly specs: SpecCache<Spec>;
  folders: readonly string[] = [];
  /** The specs on the disk that have an `%include`. */
  private includers: readonly string[] = [];
  private lastSearch = Promise.resolve();

  constructor(documents: Documents) {
    this.documents = documents;
    this.specs = new SpecCache(documents, readSource);
  }

  /** The outermost specs that include the file, those that are open first; or else the file. */
  rootsOf(path: string): string[] {
    const includes = (outer: string, inner: string): boolean =>
      outer !== inner && fileIn(this.specs.get(outer), inner) !== undefined;
    const outer = [...new Set([...this.documents.open.keys(), ...this.includers])].filter(
      (other) => this.hasInclude(other) && includes(other, path),
    );
    const roots = outer.filter((root) => !outer.some((other) => includes(other, root)));
    return roots.length > 0 ? roots : [path];
  }

  /** Whether it is known yet what the file belongs to, as far as its text gives cause to wonder. */
  mayBePart(path: string): boolean {
    return !/^%%[^]*\S/m.test(this.documents.tryToRead(path) ?? "");
  }

  async caretAt({ textDocument, position }: TextDocumentPositionParams): Promise<Caret> {
    const { root, spec, file, path } = await this.open(textDocument.uri);
    const offset = this.documents.offsetAt(file, position);
    return { spec, at: { file, start: offset, end: offset }, point: { root, path, offset } };
  }

  async open(uri: string): Promise<{ root: string; path: string; spec: Spec; file: Span["file"] }> {
    const path = pathOf(uri);
    if (this.mayBePart(path)) await this.lastSearch;
    const [root] = this.rootsOf(path);
    const spec = this.specs.get(root);
    return { root, path, spec, file: fileIn(spec, path) ?? spec.file };
  }

  /** Looks for specs all through the workspace's folders, and in those above each open file. */
  search(): Promise<void> {
    this.lastSearch = this.lastSearch.then(async () => {
      const above = new Set([...this.documents.open.keys()].flatMap(foldersAbove));
      const found = [...(await specsIn([...above], false)), ...(await specsIn(this.folders, true))];
      this.includers = [...new Set(found)].filter((path) => this.hasInclude(path));
    });
    return this.lastSearch;
  }

  private hasInclude(path: string): boolean {
    return this.documents.tryToRead(path)?.includes("%include") ?? false;
  }
}

function foldersAbove(path: string): string[] {
  const folder = dirname(path);
  return [folder, dirname(folder), dirname(dirname(folder))];
}

async function specsIn(folders: readonly string[], isDeep: boolean): Promise<string[]> {
  const queue = [...folders];
  const specs: string[] = [];
  for (const folder of queue) {
    for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
      const path = join(folder, entry.name);
      if (entry.isFile() && SPEC_FILE.test(path)) specs.push(path);
      const isEntered = isDeep && entry.isDirectory() && !/^(?:\.|node_modules$)/.test(entry.name);
      if (isEntered && queue.length < MOST_FOLDERS) queue.push(path);
    }
  }
  return specs;
}
