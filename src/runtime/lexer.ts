import type { yyResult } from "./options.js";
import { yyScanner } from "./scanner/java.js";

/** templates/lexer.hbs declares it, with the spec's members and actions. */
export declare class Lexer extends yyScanner {
  protected override yyAct(rule: number): yyResult;
}
