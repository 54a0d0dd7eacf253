// The module that TypeScript is shown for a spec, and the ways from one to the other.

import type { Origin } from "../../emit/code/embedding.js";
import { holds, lastAtMost, textOf, type SourceFile, type Span } from "../../source/source-file.js";
import type { Spec } from "../../spec/spec.js";
import { emitForTypes } from "./emit-for-types.js";
import { MendedSpec } from "./mended-spec.js";
import type { Stretch } from "./service.js";

const LAST_NAME = /[\p{ID_Start}$_][\p{ID_Continue}$]*(?=[^\p{ID_Continue}$]*$)/u;

export class TypedModule {
  readonly spec: Spec;
  readonly text: string;
  private readonly mended: MendedSpec;
  /** In the order of the module. */
  private readonly origins: readonly Origin[];
  private readonly offsets: readonly number[];

  /** With `keepShortcuts`, an action that only returns a constant is left out, as it is when built. */
  constructor(written: Spec, { keepShortcuts = false } = {}) {
    this.spec = written;
    this.mended = new MendedSpec(written);
    const emitted = emitForTypes(this.mended, keepShortcuts);
    this.text = emitted.code;
    this.origins = emitted.origins;
    this.offsets = emitted.origins.map(({ offset }) => offset);
  }

  get isFinished(): boolean {
    return this.mended.unfinished.length === 0;
  }

  isInUnfinishedCode(span: Span): boolean {
    return this.mended.unfinished.some((code) => holds(code, span));
  }

  /** Where a place in the spec's code went. For a name that is rewritten, it is the new name. */
  offsetOf(writtenFile: SourceFile, writtenOffset: number): number | undefined {
    const { file, offset } = this.mended.asMended(writtenFile, writtenOffset);
    const around = this.origins.filter(({ span }) =>
      holds(span, { file, start: offset, end: offset }),
    );
    const origin = around.find(({ span }) => offset < span.end) ?? around.at(0);
    if (origin === undefined) return undefined;
    const within = this.isCopied(origin)
      ? offset - origin.span.start
      : (LAST_NAME.exec(this.textOf(origin))?.index ?? 0);
    return origin.offset + within;
  }

  /** The text of the spec that `stretch` starts in, if it starts in any. */
  spanOf({ start, end }: Stretch): Span | undefined {
    const first = this.originAt(start);
    if (first === undefined) return undefined;
    const last = this.originAt(Math.max(start, end - 1));
    const from = this.isCopied(first) ? first.span.start + start - first.offset : first.span.start;
    let to = first.span.end;
    if (last?.span.file === first.span.file)
      to = this.isCopied(last) ? last.span.start + end - last.offset : last.span.end;
    return this.mended.asWritten({ file: first.span.file, start: from, end: Math.max(from, to) });
  }

  /** For a stretch of the scanner's own code: the spec's code on its line, as in a method's head. */
  spanNear({ start }: Stretch): Span | undefined {
    const lineStart = this.text.lastIndexOf("\n", start) + 1;
    const upToCode = /^.*(?:\{\s*)?/.exec(this.text.slice(start, start + 500))?.[0] ?? "";
    const origin = this.origins.find(
      ({ offset, length }) => offset + length > lineStart && offset <= start + upToCode.length,
    );
    return origin && this.mended.asWritten(origin.span);
  }

  private originAt(offset: number): Origin | undefined {
    const origin = this.origins.at(lastAtMost(this.offsets, offset));
    return origin && origin.offset <= offset && offset < origin.offset + origin.length
      ? origin
      : undefined;
  }

  private isCopied(origin: Origin): boolean {
    return this.textOf(origin) === textOf(origin.span);
  }

  private textOf({ offset, length }: Origin): string {
    return this.text.slice(offset, offset + length);
  }
}
