import { basename, extname } from "node:path";
import type { Analysis } from "../../lint/analysis.js";
import { GRAPH_FORMATS, STAGES, type GraphFormat } from "../../inspect/choices.js";
import {
  diagramOf,
  edgeCount,
  reachableStates,
  type Diagram,
} from "../../inspect/graph/diagram.js";
import { toDot } from "../../inspect/graph/dot.js";
import { layeringOf } from "../../inspect/graph/layers.js";
import { toMermaid } from "../../inspect/graph/mermaid.js";
import { toTable } from "../../inspect/graph/table.js";
import { ruleTitle } from "../../inspect/labels.js";
import { automatonAt, STAGE_NAMES } from "../../inspect/stages.js";
import { subjectOf, subjectOfRule } from "../../inspect/subject.js";
import { count, figure, visible } from "../../source/wording.js";
import { oneOf, TEXT, type Command, type FlagsOf, type FlagTable } from "../command.js";
import { deriveFromSpec } from "../derive.js";
import { EXIT, Failure, wrongCall, type ExitStatus } from "../failure.js";
import { checkCondition } from "../open-spec.js";
import { SPEC_FLAGS, SPEC_POSITIONAL, type SpecFlags } from "../spec-flags.js";

const FLAGS = {
  stage: {
    ...oneOf(STAGES),
    defaultDescription: "min",
    describe: "The NFA, the DFA or the minimal DFA",
  },
  format: {
    ...oneOf(GRAPH_FORMATS),
    defaultDescription: "as FILE's ending says, or dot",
    describe: "What to write",
  },
  state: { ...TEXT, describe: "Only this start condition" },
  rule: { ...TEXT, describe: "Only the rule with this number, from 1" },
  output: { ...TEXT, alias: "o", describe: "The file to write, in place of standard output" },
} as const satisfies FlagTable;

type GraphFlags = FlagsOf<typeof FLAGS> & SpecFlags;

export const command: Command<GraphFlags> = {
  flags: { ...FLAGS, ...SPEC_FLAGS },
  positionals: SPEC_POSITIONAL,
  examples: [
    ["$0 graph grammar.lex -o automaton.svg", "Draw the minimal DFA"],
    ["$0 graph grammar.lex --rule 3 --format table", "List one rule's"],
  ],
  run: graph,
};

const FORMAT_OF_ENDING: Readonly<Record<string, GraphFormat | undefined>> = {
  ".dot": "dot",
  ".gv": "dot",
  ".svg": "svg",
  ".mmd": "mermaid",
  ".mermaid": "mermaid",
  ".txt": "table",
};
const OTHER_PICTURES = /^\.(?:png|jpe?g|gif|webp|pdf)$/;

/** Past these a layout is slow and unreadable. Mermaid itself refuses more edges or more text. */
const DRAWABLE = { states: 300, edges: 500, mermaidLength: 50_000 };
/** States times character classes. */
const MOST_CELLS = 10_000_000;

async function graph(flags: GraphFlags): Promise<ExitStatus> {
  const format = flags.format ?? guessFormat(flags.output);
  return deriveFromSpec(flags, (analysis) => write(pickDiagram(analysis, flags), format, flags));
}

function guessFormat(output = ""): GraphFormat {
  const ending = extname(output).toLowerCase();
  if (OTHER_PICTURES.test(ending))
    throw wrongCall(`graph cannot write ${ending} files; write an .svg and convert that`);
  return FORMAT_OF_ENDING[ending] ?? "dot";
}

function pickDiagram(analysis: Analysis, flags: GraphFlags): Diagram {
  const { stage = "min", state, rule } = flags;
  checkCondition(analysis, state);
  const subject =
    rule === undefined
      ? subjectOf(analysis)
      : subjectOfRule(analysis, findRule(analysis, rule, state));
  const conditions = subject.conditions.flatMap((name, index) =>
    rule !== undefined || state === undefined || name === state ? index : [],
  );
  const automaton = automatonAt(subject, stage);
  const states = reachableStates(automaton, conditions);
  const part = rule === undefined ? state && `<${state}>` : `rule ${subject.rules[0].number}`;
  const source = `${part ? `${part} in ` : ""}${visible(basename(flags.spec))}`;
  const title = `${STAGE_NAMES[stage]} of ${source}, ${count(states.length, "state")}`;
  if (states.length * subject.alphabet.size > MOST_CELLS)
    throw new Failure(EXIT.fault, `the ${title}, is too large to write out. ${advice(flags)}`);
  return diagramOf(automaton, conditions, states, title);
}

/** The index of the rule that `written` numbers. */
function findRule(analysis: Analysis, written: string, state: string | undefined): number {
  const { rules, conditions } = subjectOf(analysis);
  const index = rules.findIndex(({ number }) => String(number) === written);
  const patternRules = analysis.grammar.rules;
  if (index < 0) {
    throw wrongCall(
      `there is no rule "${visible(written)}": --rule takes a rule's number, from 1, and the spec ` +
        `has ${count(patternRules.length, "rule")} to draw`,
    );
  }
  const title = ruleTitle(rules[index]);
  if (index >= patternRules.length) throw wrongCall(`${title} reads nothing, so has no automaton`);
  if (state !== undefined && !patternRules[index].conditions.includes(conditions.indexOf(state)))
    throw wrongCall(`${title} is not active in ${state}`);
  return index;
}

async function write(diagram: Diagram, format: GraphFormat, flags: GraphFlags): Promise<string> {
  if (format === "table") return toTable(diagram);
  const obstacle = obstacleToDrawing(diagram, format);
  if (obstacle !== undefined) {
    const message =
      `the ${diagram.title}, is too large to draw: ${obstacle}. ` +
      `${advice(flags)}, or list it with --format table`;
    // DOT has other uses than being drawn.
    if (format !== "dot") throw new Failure(EXIT.fault, message);
    process.stderr.write(`tslex: warning: ${message}\n`);
  }
  if (format === "svg") return (await import("../../inspect/graph/svg.js")).toSvg(diagram);
  return format === "dot" ? toDot(diagram) : toMermaid(diagram);
}

function obstacleToDrawing(diagram: Diagram, format: GraphFormat): string | undefined {
  const { states } = diagram;
  const edges = edgeCount(diagram) + states.filter(({ startOf }) => startOf.length > 0).length;
  if (states.length > DRAWABLE.states) return `the most is ${DRAWABLE.states} states`;
  if (edges > DRAWABLE.edges)
    return `it has ${figure(edges)} edges, and the most is ${DRAWABLE.edges}`;
  if (layeringOf(diagram).isTooTangled) return "too many of its edges cross the whole picture";
  if (format === "mermaid" && toMermaid(diagram).length > DRAWABLE.mermaidLength)
    return `Mermaid reads no more than ${figure(DRAWABLE.mermaidLength)} characters`;
  return undefined;
}

function advice({ state, rule }: GraphFlags): string {
  if (rule !== undefined) return "Try another --stage";
  const oneRule = "one rule with --rule NUMBER";
  return `Pick ${state === undefined ? `one start condition with --state NAME or ${oneRule}` : oneRule}`;
}
