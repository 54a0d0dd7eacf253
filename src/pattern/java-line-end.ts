import { Problems } from "../source/problems.js";
import { has, single } from "./char-set.js";
import { charSetsIn } from "./regex.js";
import { Resolver } from "./resolve.js";
import { choiceOf, sequenceOf, type Definition, type Pattern } from "./syntax.js";

const CARRIAGE_RETURN = 13;

/**
 * The head of a JLex or JFlex rule that ends in `$`. Both leave the CR of a CRLF to the line end even
 * where the head could take it, so the head may not end in a CR that it can do without.
 */
export function headBeforeLineEnd(head: Pattern, macros: ReadonlyMap<string, Definition>): Pattern {
  // Other heads are left as they are, since a known length makes the cut cheaper.
  const meant = new Resolver(macros, new Problems()).resolve(head, false, false);
  if (![...charSetsIn([meant])].some((set) => has(set, CARRIAGE_RETURN))) return head;
  const { span } = head;
  const unwanted: Pattern[] = [
    { kind: "not", body: head, span },
    sequenceOf([head, { kind: "chars", set: single(CARRIAGE_RETURN), span }], span),
  ];
  return { kind: "not", body: choiceOf(unwanted, span), span };
}
