import { vi } from "vitest";

/** Counts what scanners ask of WebAssembly until the globals are put back. */
export function watchRoutine() {
  const seen = { instances: 0, guesses: 0, entries: 0, walked: 0, decoded: 0 };
  const { Module, Memory, Instance } = WebAssembly;
  function WatchedInstance(module, imports) {
    const { exports } = new Instance(module, imports);
    seen.instances++;
    const counted = {
      decode(length) {
        seen.decoded += length;
        exports.decode(length);
      },
      guess(state) {
        seen.guesses++;
        exports.guess(state);
      },
      follow(...args) {
        const count = exports.follow(...args);
        seen.entries += count;
        seen.walked += new Int32Array(imports.scanner.memory.buffer, 0x24800)[2];
        return count;
      },
    };
    return { exports: { ...exports, ...counted } };
  }
  vi.stubGlobal("WebAssembly", { Module, Memory, Instance: WatchedInstance });
  return seen;
}

/** Starts a scanner's routine as in a browser, where text reaches it as UTF-8. */
export function withoutBuffer<Result>(run: () => Result): Result {
  const { Buffer } = globalThis;
  globalThis.Buffer = undefined;
  try {
    return run();
  } finally {
    globalThis.Buffer = Buffer;
  }
}
