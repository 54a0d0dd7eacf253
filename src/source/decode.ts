// Bytes to text, for specs and inputs alike. A byte order mark says which encoding a file has; with
// none it is UTF-8, unless it is plainly UTF-16. Nothing else is guessed.

import { isUtf8 } from "node:buffer";
import { TextDecoder } from "node:util";

/** Bytes that are not text in the encoding that they were read in. */
export class EncodingError extends Error {
  /** What could be decoded before the fault, of the bytes last given. */
  readonly textBefore: string;

  constructor(message: string, textBefore: string) {
    super(message);
    this.textBefore = textBefore;
  }
}

export function isKnownEncoding(label: string): boolean {
  try {
    return Boolean(new TextDecoder(normalise(label)));
  } catch {
    return false;
  }
}

function normalise(label: string): string {
  return label.toLowerCase().replace(/^utf16/, "utf-16");
}

/** Decodes a file piece by piece. Its byte order mark is dropped, unless that is to be kept. */
export class Decoder {
  private readonly fallback: string | undefined;
  private decoder: TextDecoder | undefined;
  private held: Uint8Array = new Uint8Array(0);
  private mayMeetMark: boolean;

  /** `encoding` is for a file that has no byte order mark. */
  constructor(encoding?: string, { keepMark = false } = {}) {
    this.mayMeetMark = !keepMark;
    this.fallback = encoding && normalise(encoding);
  }

  decode(chunk: Uint8Array, isLast: boolean): string {
    let bytes = this.held.length > 0 ? Buffer.concat([this.held, chunk]) : chunk;
    this.held = new Uint8Array(0);
    if (
      this.decoder === undefined &&
      bytes.length < 3 &&
      !isLast &&
      bytes.some((byte) => byte > 0xee)
    ) {
      this.held = bytes;
      return "";
    }
    this.decoder ??= new TextDecoder(this.encodingOf(bytes), { fatal: true, ignoreBOM: true });
    if (this.decoder.encoding !== "utf-8")
      return this.withoutMark(this.decodeOther(this.decoder, bytes, isLast));

    const end = isLast ? bytes.length : endOfWholeSequences(bytes);
    [bytes, this.held] = [bytes.subarray(0, end), bytes.subarray(end)];
    if (isUtf8(bytes)) return this.withoutMark(this.decoder.decode(bytes));
    const valid = validLength(bytes);
    throw new EncodingError(
      `the byte 0x${bytes[valid].toString(16).toUpperCase()} is not valid UTF-8, so the file is in another ` +
        "encoding, or binary; name its encoding, as in `--encoding latin1`, or save it as UTF-8",
      this.withoutMark(this.decoder.decode(bytes.subarray(0, valid))),
    );
  }

  private encodingOf(bytes: Uint8Array): string {
    if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
    if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
    if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
    return this.fallback ?? unmarkedUtf16(bytes) ?? "utf-8";
  }

  private decodeOther(decoder: TextDecoder, bytes: Uint8Array, isLast: boolean): string {
    try {
      // Always as a stream: Node's one-shot path reads windows-1252 as if it were ISO 8859-1.
      return decoder.decode(bytes, { stream: true }) + (isLast ? decoder.decode() : "");
    } catch {
      throw new EncodingError(
        `the file is not valid ${decoder.encoding}; name its encoding with \`--encoding\``,
        "",
      );
    }
  }

  private withoutMark(text: string): string {
    const hasMark = this.mayMeetMark && text.startsWith("\uFEFF");
    this.mayMeetMark &&= text === "";
    return hasMark ? text.slice(1) : text;
  }
}

/** Mostly Latin text in UTF-16 has a zero in every other byte, and next to none in the rest. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const pairs = Math.min(bytes.length, 512) >> 1;
  const zeros = [0, 0];
  for (let at = 0; at < 2 * pairs; at++) if (bytes[at] === 0) zeros[at % 2]++;
  if (pairs < 4 || Math.max(...zeros) < 0.7 * pairs || Math.min(...zeros) > 0.05 * pairs)
    return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function sequenceLength(leadByte: number): number {
  return Math.max(1, Math.clz32(~(leadByte << 24)));
}

function endOfWholeSequences(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3); at--) {
    if (sequenceLength(bytes[at]) > bytes.length - at) return at;
  }
  return bytes.length;
}

function validLength(bytes: Uint8Array): number {
  let at = 0;
  while (bytes[at] < 0x80 || isUtf8(bytes.subarray(at, at + sequenceLength(bytes[at])))) {
    at += sequenceLength(bytes[at]);
  }
  return at;
}
