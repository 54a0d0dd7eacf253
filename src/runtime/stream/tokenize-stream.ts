import type { Token } from "../generated.js";
import { StreamLexer, type StreamOptions } from "./stream-lexer.js";

type yyWritten = string | Uint8Array;

/** A web stream. Not every engine can iterate over one, nor does every `lib` say that it can. */
interface yyWebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: yyWritten | undefined }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/** A source that is to be closed even if nothing has been read from it. */
interface yyChunkSource {
  read(): Promise<{ done?: boolean | undefined; value?: yyWritten | undefined }>;
  close(): Promise<void>;
}

function yyChunksOf(source: AsyncIterable<yyWritten> | yyWebStream): yyChunkSource {
  if (typeof source === "object" && source !== null && "getReader" in source) {
    let reader: ReturnType<yyWebStream["getReader"]> | undefined;
    return {
      read: () => (reader ??= source.getReader()).read(),
      async close() {
        await (reader ??= source.getReader()).cancel();
        reader.releaseLock();
      },
    };
  }
  let hasStarted = false;
  const chunks = (async function* () {
    yield* source as AsyncIterable<yyWritten>;
  })();
  return {
    read() {
      hasStarted = true;
      return chunks.next() as ReturnType<yyChunkSource["read"]>;
    },
    async close() {
      if (hasStarted) {
        await chunks.return();
      } else {
        // An iterator that has not started does not close its Node stream.
        (source as { destroy?: () => void }).destroy?.();
        const iterable = source as AsyncIterable<yyWritten>;
        await iterable[Symbol.asyncIterator]?.().return?.();
      }
    },
  };
}

/** The tokens of a Node stream, a web stream, or any other async iterable of text or UTF-8. */
export function tokenizeStream(
  source: AsyncIterable<yyWritten> | yyWebStream,
  options?: StreamOptions,
): AsyncIterableIterator<Token> {
  const lexer = new StreamLexer(options);
  const chunks = yyChunksOf(source);
  // Written out because an async generator would take several turns for every token.
  let batch: Iterator<Token> | undefined;
  let refilling: Promise<boolean> | undefined;
  let closing: Promise<void> | undefined;
  let hasEnded = false;
  const refill = async (): Promise<boolean> => {
    try {
      const { done, value } = await chunks.read();
      if (closing) return false;
      hasEnded = done === true;
      batch = (hasEnded ? lexer.end() : lexer.write(value!))[Symbol.iterator]();
      return true;
    } finally {
      refilling = undefined;
    }
  };
  const close = async (): Promise<IteratorResult<Token>> => {
    batch = undefined;
    await (closing ??= chunks.close());
    return { done: true, value: undefined };
  };
  return {
    async next() {
      try {
        do {
          const step = refilling ? undefined : batch?.next();
          if (step?.done === false) return step;
          if (closing || hasEnded || lexer["lexer"]["yyCore"].isDone) break;
        } while (await (refilling ??= refill()));
      } catch (error) {
        // A source that has failed fails to close too, with nothing more to say.
        await close().catch(() => undefined);
        throw error;
      }
      return close();
    },
    return: close,
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
