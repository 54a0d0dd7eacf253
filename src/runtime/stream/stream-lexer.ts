import { has } from "../features.js";
import type { Token } from "../generated.js";
import { yyFeed } from "../input/feed.js";
import { Lexer } from "../lexer.js";
import type { LexerOptions } from "../options.js";

export interface StreamOptions extends LexerOptions {
  /** The most UTF-16 units that one attempt at a match may span; 67,108,864 unless given. */
  maxTokenLength?: number | undefined;
}

/** Scans input that comes in chunks. However it is split, the tokens are those of the whole. */
export class StreamLexer {
  private readonly lexer: Lexer;
  private readonly feed: yyFeed;
  private decoder: { decode(bytes: Uint8Array): string } | undefined;
  /** The start of a UTF-8 sequence, and a last character whose meaning depends on the next. */
  private heldBytes = new Uint8Array(0);
  private heldText = "";
  private yyLastUnit = "\n";

  constructor(options?: StreamOptions) {
    this.lexer = new Lexer("", options);
    this.feed = new yyFeed(Math.floor(Math.min(options?.maxTokenLength ?? 2 ** 26, 2 ** 28)));
    this.lexer["yyCore"].at.source.feed = this.feed;
  }

  /** Adds text or UTF-8. The tokens that are now certain are scanned as they are taken. */
  write(chunk: string | Uint8Array): Iterable<Token> {
    if (this.feed.hasAllChunks) throw new Error("cannot write to a StreamLexer after its end");
    if (typeof chunk !== "string" && typeof chunk?.subarray !== "function") {
      throw new TypeError("a chunk must be a string or a Uint8Array");
    }
    // In pieces, because engines take much longer to allocate a large string.
    for (let at = 0; at < chunk.length; at += 0x4000) {
      const end = at + 0x4000;
      if (typeof chunk === "string") this.take(this.flush() + chunk.slice(at, end));
      else this.take(this.decode(chunk.subarray(at, end)));
    }
    return this.lexer[Symbol.iterator]();
  }

  /** Says that the input is complete, and gives the rest of the tokens. */
  end(): Iterable<Token> {
    const text = this.heldText + this.flush();
    this.heldText = "";
    this.feed.hasAllChunks = true;
    this.add(text);
    return this.lexer[Symbol.iterator]();
  }

  private take(piece: string): void {
    const text = this.heldText + piece;
    const last = text.charCodeAt(text.length - 1);
    const isHeld = (last >= 0xd800 && last < 0xdc00) || (has.heldReturn && last === 13);
    const end = isHeld ? text.length - 1 : has.indent ? this.yyOpenMarginIn(text) : text.length;
    this.heldText = text.slice(end);
    this.add(text.slice(0, end));
    if (has.indent && end > 0) this.yyLastUnit = text[end - 1]!;
  }

  /** Where the margin starts that `text` ends in, if it does: a token there needs all of it. */
  private yyOpenMarginIn(text: string): number {
    let start = text.length;
    while (start > Math.max(0, text.length - 1000) && " \t\f".includes(text[start - 1]!)) start--;
    return "\r\n\ufeff".includes(text[start - 1] ?? this.yyLastUnit) ? start : text.length;
  }

  private add(text: string): void {
    if (text !== "" && !this.lexer["yyCore"].isDone) this.feed.chunks.push(text);
  }

  private decode(chunk: Uint8Array): string {
    let bytes = chunk;
    if (this.heldBytes.length > 0) {
      bytes = new Uint8Array(this.heldBytes.length + chunk.length);
      bytes.set(this.heldBytes);
      bytes.set(chunk, this.heldBytes.length);
    }
    // Decoding whole sequences is much faster than a TextDecoder's own streaming.
    let end = bytes.length;
    for (let back = 1; back <= Math.min(3, bytes.length); back++) {
      const byte = bytes[bytes.length - back]!;
      if (byte >= 0xc0 && Math.clz32(~(byte << 24)) > back) end -= back;
      if (byte < 0x80 || byte >= 0xc0) break;
    }
    this.heldBytes = new Uint8Array(bytes.subarray(end));
    type yyDecoder = NonNullable<StreamLexer["decoder"]>;
    type yyDecoding = { TextDecoder: new (label: string, options: object) => yyDecoder };
    const host = globalThis as unknown as yyDecoding;
    this.decoder ??= new host.TextDecoder("utf-8", { ignoreBOM: true });
    return this.decoder.decode(bytes.subarray(0, end));
  }

  /** What an unfinished UTF-8 sequence decodes to. */
  private flush(): string {
    if (this.heldBytes.length === 0) return "";
    const text = this.decoder?.decode(this.heldBytes) ?? "";
    this.heldBytes = new Uint8Array(0);
    return text;
  }
}
