import { inspect } from "node:util";
import { ENGINES } from "../../inspect/choices.js";
import { automatonAt } from "../../inspect/stages.js";
import { subjectOf } from "../../inspect/subject.js";
import { listObservation } from "../../inspect/trace/listing.js";
import { observe } from "../../inspect/trace/observe.js";
import { withoutActions } from "../../inspect/variants.js";
import { oneOf, type Command, type FlagsOf, type FlagTable } from "../command.js";
import { EXIT, wrongCall, type ExitStatus } from "../failure.js";
import { fileInput, readAll, STANDARD_INPUT, textInput } from "../inputs.js";
import { describeThrow, loadScanner } from "../load-scanner.js";
import { analyzeSpec, checkCondition } from "../open-spec.js";
import { FLUSH_LENGTH, print } from "../output.js";
import { ACTIONS, INPUT_TEXT, STATE } from "../common-flags.js";
import { SPEC_FLAGS, SPEC_POSITIONAL, type SpecFlags } from "../spec-flags.js";

const FLAGS = {
  engine: {
    ...oneOf(ENGINES),
    defaultDescription: "dfa",
    describe: "Show the DFA's state or the NFA's set of states",
  },
  text: INPUT_TEXT,
  actions: { ...ACTIONS, describe: "Run the spec's code; --no-actions only matches its rules" },
  state: STATE,
} as const satisfies FlagTable;

type TraceFlags = FlagsOf<typeof FLAGS> & SpecFlags & { readonly input: string | undefined };

export const command: Command<TraceFlags> = {
  flags: { ...FLAGS, ...SPEC_FLAGS },
  positionals: {
    ...SPEC_POSITIONAL,
    input: { type: "string", defaultDescription: "standard input", describe: "The file to scan" },
  },
  examples: [['$0 trace grammar.lex --text "1..20"', "See why these are three tokens"]],
  run: trace,
};

async function trace(flags: TraceFlags): Promise<ExitStatus> {
  if (flags.text !== undefined && flags.input !== undefined)
    throw wrongCall("give an input file or --text, not both");
  const written = await analyzeSpec(flags, { ignoreCode: !flags.actions });
  if (written === undefined) return EXIT.fault;
  checkCondition(written, flags.state);
  const analysis = flags.actions ? written : withoutActions(written);
  const { Lexer, LexError } = await loadScanner(analysis, { backend: "direct", isWatched: true });

  const reading = { encoding: flags.encoding, keepMark: analysis.spec.options.keepBom };
  const input =
    flags.text === undefined
      ? fileInput(flags.input ?? STANDARD_INPUT, reading)
      : textInput(flags.text);
  const observations = observe(Lexer, {
    input: await readAll(input),
    state: flags.state,
    filename: input.name,
    patternRuleCount: analysis.grammar.rules.length,
    show: (value) => inspect(value, { breakLength: Infinity }),
    showError: (error) => (error instanceof LexError ? error.message : describeThrow(error)),
  });

  const automaton = automatonAt(subjectOf(written, { forScan: true }), flags.engine ?? "dfa");
  let pending = "";
  for (const observation of observations) {
    for (const line of listObservation(automaton, observation)) {
      pending += line;
      if (pending.length < FLUSH_LENGTH) continue;
      await print(pending);
      pending = "";
    }
    // Each block goes out at once, to stay near whatever the actions print.
    await print(pending);
    pending = "\n";
    const error = observation.results.find((result) => result.kind === "error");
    if (error === undefined) continue;
    process.stderr.write(`${error.message}\n`);
    return EXIT.fault;
  }
  return EXIT.fine;
}
