import type { Automata } from "../automata/scanner-automata.js";
import type { Grammar } from "../grammar/grammar.js";
import type { SpecCode } from "../spec/code/read-code.js";
import type { Spec } from "../spec/spec.js";

/** What is known of a spec before its automata are built. */
export interface ResolvedSpec {
  readonly spec: Spec;
  readonly code: SpecCode;
  readonly grammar: Grammar;
}

/** All that is known of a sound spec. */
export interface Analysis extends ResolvedSpec {
  readonly automata: Automata;
  readonly canReject: (rule: number) => boolean;
}
