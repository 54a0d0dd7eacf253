import { watchFile, unwatchFile } from "node:fs";
import { basename, dirname } from "node:path";
import type { Options as PrettierOptions } from "prettier";
import { compileSpec } from "../../compile.js";
import { relocated, withInlineMap, withMapAt } from "../../emit/finish/map-comment.js";
import { ADAPTERS } from "../../spec/spec.js";
import { TEXT, type Command, type FlagsOf, type FlagTable } from "../command.js";
import { cachedText } from "../cache-files.js";
import { EXIT, Failure, wrongCall, type ExitStatus } from "../failure.js";
import { readOutput, reasonOf } from "../../host/files.js";
import { isStream } from "../../host/write-files.js";
import { MODULE_FLAGS, moduleOptionsOf } from "../module-flags.js";
import { printReport, processSpec } from "../open-spec.js";
import { print, saveFiles } from "../output.js";
import { PrettierConfigError, prettierOptionsFor } from "../../host/prettier-config.js";
import { BACKEND, DEBUG } from "../common-flags.js";
import { SPEC_FLAGS, SPEC_POSITIONAL, type SpecFlags } from "../spec-flags.js";

const FLAGS = {
  output: {
    ...TEXT,
    alias: "o",
    describe: "The file to write: .ts, .mts or .cts; JavaScript for .js, .mjs and .cjs",
  },
  stdout: { alias: "t", type: "boolean", describe: "Write to standard output, as without -o" },
  backend: BACKEND,
  stream: { ...MODULE_FLAGS.stream, describe: "Add StreamLexer and tokenizeStream" },
  document: { ...MODULE_FLAGS.document, describe: "Add TokenDocument, for text that is edited" },
  adapter: { ...MODULE_FLAGS.adapter, describe: `Add an adapter for ${ADAPTERS.join(", ")}` },
  "source-map": { type: "boolean", describe: "Write FILE.map, from the actions back to the spec" },
  format: { type: "boolean", default: true, describe: "Run Prettier; --no-format skips it" },
  check: { type: "boolean", describe: "Write nothing, and exit with 1 if FILE is out of date" },
  watch: { type: "boolean", describe: "Write FILE again whenever the spec changes" },
  debug: DEBUG,
} as const satisfies FlagTable;

type GenerateFlags = FlagsOf<typeof FLAGS> & SpecFlags;

export const command: Command<GenerateFlags> = {
  flags: { ...FLAGS, ...SPEC_FLAGS },
  positionals: SPEC_POSITIONAL,
  examples: [
    ["$0 grammar.lex -o lexer.ts", "Write the scanner"],
    ["$0 run grammar.lex input.txt", "See its tokens"],
  ],
  run: generate,
};

const POLL_MILLISECONDS = 150;

async function generate(flags: GenerateFlags): Promise<ExitStatus> {
  const output = flags.stdout || flags.output === "-" ? undefined : flags.output;
  if (output === "" || /[/\\]$/.test(output ?? "")) throw wrongCall("-o needs a file's name");
  for (const flag of ["check", "watch"] as const) {
    if (flags[flag] && output === undefined)
      throw wrongCall(`--${flag} needs an output file: add -o FILE`);
  }
  if (flags.check && flags.watch) throw wrongCall("--check and --watch do not go together");
  if (output !== undefined && /\.d\.[cm]?ts$/.test(output))
    throw wrongCall("a scanner has code in it, so it cannot be a declaration file");
  if (flags.check && output !== undefined && isStream(output))
    throw wrongCall(`--check needs an output file, and ${output} is none`);
  return flags.watch ? watch(flags, output) : build(flags, output);
}

async function build(
  flags: GenerateFlags,
  output: string | undefined,
  onInclude?: (path: string) => void,
): Promise<ExitStatus> {
  const sources = [flags.spec];
  const file = output === undefined || isStream(output) ? undefined : output;
  const compilation = await processSpec(
    flags,
    async (source, options) =>
      compileSpec(
        source,
        {
          ...options,
          ...moduleOptionsOf(flags),
          debug: flags.debug,
          language: /\.[cm]?js$/.test(output ?? "") ? "js" : "ts",
          module: /\.c[jt]s$/.test(output ?? "") ? "commonjs" : "esm",
          format: flags.format && (await formatFor(file ?? `${flags.spec}.ts`)),
          sourceMap: flags["source-map"],
        },
        cachedText,
      ),
    (path) => {
      sources.push(path);
      onInclude?.(path);
    },
  );
  const { code, map } = compilation;
  if (!printReport(compilation, flags) || code === undefined) return EXIT.fault;
  if (file === undefined) {
    const text = map ? withInlineMap(code, relocated(map, ".")) : code;
    if (output === undefined) await print(text);
    else saveFiles(new Map([[output, text]]), sources);
    return EXIT.fine;
  }

  const files = new Map([[file, code]]);
  if (map) {
    const name = basename(file);
    const placed = { ...relocated(map, dirname(file)), file: name };
    files.set(file, withMapAt(code, `${encodeURIComponent(name)}.map`));
    files.set(`${file}.map`, `${JSON.stringify(placed)}\n`);
  }
  if (flags.check) for (const [path, text] of files) checkIsFresh(path, text);
  else saveFiles(files, sources);
  return EXIT.fine;
}

function checkIsFresh(path: string, text: string): void {
  let found: string | undefined;
  try {
    found = readOutput(path);
  } catch (error) {
    throw wrongCall(`cannot read ${path}: ${reasonOf(error)}`);
  }
  // A checkout on Windows may have given the file CRLFs, which make it no staler.
  if (found === text || found === text.replace(/\r?\n/g, "\r\n")) return;
  throw new Failure(
    EXIT.fault,
    `${path} is missing or out of date; run this again without --check`,
  );
}

async function formatFor(path: string): Promise<PrettierOptions> {
  try {
    return { ...(await prettierOptionsFor(path)), filepath: path };
  } catch (error) {
    if (!(error instanceof PrettierConfigError)) throw error;
    throw new Failure(EXIT.fault, `${error.message}\nMend it, or pass --no-format.`);
  }
}

/** Polls, which unlike events copes with editors that replace a file, and with missing files. */
async function watch(flags: GenerateFlags, output: string | undefined): Promise<never> {
  const watched = new Set<string>();
  let isStale = true;
  let wake = (): void => undefined;
  const onChange = (): void => {
    isStale = true;
    wake();
  };
  for (;;) {
    while (!isStale) await new Promise<void>((resume) => (wake = resume));
    isStale = false;
    const needed = new Set<string>();
    const follow = (path: string): void => {
      if (!watched.has(path)) watchFile(path, { interval: POLL_MILLISECONDS }, onChange);
      watched.add(path);
      needed.add(path);
    };
    follow(flags.spec);
    const status = await build(flags, output, follow).catch((error: unknown) => {
      if (!(error instanceof Failure)) throw error;
      process.stderr.write(`tslex: ${error.message}\n`);
      return error.status;
    });
    for (const path of status === EXIT.fine ? watched : []) {
      if (!needed.has(path) && watched.delete(path)) unwatchFile(path);
    }
    const outcome = status === EXIT.fine ? "is up to date" : "is left as it was";
    process.stderr.write(`tslex: ${output} ${outcome}; watching for changes\n`);
  }
}
