import { dirname, isAbsolute, join, resolve } from "node:path";
import { FIXED_LIMITS } from "../source/limits.js";
import { Cursor } from "../source/cursor.js";
import { Fault } from "../source/problems.js";
import { sourceFile, type Span } from "../source/source-file.js";
import { figure, quoteSource } from "../source/wording.js";
import type { Spec } from "./spec.js";

/** Gives a file's text, or throws an Error that says why it cannot. */
export type ReadFile = (path: string) => string;

/** A spec's text with `%include`d files read in place. */
export class IncludeStack {
  private readonly spec: Spec;
  private readonly open: Cursor[];
  private readonly readFile: ReadFile;

  constructor(spec: Spec, readFile: ReadFile) {
    this.spec = spec;
    this.open = [Cursor.over(spec.file)];
    this.readFile = readFile;
  }

  /** The innermost file that has something left. Ask anew for each line. */
  get cursor(): Cursor {
    while (this.open.length > 1 && this.open[this.open.length - 1].atEnd) this.open.pop();
    return this.open[this.open.length - 1];
  }

  include(written: string, at: Span): void {
    const path = isAbsolute(written) ? written : join(dirname(at.file.name), written);
    this.spec.includes.push({ span: at, path });
    const chain = this.open.map((cursor) => cursor.file.name);
    const earlier = chain.findIndex((name) => resolve(name) === resolve(path));
    if (earlier >= 0) {
      const circle = [...chain.slice(earlier), path].join(" → ");
      throw new Fault("include", at, `files include each other in a circle: ${circle}`);
    }
    const { includeDepth, includedFiles } = FIXED_LIMITS;
    if (chain.length > includeDepth || this.spec.includes.length > includedFiles) {
      throw new Fault(
        "limit",
        at,
        `includes may nest ${includeDepth} deep and number ${figure(includedFiles)} in all; ` +
          "include each file once, from the main spec",
      );
    }
    try {
      const file = sourceFile(path, this.readFile(path));
      this.spec.files.push(file);
      this.open.push(Cursor.over(file));
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      throw new Fault("include", at, `cannot include ${quoteSource(written)}: ${reason}`);
    }
  }
}
