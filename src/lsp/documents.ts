// The texts of specs, from the editor where it has them and else from the disk, and the protocol's
// names for places in them. The server and each of its threads have one of these.

import { statSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Location, Position, Range, TextEdit } from "vscode-languageserver";
import type { AnalyzeOptions } from "../analysis/options.js";
import { readTextFile } from "../host/files.js";
import type { Fix } from "../source/fixes.js";
import { positionAt, type SourceFile, type Span } from "../source/source-file.js";

/** What the command line says about reading specs. It is plain data, as threads get a copy. */
export interface Settings {
  readonly options: Omit<AnalyzeOptions, "readFile" | "onProgress">;
  readonly encoding: string | undefined;
}

export interface OpenDocument {
  readonly uri: string;
  readonly version: number;
  readonly text: string;
}

/** A document that is not a file, such as an untitled one, is taken to be in the current folder. */
export function pathOf(uri: string): string {
  try {
    return resolve(fileURLToPath(uri));
  } catch {
    return resolve(encodeURIComponent(uri));
  }
}

export class Documents {
  readonly settings: Settings;
  /** By path. */
  open = new Map<string, OpenDocument>();
  private readonly saved = new Map<string, { stamp: string; text: string }>();

  constructor(settings: Settings) {
    this.settings = settings;
  }

  /** Throws an Error that says why there is no text. */
  read(path: string): string {
    const open = this.open.get(resolve(path));
    if (open) return open.text;
    const stamp = stampOf(path);
    const known = this.saved.get(path);
    if (known?.stamp === stamp) return known.text;
    const text = readTextFile(path, this.settings.encoding);
    this.saved.set(path, { stamp, text });
    return text;
  }

  tryToRead(path: string): string | undefined {
    try {
      return this.read(path);
    } catch {
      return undefined;
    }
  }

  /** As the editor spells it, where the editor has the file. */
  uriOf(path: string): string {
    return this.open.get(resolve(path))?.uri ?? pathToFileURL(path).href;
  }

  locationOf(span: Span): Location {
    return { uri: this.uriOf(span.file.name), range: this.rangeOf(span) };
  }

  /** Lines and UTF-16 columns stay as they are when a spec's line ends are made alike. */
  rangeOf({ file, start, end }: Span): Range {
    const at = (offset: number): Position => {
      const { line, column } = positionAt(file.lineStarts, offset);
      return { line: line - 1, character: column - 1 + this.markLength(file, line - 1) };
    };
    return { start: at(start), end: at(end) };
  }

  offsetAt(file: SourceFile, { line, character }: Position): number {
    const { lineStarts, text } = file;
    if (line >= lineStarts.length) return text.length;
    const lineEnd = (lineStarts.at(line + 1) ?? text.length + 1) - 1;
    const column = Math.max(0, character - this.markLength(file, line));
    return Math.min(lineStarts[line] + column, lineEnd);
  }

  /** New lines end as those of their file do. */
  changesOf(edits: Fix["edits"]): Record<string, TextEdit[]> {
    const changes: Record<string, TextEdit[]> = {};
    for (const { span, text } of edits) {
      const lineEnd = /\r\n?|\n/.exec(this.tryToRead(span.file.name) ?? "")?.[0] ?? "\n";
      const { uri, range } = this.locationOf(span);
      (changes[uri] ??= []).push({ range, newText: text.replaceAll("\n", lineEnd) });
    }
    return changes;
  }

  /** An editor that sends a byte order mark counts it. */
  private markLength({ name }: SourceFile, line: number): number {
    return Number(line === 0 && this.open.get(resolve(name))?.text[0] === "\uFEFF");
  }
}

function stampOf(path: string): string {
  try {
    const { mtimeMs, size, ino } = statSync(path);
    return `${mtimeMs} ${size} ${ino}`;
  } catch {
    return "none";
  }
}
