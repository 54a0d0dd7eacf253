import type { CompileOptions } from "../emit/finish/options.js";
import type { Include } from "./include.js";

export interface PluginOptions extends Omit<
  CompileOptions,
  "filename" | "language" | "module" | "format" | "sourceMap" | "readFile" | "onProgress"
> {
  /** Which files are specs; unless given, those that end in .lex, .l, .ll, .flex or .jflex. */
  include?: Include | undefined;
  /** Of specs that are not UTF-8 and have no byte order mark. */
  encoding?: string | undefined;
  /** Also write `SPEC.ts` beside each spec, which is where `tsc` looks for its types. */
  types?: boolean | undefined;
}
