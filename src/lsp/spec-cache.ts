import { resolve } from "node:path";
import { readSource } from "../analysis/draft.js";
import type { AnalyzeOptions } from "../analysis/options.js";
import type { SourceFile } from "../source/source-file.js";
import type { Spec } from "../spec/spec.js";
import type { Documents } from "./documents.js";

type Derive<Value> = (source: string, options: AnalyzeOptions) => Value;

/** Keeps what is derived from a spec for as long as it and all that it includes read the same. */
export class SpecCache<Value> {
  private readonly documents: Documents;
  private readonly derive: Derive<Value>;
  private readonly entries = new Map<
    string,
    { value: Value; texts: Map<string, string | undefined> }
  >();

  constructor(documents: Documents, derive: Derive<Value>) {
    this.documents = documents;
    this.derive = derive;
  }

  get(path: string): Value {
    const { documents } = this;
    const known = this.entries.get(path);
    if (known && [...known.texts].every(([name, text]) => documents.tryToRead(name) === text))
      return known.value;
    const texts = new Map([[path, documents.tryToRead(path)]]);
    const readFile = (name: string): string => {
      texts.set(name, documents.tryToRead(name));
      return documents.read(name);
    };
    const options = { ...documents.settings.options, filename: path, readFile };
    const value = this.derive(texts.get(path) ?? "", options);
    this.entries.set(path, { value, texts });
    return value;
  }

  forget(path: string): void {
    this.entries.delete(path);
  }
}

/** The spec as it would be if the files in `edited` had those texts. */
export function readEdited(
  documents: Documents,
  root: string,
  edited: ReadonlyMap<string, string>,
): Spec {
  const readFile = (name: string): string => edited.get(resolve(name)) ?? documents.read(name);
  return readSource(readFile(root), { ...documents.settings.options, filename: root, readFile });
}

export function fileIn(spec: Spec, path: string): SourceFile | undefined {
  return spec.files.find(({ name }) => resolve(name) === path);
}
