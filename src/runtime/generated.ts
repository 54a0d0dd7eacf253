// What the templates declare for each spec, as the run-time may count on it.

export type TokenType = string | number;
export type State = string;

export interface Token {
  type: TokenType;
  text: string;
  value: unknown;
  start: number;
  end: number;
  line: number;
  column: number;
  filename?: string | undefined;
}

/** The types of `lexer.value`, of `yylval`, of one type's value, and of `yyextra`. */
export type yyAnyValue = unknown;
export type yySetValue = unknown;
export type yyValueOf<yyType> = yyType extends TokenType ? unknown : never;
export type yyExtra = unknown;

export declare const yyConditions: readonly State[];
export declare const yyInitialCondition: number;
export declare const yyKnownTypes: readonly string[] | undefined;
export declare const yyKindArray: Int32ArrayConstructor;
export declare function yyHasTypedValue(type: TokenType): boolean;

/** Rules are numbered from 1. Those after `yyLastRule` are for the end of input. */
export declare const yyLastRule: number;
export declare const yyConstants: readonly (TokenType | undefined)[];
export declare const yyEndRules: readonly number[];
export declare const yyRepeatingRules: readonly number[];
export declare const yyRuleNames: Readonly<Record<number, string>>;

export declare const yyStarts: readonly number[];
export declare const yyLineEnds: readonly number[];
export declare const yyRunStarts: readonly number[];
export declare const yyRunColumns: readonly number[];
export declare const yyColumns: Int32Array;
export declare const yyTable: Int32Array;
/** A state's number is its row times this. The three arrays below are by row. */
export declare const yyStride: number;
export declare const yyAccepts: Int32Array;
export declare const yyAcceptsAtEnd: Int32Array;
export declare const yyIsLast: Int32Array;
export declare const yyRuleLists: readonly (readonly number[])[];
export declare const yySurrogateColumn: number;
export declare const yyRuleColumn: number;
export declare const yyKeepColumn: number;
export declare const yyConditionColumn: number;
export declare const yyFirstLive: number;

export declare function yyCut(
  rule: number,
  text: string,
  from: number,
  end: number,
  tookEnd: boolean,
): number;

export declare const yyGroupSlots: Int32Array;
export declare function yyFindGroups(
  rule: number,
  text: string,
  start: number,
  end: number,
  tookEnd: boolean,
): Int32Array;

export declare function yyIsTrivia(type: unknown): boolean;
export declare function yyBracketStep(type: unknown): number;
export declare const yyNewline: TokenType;
export declare const yyIndent: TokenType;
export declare const yyDedent: TokenType;
export declare const yyBlank: TokenType | undefined;
