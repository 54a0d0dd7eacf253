// What tslex asks of TypeScript about one module, whichever version answers.

import type { CompletionItem, Location, SignatureHelp } from "vscode-languageserver";

/** Offsets in the module's text. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** In the module, or in another file. */
export type Place = Stretch | Location;

export interface TypeFault {
  readonly code: number;
  readonly message: string;
  /** Undefined for a fault in the tsconfig. */
  readonly at?: Stretch;
  readonly related: readonly { readonly place: Place; readonly message: string }[];
}

export interface Description {
  /** TypeScript, such as `const a: number`. */
  readonly signature: string;
  /** Markdown. */
  readonly documentation: string;
}

export type Suggestion = Pick<CompletionItem, "label" | "kind" | "sortText">;

export interface TypeService {
  /** Sets the module's text, for the questions that follow. */
  update(text: string): Promise<void>;
  faults(): Promise<TypeFault[]>;
  suggest(offset: number): Promise<Suggestion[]>;
  describeSuggestion(offset: number, label: string): Promise<Description | undefined>;
  describe(offset: number): Promise<(Description & Stretch) | undefined>;
  signatures(offset: number): Promise<SignatureHelp | undefined>;
  definitions(offset: number): Promise<Place[]>;
  /** Says that files on the disk have other text. One that comes or goes needs a new service. */
  noteChanges(uris: readonly string[]): Promise<void>;
  close(): void;
}
