import { inspect } from "node:util";
import { withoutActions, withStreaming } from "../../inspect/variants.js";
import { visible } from "../../source/wording.js";
import type { Command, FlagsOf, FlagTable } from "../command.js";
import { EXIT, Failure, wrongCall, type ExitStatus } from "../failure.js";
import { fileInput, readAll, STANDARD_INPUT, textInput, type Input } from "../inputs.js";
import {
  describeThrow,
  loadScanner,
  type LexerOptions,
  type ScannerModule,
  type Token,
} from "../load-scanner.js";
import { analyzeSpec, checkCondition } from "../open-spec.js";
import { FLUSH_LENGTH, print } from "../output.js";
import { ACTIONS, BACKEND, DEBUG, INPUT_TEXT, STATE } from "../common-flags.js";
import { SPEC_FLAGS, SPEC_POSITIONAL, type SpecFlags } from "../spec-flags.js";

const FLAGS = {
  json: { type: "boolean", describe: "Print each token as a line of JSON" },
  text: INPUT_TEXT,
  "keep-going": { type: "boolean", describe: "List every error, not only a file's first" },
  trivia: { type: "boolean", describe: "List the tokens that %trivia leaves out, too" },
  actions: { ...ACTIONS, describe: "Run the spec's code; --no-actions lists matched rules" },
  state: STATE,
  backend: BACKEND,
  debug: DEBUG,
} as const satisfies FlagTable;

type RunFlags = FlagsOf<typeof FLAGS> & SpecFlags & { readonly inputs: readonly string[] };

export const command: Command<RunFlags> = {
  flags: { ...FLAGS, ...SPEC_FLAGS },
  examples: [['$0 run grammar.lex --text "1 + 2"', "See the tokens of a line"]],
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
  if (flags.text !== undefined && flags.inputs.length > 0)
    throw wrongCall("give input files or --text, not both");
  const written = await analyzeSpec(flags, { ignoreCode: !flags.actions });
  if (written === undefined) return EXIT.fault;
  checkCondition(written, flags.state);
  const { options } = written.spec;
  options.debug ||= flags.debug ?? false;
  const analysis = withStreaming(flags.actions ? written : withoutActions(written));
  const scanner = await loadScanner(analysis, { backend: options.backend ?? "table" });

  const paths = flags.inputs.length > 0 ? flags.inputs : [STANDARD_INPUT];
  const reading = { encoding: flags.encoding, keepMark: options.keepBom };
  const inputs =
    flags.text === undefined
      ? paths.map((path) => fileInput(path, reading))
      : [textInput(flags.text)];
  let worst: ExitStatus = EXIT.fine;
  for (const input of inputs) {
    const status = await listTokens(scanner, input, flags);
    if (status > worst) worst = status;
  }
  return worst;
}

async function listTokens(
  scanner: ScannerModule,
  input: Input,
  flags: RunFlags,
): Promise<ExitStatus> {
  const filename = input.name;
  const format = flags.json ? formatJson : formatLine;
  let status: ExitStatus = EXIT.fine;
  let pending = "";
  const takePending = (): string => {
    const text = pending;
    pending = "";
    return text;
  };
  const report = (message: string): void => {
    // On a terminal, an error is to stand after the tokens that came before it.
    if (pending !== "") process.stdout.write(takePending());
    process.stderr.write(`${message}\n`);
    status = EXIT.fault;
  };
  const options: LexerOptions = {
    state: flags.state,
    filename,
    trivia: flags.trivia,
    // With --json, standard output is for tokens alone.
    echo: (text) => (flags.json ? process.stderr.write(text) : (pending += text)),
    onError: flags["keep-going"] ? (error) => report(error.message) : undefined,
  };
  try {
    for await (const tokens of scan(scanner, input, options)) {
      for (const token of tokens) {
        const from = token.filename ?? filename;
        pending += format(token, flags.inputs.length > 1 || from !== filename ? from : undefined);
        if (pending.length > FLUSH_LENGTH) await print(takePending());
      }
      await print(takePending());
    }
  } catch (error) {
    if (error instanceof Failure && error.status === EXIT.wrongCall) {
      report(`tslex: ${error.message}`);
      return EXIT.wrongCall;
    }
    const isLocated = error instanceof scanner.LexError || error instanceof Failure;
    report(isLocated ? error.message : `tslex: in ${filename}, ${describeThrow(error)}`);
  }
  return status;
}

async function* scan(
  { Lexer, StreamLexer }: ScannerModule,
  input: Input,
  options: LexerOptions,
): AsyncGenerator<Iterable<Token>> {
  if (StreamLexer === undefined) {
    yield new Lexer(await readAll(input), options);
    return;
  }
  const lexer = new StreamLexer({ ...options, maxTokenLength: Infinity });
  for await (const chunk of input.chunks()) yield lexer.write(chunk);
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
