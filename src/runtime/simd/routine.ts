// Starting the WebAssembly routine of window.wat, and getting text into its memory.

/** The little that is needed of the host, so that a scanner needs no Node or DOM types. */
interface yyHost {
  readonly WebAssembly: {
    readonly Module: new (bytes: Uint8Array) => object;
    readonly Memory: new (size: { initial: number }) => { readonly buffer: ArrayBuffer };
    readonly Instance: new (
      module: object,
      imports: object,
    ) => { readonly exports: yyRoutineExports };
  };
  readonly TextEncoder: new () => {
    encodeInto(text: string, bytes: Uint8Array): { readonly written: number };
  };
  readonly Buffer?: {
    readonly prototype: { readonly ucs2Write?: unknown };
    from(
      memory: ArrayBuffer,
      offset: number,
      length: number,
    ): { write(text: string, encoding: "utf16le"): number };
  };
}

interface yyRoutineExports {
  readonly configure: (stopState: number, firstLive: number, ruleColumn: number) => void;
  readonly decode: (length: number) => void;
  readonly guess: (state: number) => void;
  readonly follow: (
    base: number,
    start: number,
    pos: number,
    limit: number,
    state: number,
  ) => number;
}

export interface yyRoutine extends Pick<yyRoutineExports, "guess" | "follow"> {
  /** Makes `text` the chunk. Returns how many more bytes than units had to be decoded. */
  readonly load: (text: string) => number;
  /** Of the last `follow`: the last state, the start of the open match, and the units walked again. */
  readonly report: Int32Array;
  readonly entries: Int32Array;
}

export const yyChunkLength = 7680;

/** Null where WebAssembly or its SIMD is missing or forbidden, or the table does not fit. */
export function yyStartRoutine(
  code: readonly number[],
  table: ArrayLike<number>,
  fillColumns: (columns: Uint16Array) => void,
  ...layout: Parameters<yyRoutineExports["configure"]>
): yyRoutine | null {
  // The routine keeps a column in 16 bits.
  if (layout[2] > 0xffff) return null;
  try {
    const host = globalThis as unknown as yyHost;
    const { Module, Memory, Instance } = host.WebAssembly;
    const module = new Module(new Uint8Array(code));
    // Growing a memory detaches its buffer, after which V8 slows down all typed arrays for good.
    const memory = new Memory({ initial: 6 + Math.ceil(table.length / 0x4000) });
    const { configure, decode, guess, follow } = new Instance(module, { scanner: { memory } })
      .exports;
    // The offsets are those of the map in window.wat.
    const { buffer } = memory;
    fillColumns(new Uint16Array(buffer, 0, 0x10000));
    new Int32Array(buffer, 0x56000).set(table);
    configure(...layout);
    const report = new Int32Array(buffer, 0x24800, 3);
    const entries = new Int32Array(buffer, 0x35000);
    return { load: yyChunkLoader(host, buffer, decode), guess, follow, report, entries };
  } catch {
    return null;
  }
}

function yyChunkLoader(
  host: yyHost,
  memory: ArrayBuffer,
  decode: (length: number) => void,
): yyRoutine["load"] {
  // Node and Bun can copy the units as they are. Imitations of their Buffer do it very slowly.
  if (host.Buffer && String(host.Buffer.prototype.ucs2Write).includes("[native code]")) {
    const units = host.Buffer.from(memory, 0x20000, 2 * yyChunkLength);
    return (text) => {
      units.write(text, "utf16le");
      return 0;
    };
  }
  const encoder = new host.TextEncoder();
  const bytes = new Uint8Array(memory, 0x2e000, 3 * yyChunkLength);
  return (text) => {
    const { written } = encoder.encodeInto(text, bytes);
    decode(written);
    return written - text.length;
  };
}
