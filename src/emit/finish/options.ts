import type { Options as PrettierOptions } from "prettier";
import type { AnalyzeOptions } from "../../analysis/options.js";

/** What the analysis takes, and what finishing the module does. */
export interface CompileOptions extends AnalyzeOptions {
  /** "esm" unless given; "commonjs" is for a .cjs or .cts file. */
  module?: "esm" | "commonjs" | undefined;
  /** Prettier's options for the module, or false to skip Prettier. */
  format?: boolean | PrettierOptions | undefined;
  /** Whether to make `map`. */
  sourceMap?: boolean | undefined;
}
