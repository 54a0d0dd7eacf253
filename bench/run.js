import { parseArgs } from "node:util";
import { BenchError, requireTools } from "./harness/tools.js";
import { setupTable, writePages } from "./report/page.js";
import { targetTable } from "./report/targets.js";
import * as footprint from "./sections/footprint.js";
import * as generate from "./sections/generate.js";
import * as linear from "./sections/linear.js";
import * as scan from "./sections/scan.js";
import * as stream from "./sections/stream.js";
import * as whyDfa from "./sections/why-dfa.js";
import { WORKLOADS } from "./workloads/index.js";

const SECTIONS = { scan, generate, footprint, linear, stream, "why-dfa": whyDfa };

const USAGE = `node bench/run.js [SECTION…] [--quick] [--only LIST] [--with LIST] [--write]

  SECTION  ${Object.keys(SECTIONS).join(", ")}; all of them unless given
  --quick  Take fewer samples, and stream less
  --only   The workloads of scan: ${Object.keys(WORKLOADS)}
  --with   The contestants of scan: ${scan.ENTRANTS.small}
  --write  Put the figures of a whole run into README.md and docs/performance.md, and draw the charts`;

const OPTIONS = {
  quick: { type: "boolean" },
  only: { type: "string" },
  with: { type: "string" },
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
    if (values.write && (positionals.length > 0 || values.only || values.with)) {
      throw new Error("--write needs a whole run");
    }
    const all = Object.keys(SECTIONS);
    return {
      ...values,
      names: positionals.length > 0 ? checked(positionals, all) : all,
      only: checked(values.only?.split(","), Object.keys(WORKLOADS)),
      entrants: checked(values.with?.split(","), scan.ENTRANTS.small),
    };
  } catch (error) {
    throw new BenchError(`${error.message}\n\n${USAGE}`, { cause: error });
  }
}

async function main(args) {
  const { names, write, help, ...options } = readArguments(args);
  if (help) return console.log(USAGE);
  requireTools(["time", ...names.flatMap((name) => SECTIONS[name].tools)]);

  const tables = write ? { setup: setupTable(args) } : {};
  const charts = {};
  const targets = [];
  for (const name of names) {
    const start = performance.now();
    console.log(`## ${name}\n`);
    const progress = (step) => console.error(`${step}…`);
    const result = await SECTIONS[name].measure({ ...options, progress });
    for (const table of Object.values(result.tables)) console.log(`${table}\n`);
    console.log(`(${Math.round((performance.now() - start) / 1000)} s)\n`);
    Object.assign(tables, result.tables, result.forReadme);
    Object.assign(charts, result.charts);
    targets.push(...result.targets);
  }
  tables.targets = targetTable(targets);
  if (targets.length > 0) console.log(`## targets\n\n${tables.targets}`);
  if (write) await writePages(tables, charts);
}

try {
  await main(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof BenchError)) throw error;
  console.error(`bench: ${error.message}`);
  process.exitCode = 1;
}
