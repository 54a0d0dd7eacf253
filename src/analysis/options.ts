import type { ReadFile } from "../spec/includes.js";
import {
  EDITOR_ADAPTERS,
  type Adapter,
  type Backend,
  type Dialect,
  type Options,
} from "../spec/spec.js";

export interface AnalyzeOptions {
  /** Names the spec in diagnostics; `%include` is relative to it, and its ending hints at the dialect. */
  filename?: string | undefined;
  dialect?: Dialect | undefined;
  /** Of the module; "ts" unless given. */
  language?: "ts" | "js" | undefined;
  /** Also generate `StreamLexer` and `tokenizeStream`. */
  stream?: boolean | undefined;
  /** Also generate `TokenDocument`. */
  document?: boolean | undefined;
  /** Overrides `%option backend`; "table" where neither is given. */
  backend?: Backend | undefined;
  adapters?: readonly Adapter[] | undefined;
  /** flex's `-i`, `-l`, `-X` and `-d`. */
  ignoreCase?: boolean | undefined;
  lexCompat?: boolean | undefined;
  posixCompat?: boolean | undefined;
  debug?: boolean | undefined;
  /** Overrides `%option default`: whether unmatched input is echoed. */
  echoUnmatched?: boolean | undefined;
  /** Adds the notes of `tslex lint` to the diagnostics. */
  verbose?: boolean | undefined;
  /** False silences all warnings. */
  warn?: boolean | undefined;
  /** Codes of warnings to silence. */
  allow?: readonly string[] | undefined;
  /** The most DFA states to build; the other size limits grow with it. */
  maxStates?: number | undefined;
  /** Gives the text of an included file. */
  readFile?: ReadFile | undefined;
  /** Called now and then while the DFA is built, with the number of its states so far. */
  onProgress?: ((states: number) => void) | undefined;
}

/** What the caller asks for comes on top of what the spec does. */
export function overrideOptions(own: Options, given: AnalyzeOptions): void {
  own.ignoreCase ||= given.ignoreCase ?? false;
  own.stream ||= given.stream ?? false;
  own.debug ||= given.debug ?? false;
  own.verbose ||= given.verbose ?? false;
  own.warn &&= given.warn ?? true;
  own.echoUnmatched = given.echoUnmatched ?? own.echoUnmatched;
  own.adapters.push(...(given.adapters ?? []));
  own.backend = given.backend ?? own.writtenBackend;
  own.document ||=
    given.document === true || own.adapters.some((one) => EDITOR_ADAPTERS.includes(one));
  own.allow.push(...(given.allow ?? []));
}
