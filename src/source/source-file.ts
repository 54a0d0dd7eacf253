/** A spec's text. It has no byte order mark, and every line of it ends in `\n` alone. */
export interface SourceFile {
  readonly name: string;
  readonly text: string;
  readonly lineStarts: readonly number[];
}

/** A stretch of a file; `end` is exclusive. */
export interface Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

/** Both count from 1; columns count UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export function sourceFile(name: string, savedText: string): SourceFile {
  const text = savedText.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
  return { name, text, lineStarts: lineStartsOf(text) };
}

/** For what is written out, which must not depend on where the spec lies or on the system. */
export function withoutFolders(path: string): string {
  return path.replace(/.*[/\\]/, "");
}

export function lineStartsOf(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}

export function textOf(span: Span): string {
  return span.file.text.slice(span.start, span.end);
}

export function holds(block: Span, { file, start }: Span): boolean {
  return block.file === file && block.start <= start && start <= block.end;
}

export function positionAt(lineStarts: readonly number[], offset: number): Position {
  const index = lastAtMost(lineStarts, offset);
  return { line: index + 1, column: offset - lineStarts[index] + 1 };
}

export function positionOf(span: Span): Position {
  return positionAt(span.file.lineStarts, span.start);
}

export function lineText(file: SourceFile, line: number): string {
  const nextStart = file.lineStarts[line] ?? file.text.length + 1;
  return file.text.slice(file.lineStarts[line - 1], nextStart - 1);
}

/** The index of the last of the sorted `values` that is not above `value`, or 0. */
export function lastAtMost(values: readonly number[], value: number): number {
  let low = 0;
  let high = values.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (values[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}
