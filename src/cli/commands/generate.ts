import { watchFile, unwatchFile } from "node:fs";
import { basename, dirname, relative, resolve, sep } from "node:path";
import type { Options as PrettierOptions } from "prettier";
import { compileSpec } from "../../compile.js";
import { withInlineMap } from "../../emit/finish/finish.js";
import type { SourceMap } from "../../emit/finish/source-map.js";
import { ADAPTERS } from "../../spec/spec.js";
import { allGiven, TEXT, type Command, type FlagsOf, type FlagTable } from "../command.js";
import { EXIT, Failure, wrongCall, type ExitStatus } from "../failure.js";
import { holdsText } from "../../host/files.js";
import { printReport, processSpec } from "../open-spec.js";
import { print, saveFiles } from "../output.js";
import { PrettierConfigError, prettierOptionsFor } from "../../host/prettier-config.js";
import { BACKEND, DEBUG } from "../shared-flags.js";
import { SPEC_FLAGS, SPEC_POSITIONAL, type SpecFlags } from "../spec-flags.js";

const FLAGS = {
  output: {
    ...TEXT,
    alias: "o",
    describe: "The file to write: TypeScript, or JavaScript for .js and .mjs",
  },
  stdout: { alias: "t", type: "boolean", describe: "Write to standard output, as without -o" },
  backend: BACKEND,
  stream: { type: "boolean", describe: "Add StreamLexer and tokenizeStream" },
  document: { type: "boolean", describe: "Add TokenDocument, for text that is edited" },
  adapter: {
    ...TEXT,
    coerce: allGiven(ADAPTERS, "adapter"),
    describe: `Add an adapter for ${ADAPTERS.join(", ")}`,
  },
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
  if (output !== undefined && /\.(?:cjs|d\.[cm]?ts)$/.test(output)) {
    throw wrongCall(
      "a scanner is an ES module with code in it: name the output .ts, .mts, .js or .mjs",
    );
  }
  return flags.watch ? watch(flags, output) : build(flags, output);
}

async function build(
  flags: GenerateFlags,
  output: string | undefined,
  onInclude?: (path: string) => void,
): Promise<ExitStatus> {
  const sources = [flags.spec];
  const compilation = await processSpec(
    flags,
    async (source, options) =>
      compileSpec(source, {
        ...options,
        backend: flags.backend,
        stream: flags.stream,
        document: flags.document,
        adapters: flags.adapter,
        debug: flags.debug,
        language: /\.m?js$/.test(output ?? "") ? "js" : "ts",
        format: flags.format && (await formatFor(output ?? `${flags.spec}.ts`)),
        sourceMap: flags["source-map"],
      }),
    (path) => {
      sources.push(path);
      onInclude?.(path);
    },
  );
  const { code, map } = compilation;
  if (!printReport(compilation, flags) || code === undefined) return EXIT.fault;
  if (output === undefined) {
    await print(map ? withInlineMap(code, relocated(map, ".")) : code);
    return EXIT.fine;
  }

  const files = new Map([[output, code]]);
  if (map) {
    files.set(output, `${code}//# sourceMappingURL=${encodeURIComponent(basename(output))}.map\n`);
    files.set(
      `${output}.map`,
      `${JSON.stringify({ ...relocated(map, dirname(output)), file: basename(output) })}\n`,
    );
  }
  if (!flags.check) {
    saveFiles(files, sources);
    return EXIT.fine;
  }
  // A checkout on Windows may have given the file CRLFs, which make it no staler.
  const stale = [...files].find(
    ([path, text]) => !holdsText(path, text) && !holdsText(path, text.replace(/\r?\n/g, "\r\n")),
  );
  if (stale)
    throw new Failure(
      EXIT.fault,
      `${stale[0]} is missing or out of date; run this again without --check`,
    );
  return EXIT.fine;
}

async function formatFor(path: string): Promise<PrettierOptions> {
  try {
    return await prettierOptionsFor(path);
  } catch (error) {
    if (!(error instanceof PrettierConfigError)) throw error;
    throw new Failure(EXIT.fault, `${error.message}\nMend it, or pass --no-format.`);
  }
}

/** A map's sources are URLs, relative to where the map is. */
function relocated(map: SourceMap, folder: string): SourceMap {
  const toUrl = (path: string): string =>
    relative(resolve(folder), resolve(path))
      .replaceAll(sep, "/")
      .replace(/[%#?]/g, encodeURIComponent);
  return { ...map, sources: map.sources.map(toUrl) };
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
