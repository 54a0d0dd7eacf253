import { has, single } from "./char-set.js";
import { charSetsIn, choice, oneOf, sequence, wholeString, type Regex } from "./regex.js";

const CARRIAGE_RETURN = 13;

/**
 * The head of a JLex or JFlex rule that ends in `$`. Both leave the CR of a CRLF to the line end even
 * where the head could take it, so the head may not end in a CR that it can do without.
 */
export function headBeforeLineEnd(head: Regex): Regex {
  // Other heads are left as they are, since a known length makes the cut cheaper.
  if (![...charSetsIn([head])].some((set) => has(set, CARRIAGE_RETURN))) return head;
  const unwanted = [wholeString("not", head), sequence([head, oneOf(single(CARRIAGE_RETURN))])];
  return wholeString("not", choice(unwanted));
}
