import { parseArgs } from "node:util";
import { BenchError, requireTools } from "./harness/tools.js";
import { setupTable, writePages } from "./report/page.js";
import * as against from "./sections/against.js";
import * as bundles from "./sections/bundles.js";
import * as cold from "./sections/cold.js";
import * as captures from "./sections/captures.js";
import * as document from "./sections/document.js";
import * as footprint from "./sections/footprint.js";
import * as generate from "./sections/generate.js";
import * as linear from "./sections/linear.js";
import * as lsp from "./sections/lsp.js";
import * as scan from "./sections/scan.js";
import * as simd from "./sections/simd.js";
import * as stream from "./sections/stream.js";
import * as whyDfa from "./sections/why-dfa.js";
import { WORKLOADS } from "./workloads/index.js";

const SECTIONS = {
  scan,
  bundles,
  cold,
  simd,
  captures,
  footprint,
  stream,
  document,
  linear,
  "why-dfa": whyDfa,
  generate,
  lsp,
};

const USAGE = `node bench/run.js [SECTION…] [--quick] [--only LIST] [--with LIST] [--against DIR] [--write]

  SECTION    ${Object.keys(SECTIONS).join(", ")}; all of them unless given
  --quick    Take fewer samples, and stream less
  --only     The workloads of scan and --against: ${Object.keys(WORKLOADS)}
  --with     The contestants of scan: ${scan.EVERY_ENTRANT}
  --against  Compare with another checkout of tslex, which is built; alone unless sections are given
  --write    Put the figures of a whole run into README.md and docs/performance.md, and draw the charts`;

const OPTIONS = {
  quick: { type: "boolean" },
  only: { type: "string" },
  with: { type: "string" },
  against: { type: "string" },
  write: { type: "boolean" },
  help: { type: "boolean", short: "h" },
};

function checked(names, known) {
  const unknown = names?.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`"${unknown}" is not one of ${known.join(", ")}`);
  return names;
}

function readArguments(args) {
  try {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    if (values.write && (positionals.length > 0 || values.only || values.with || values.against)) {
      throw new Error("--write needs a whole run");
    }
    const all = Object.keys(SECTIONS);
    return {
      ...values,
      names: positionals.length > 0 || values.against ? checked(positionals, all) : all,
      only: checked(values.only?.split(","), Object.keys(WORKLOADS)),
      entrants: checked(values.with?.split(","), scan.EVERY_ENTRANT),
    };
  } catch (error) {
    throw new BenchError(`${error.message}\n\n${USAGE}`, { cause: error });
  }
}

async function main(args) {
  const { names, write, help, ...options } = readArguments(args);
  if (help) return console.log(USAGE);
  const sections = names.map((name) => [name, SECTIONS[name]]);
  if (options.against) sections.push(["against", against]);
  requireTools(["time", ...sections.flatMap(([, { tools }]) => tools)]);

  const tables = write ? { setup: setupTable(args) } : {};
  const charts = {};
  for (const [name, section] of sections) {
    const start = performance.now();
    console.log(`## ${name}\n`);
    const progress = (step) => console.error(`${step}…`);
    const result = await section.measure({ ...options, progress });
    for (const table of Object.values(result.tables)) if (table) console.log(`${table}\n`);
    console.log(`(${Math.round((performance.now() - start) / 1000)} s)\n`);
    Object.assign(tables, result.tables, result.forReadme);
    Object.assign(charts, result.charts);
  }
  if (write) await writePages(tables, charts);
}

try {
  await main(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof BenchError)) throw error;
  console.error(`bench: ${error.message}`);
  process.exitCode = 1;
}
