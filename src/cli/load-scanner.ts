// Running a spec's code, here or in a page. esbuild joins the scanner and the user's TypeScript files
// that it imports into one module; for this process, packages stay where they are installed.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { tmpdir } from "node:os";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { inspect } from "node:util";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import * as esbuild from "esbuild";
import type { Analysis } from "../lint/analysis.js";
import { finishModule } from "../emit/finish/finish.js";
import { emitModule, type EmitOptions } from "../emit/module/module.js";
import { withInlineMap, type SourceMap } from "../emit/finish/map-comment.js";
import { importModule } from "../host/import-module.js";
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
  trivia?: boolean | undefined;
  onError?: ((error: Error) => void) | undefined;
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
const OWN_CODE = dirname(createRequire(import.meta.url).resolve("#assets/bundle/command.cjs"));

/** A script that needs nothing beside it. */
const FOR_PAGE = {
  bundle: true,
  format: "iife",
  platform: "browser",
  target: "es2022",
  logLevel: "silent",
} as const satisfies esbuild.BuildOptions;

export async function loadScanner(
  analysis: Analysis,
  options: Omit<EmitOptions, "command">,
): Promise<ScannerModule> {
  const specUrl = JSON.stringify(pathToFileURL(analysis.spec.file.name).href);
  const folder = mkdtempSync(join(tmpdir(), "tslex-"));
  try {
    const path = join(folder, BUNDLE);
    const module = await bundle(analysis, options, {
      outfile: path,
      format: "esm",
      platform: "node",
      target: `node${process.versions.node}`,
      conditions: [],
      sourcemap: "inline",
      define: { "import.meta.url": specUrl },
      // For CommonJS files among the user's own.
      banner: {
        js: `const require = process.getBuiltinModule("node:module").createRequire(${specUrl});`,
      },
      plugins: [leavePackagesInPlace],
    });
    writeFileSync(path, module);
    process.setSourceMapsEnabled(true);
    return await importModule(pathToFileURL(path).href).then(
      (loaded) => loaded as ScannerModule,
      (error: unknown) => Promise.reject(new Failure(EXIT.fault, describeThrow(error))),
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The watched scanner with all that it imports, as a script that declares `yyModule`. */
export function bundleForPage(analysis: Analysis): Promise<string> {
  const target = { ...FOR_PAGE, globalName: "yyModule", minifyWhitespace: true };
  return bundle(analysis, { backend: "direct", isWatched: true }, target);
}

async function bundle(
  analysis: Analysis,
  options: Omit<EmitOptions, "command">,
  target: esbuild.BuildOptions,
): Promise<string> {
  const emitted = emitModule(analysis, { ...options, command: "tslex run" });
  const finished = await finishModule(emitted, { language: "ts", format: false, sourceMap: true });
  const map = finished.map as SourceMap;
  const sources = map.sources.map((path) => pathToFileURL(path).href);
  try {
    const { outputFiles } = await esbuild.build({
      ...target,
      stdin: {
        contents: withInlineMap(finished.code, { ...map, sources }),
        resolveDir: dirname(resolve(analysis.spec.file.name)),
        sourcefile: ENTRY,
        loader: "ts",
      },
      bundle: true,
      write: false,
      logLevel: "silent",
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
    /^ +at (?:async )?(?:(.*?) \()?(.*:\d+:\d+)\)?$/gm,
  )) {
    if (/Lexer\.(?:yyAct|yyPerform|lex)$|^new .*Lexer$/.test(name) && places.length > 0) break;
    if (place.startsWith("node:") || place.includes("tslex-scanner")) continue;
    const path = place.startsWith("file:") ? fileURLToPath(place) : place;
    if (path.startsWith(OWN_CODE)) break;
    places.push(isAbsolute(path) ? relative(".", path) : path);
    if (/yyAction\d/.test(name)) break;
  }
  return [
    `the spec's code threw ${error.name}: ${error.message}`,
    ...places.map((place) => `    at ${place}`),
  ].join("\n");
}
