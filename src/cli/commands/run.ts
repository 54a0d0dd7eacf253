import { inspect } from "node:util";
import { withoutActions, withStreaming } from "../../inspect/variants.js";
import { visible } from "../../source/wording.js";
import type { Command, FlagsOf, FlagTable } from "../command.js";
import { EXIT, Failure, type ExitStatus } from "../failure.js";
import {
  inputName,
  readInput,
  readInputChunks,
  STANDARD_INPUT,
  type InputOptions,
} from "../inputs.js";
import {
  describeThrow,
  loadScanner,
  type LexerOptions,
  type ScannerModule,
  type Token,
} from "../load-scanner.js";
import { analyzeSpec, checkCondition } from "../open-spec.js";
import { FLUSH_LENGTH, print } from "../output.js";
import { ACTIONS, BACKEND, DEBUG, STATE } from "../shared-flags.js";
import { SPEC_FLAGS, SPEC_POSITIONAL, type SpecFlags } from "../spec-flags.js";

const FLAGS = {
  json: { type: "boolean", describe: "Print each token as a line of JSON" },
  actions: { ...ACTIONS, describe: "Run the spec's code; --no-actions lists matched rules" },
  state: STATE,
  backend: BACKEND,
  debug: DEBUG,
} as const satisfies FlagTable;

type RunFlags = FlagsOf<typeof FLAGS> & SpecFlags & { readonly inputs: readonly string[] };

export const command: Command<RunFlags> = {
  flags: { ...FLAGS, ...SPEC_FLAGS },
  positionals: {
    ...SPEC_POSITIONAL,
    inputs: {
      type: "string",
      array: true,
      default: [],
      defaultDescription: "standard input",
      describe: "Files to scan",
    },
  },

  run,
};

async function run(flags: RunFlags): Promise<ExitStatus> {
  const written = await analyzeSpec(flags, { ignoreCode: !flags.actions });
  if (written === undefined) return EXIT.fault;
  checkCondition(written, flags.state);
  written.spec.options.debug ||= flags.debug ?? false;
  const analysis = withStreaming(flags.actions ? written : withoutActions(written));
  const scanner = await loadScanner(analysis, { backend: flags.backend ?? "table" });

  const paths = flags.inputs.length > 0 ? flags.inputs : [STANDARD_INPUT];
  const inputOptions = { encoding: flags.encoding, keepMark: analysis.spec.options.keepBom };
  const format = flags.json ? formatJson : formatLine;
  let status: ExitStatus = EXIT.fine;
  for (const path of paths) {
    const filename = inputName(path);
    let pending = "";
    const flush = (): Promise<void> => {
      const text = pending;
      pending = "";
      return print(text);
    };
    // With --json, standard output is for tokens alone.
    const echo = (text: string): unknown =>
      flags.json ? process.stderr.write(text) : (pending += text);
    try {
      const options = { state: flags.state, filename, echo };
      for await (const tokens of scan(scanner, path, inputOptions, options)) {
        for (const token of tokens) {
          const from = token.filename ?? filename;
          pending += format(token, paths.length > 1 || from !== filename ? from : undefined);
          if (pending.length > FLUSH_LENGTH) await flush();
        }
        await flush();
      }
    } catch (error) {
      await flush();
      if (error instanceof Failure && error.status === EXIT.wrongCall) {
        process.stderr.write(`tslex: ${error.message}\n`);
        status = EXIT.wrongCall;
        continue;
      }
      const isLocated = error instanceof scanner.LexError || error instanceof Failure;
      process.stderr.write(
        `${isLocated ? error.message : `tslex: in ${filename}, ${describeThrow(error)}`}\n`,
      );
      if (status === EXIT.fine) status = EXIT.fault;
    }
  }
  return status;
}

async function* scan(
  { Lexer, StreamLexer }: ScannerModule,
  path: string,
  inputOptions: InputOptions,
  options: LexerOptions,
): AsyncGenerator<Iterable<Token>> {
  if (StreamLexer === undefined) {
    yield new Lexer(await readInput(path, inputOptions), options);
    return;
  }
  const lexer = new StreamLexer({ ...options, maxTokenLength: Infinity });
  for await (const chunk of readInputChunks(path, inputOptions)) yield lexer.write(chunk);
  yield lexer.end();
}

function formatLine(
  { type, text, value, line, column }: Token,
  filename: string | undefined,
): string {
  const show = (thing: unknown): string => inspect(thing, { breakLength: Infinity });
  const place = `${filename === undefined ? "" : `${filename}:`}${line}:${column}`;
  const name = typeof type === "string" ? visible(type) : show(type);
  const shownValue =
    value === text ? "" : ` = ${typeof value === "string" ? JSON.stringify(value) : show(value)}`;
  return `${place.padEnd(7)} ${name.padEnd(12)} ${JSON.stringify(text)}${shownValue}\n`;
}

function formatJson(token: Token, filename: string | undefined): string {
  const shown = filename === undefined ? token : { ...token, filename };
  try {
    return `${JSON.stringify(shown)}\n`;
  } catch {
    return `${JSON.stringify({ ...shown, type: jsonOf(token.type), value: jsonOf(token.value) })}\n`;
  }
}

/** A bigint or a circular value has no JSON of its own, and becomes a string. */
function jsonOf(value: unknown): unknown {
  try {
    const replace = (_: string, part: unknown): unknown =>
      typeof part === "bigint" ? String(part) : part;
    return JSON.parse(JSON.stringify(value, replace));
  } catch {
    return inspect(value);
  }
}
