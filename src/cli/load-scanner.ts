// Running a spec's code in this process. esbuild joins the scanner and the user's TypeScript files
// that it imports into one module; packages stay where they are installed.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { tmpdir } from "node:os";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import * as esbuild from "esbuild";
import type { Analysis } from "../analyze.js";
import { finishModule } from "../emit/finish.js";
import { emitModule, type EmitOptions } from "../emit/module.js";
import type { SourceMap } from "../emit/source-map.js";
import { withInlineMap } from "./commands/generate.js";
import { EXIT, Failure } from "./failure.js";

export interface Token {
  type: unknown;
  text: string;
  value: unknown;
  start: number;
  end: number;
  line: number;
  column: number;
  filename?: string | undefined;
}

export interface LexerOptions {
  state: string | undefined;
  filename: string;
  echo: (text: string) => void;
  maxTokenLength?: number;
}

/** The part of a generated module that the commands use. */
export interface ScannerModule {
  Lexer: new (input: string, options: LexerOptions) => Iterable<Token>;
  LexError: new (...never: never[]) => Error;
  StreamLexer?: new (options: LexerOptions) => {
    write(chunk: string): Iterable<Token>;
    end(): Iterable<Token>;
  };
}

const ENTRY = "tslex-scanner.ts";
const BUNDLE = "tslex-scanner.mjs";

export async function loadScanner(
  analysis: Analysis,
  options: Omit<EmitOptions, "command">,
): Promise<ScannerModule> {
  const emitted = emitModule(analysis, { ...options, command: "tslex run" });
  const { code, map } = await finishModule(emitted, {
    language: "ts",
    format: false,
    sourceMap: true,
  });
  const folder = mkdtempSync(join(tmpdir(), "tslex-"));
  try {
    const path = join(folder, BUNDLE);
    writeFileSync(
      path,
      await bundle(code, map as SourceMap, resolve(analysis.spec.file.name), path),
    );
    process.setSourceMapsEnabled(true);
    return await import(pathToFileURL(path).href).then(
      (module) => module as ScannerModule,
      (error: unknown) => Promise.reject(new Failure(EXIT.fault, describeThrow(error))),
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function bundle(
  code: string,
  map: SourceMap,
  specPath: string,
  outfile: string,
): Promise<string> {
  const specUrl = JSON.stringify(pathToFileURL(specPath).href);
  const sources = map.sources.map((path) => pathToFileURL(path).href);
  try {
    const { outputFiles } = await esbuild.build({
      stdin: {
        contents: withInlineMap(code, { ...map, sources }),
        resolveDir: dirname(specPath),
        sourcefile: ENTRY,
        loader: "ts",
      },
      outfile,
      bundle: true,
      write: false,
      format: "esm",
      platform: "node",
      target: `node${process.versions.node}`,
      conditions: [],
      sourcemap: "inline",
      logLevel: "silent",
      define: { "import.meta.url": specUrl },
      // For CommonJS files among the user's own.
      banner: {
        js: `const require = process.getBuiltinModule("node:module").createRequire(${specUrl});`,
      },
      plugins: [leavePackagesInPlace],
    });
    return outputFiles[0].text;
  } catch (error) {
    const { errors } = error as Partial<esbuild.BuildFailure>;
    if (errors === undefined) throw error;
    throw new Failure(
      EXIT.fault,
      errors.map((message) => describeBuildError(message, map)).join("\n"),
    );
  }
}

const leavePackagesInPlace: esbuild.Plugin = {
  name: "leave-packages-in-place",
  setup(build) {
    build.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData === "resolving" || isBuiltin(path) || kind === "require-call")
        return undefined;
      const found = await build.resolve(path, { kind, resolveDir, pluginData: "resolving" });
      const isPackage = /[\\/]node_modules[\\/].*\.[cm]?js$/.test(found.path);
      return isPackage ? { path: pathToFileURL(found.path).href, external: true } : undefined;
    });
  },
};

function describeBuildError({ text, location }: esbuild.Message, map: SourceMap): string {
  if (location === null) return text;
  const original = location.file.endsWith(ENTRY)
    ? originalPositionFor(new TraceMap(map), location)
    : { ...location, source: location.file };
  return original.source === null
    ? text
    : `${original.source}:${original.line}:${original.column + 1}: ${text}`;
}

/** What the spec's code threw, with the calls that led there from the action and none of the scanner's. */
export function describeThrow(error: unknown): string {
  if (!(error instanceof Error)) return `the spec's code threw ${inspect(error)}`;
  const places: string[] = [];
  for (const [, name = "", place] of (error.stack ?? "").matchAll(
    /^ +at (?:(.*?) \()?(.*:\d+:\d+)\)?$/gm,
  )) {
    if (/Lexer\.(?:yyAct|yyMatch|lex)$|^new .*Lexer$/.test(name) && places.length > 0) break;
    if (place.startsWith("node:") || place.includes("tslex-scanner")) continue;
    const path = place.startsWith("file:") ? fileURLToPath(place) : place;
    places.push(isAbsolute(path) ? relative(".", path) : path);
    if (/yyAction\d/.test(name)) break;
  }
  return [
    `the spec's code threw ${error.name}: ${error.message}`,
    ...places.map((place) => `    at ${place}`),
  ].join("\n");
}
