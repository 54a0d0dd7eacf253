import type { Automata } from "../automata/scanner-automata.js";
import type { Grammar } from "../grammar/grammar.js";
import type { SpecCode } from "../spec/code/read-code.js";
import type { Spec } from "../spec/spec.js";

/** All that is known of a sound spec. */
export interface Analysis {
  readonly spec: Spec;
  readonly code: SpecCode;
  readonly grammar: Grammar;
  readonly automata: Automata;
  readonly canReject: (rule: number) => boolean;
}
