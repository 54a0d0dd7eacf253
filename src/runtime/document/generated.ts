// What templates/document.hbs declares for each spec.

/**
 * The rules whose code may make more of an offset than a span for `yyemit`; undefined if any may.
 */
export declare const yyAbsoluteRules: readonly number[] | undefined;
/** Whether some code reads `yylval`, and so may see what an earlier action left there. */
export declare const yyReadsValue: boolean;
/** The same for a token's type, which stays the last one's until the action returns. */
export declare const yyReadsType: boolean;

/** Each of the Language Server Protocol's types that `%highlight` names. */
export declare const yyHighlightClasses: readonly string[];
/** A token type's index into those, or -1. */
export declare function yyHighlightOf(type: unknown): number;
