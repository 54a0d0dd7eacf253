import { watchFile, unwatchFile } from "node:fs";
import { basename, dirname, relative, resolve, sep } from "node:path";
import { compileSpec } from "../../compile.js";
import { withInlineMap } from "../../emit/finish/finish.js";
import type { SourceMap } from "../../emit/finish/source-map.js";
import type { GenerateFlags } from "../arguments.js";
import { EXIT, Failure, wrongCall, type ExitStatus } from "../../host/failure.js";
import { holdsText } from "../../host/files.js";
import { printReport, processSpec } from "../open-spec.js";
import { print, saveFiles } from "../output.js";
import { prettierOptionsFor } from "../../host/prettier-config.js";

const POLL_MILLISECONDS = 150;

export async function generate(flags: GenerateFlags): Promise<ExitStatus> {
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
        adapters: flags.adapter,
        debug: flags.debug,
        language: /\.m?js$/.test(output ?? "") ? "js" : "ts",
        format: flags.format && (await prettierOptionsFor(output ?? `${flags.spec}.ts`)),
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
