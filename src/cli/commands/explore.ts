import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Analysis } from "../../lint/analysis.js";
import { renderExplorer } from "../../inspect/explorer.js";
import type { PageData } from "../../inspect/page/data.js";
import { faultInCode, withoutActions } from "../../inspect/variants.js";
import { TEXT, type Command, type FlagsOf, type FlagTable } from "../command.js";
import { deriveFromSpec } from "../derive.js";
import { Failure, wrongCall, type ExitStatus } from "../failure.js";
import { isSameFile } from "../../host/files.js";
import { fileInput, readAll } from "../inputs.js";
import { bundleForPage } from "../load-scanner.js";
import { checkCondition } from "../open-spec.js";
import { ACTIONS, STATE } from "../common-flags.js";
import { SPEC_FLAGS, SPEC_POSITIONAL, type SpecFlags } from "../spec-flags.js";

const FLAGS = {
  output: { ...TEXT, alias: "o", describe: "The page to write, in place of standard output" },
  input: { ...TEXT, describe: "A file whose text the page opens with" },
  actions: { ...ACTIONS, describe: "Put the spec's code in the page; --no-actions leaves it out" },
  state: STATE,
} as const satisfies FlagTable;

type ExploreFlags = FlagsOf<typeof FLAGS> & SpecFlags;

export const command: Command<ExploreFlags> = {
  flags: { ...FLAGS, ...SPEC_FLAGS },
  positionals: SPEC_POSITIONAL,
  examples: [["$0 explore grammar.lex --input sample.txt -o page.html", "Then open page.html"]],
  run: explore,
};

async function explore(flags: ExploreFlags): Promise<ExitStatus> {
  const { input: path, output, encoding } = flags;
  if (path !== undefined && output !== undefined && isSameFile(path, output))
    throw wrongCall(`writing ${output} would overwrite the input; choose another file`);
  if (output === undefined && process.stdout.isTTY)
    throw wrongCall("name the page to write, as in `tslex explore grammar.lex -o page.html`");

  return deriveFromSpec(flags, async (analysis) => {
    checkCondition(analysis, flags.state);
    const keepMark = analysis.spec.options.keepBom;
    const input = path === undefined ? "" : await readAll(fileInput(path, { encoding, keepMark }));
    const scanners = {
      withActions: flags.actions
        ? await bundleActions(analysis)
        : { obstacle: "the page was made with --no-actions" },
      rulesOnly: await bundleForPage(withoutActions(analysis)),
      worker: pageScript("worker"),
    };
    const parts = { input, condition: flags.state, scanners };
    return renderExplorer(analysis, parts, pageScript("main"));
  });
}

async function bundleActions(analysis: Analysis): Promise<PageData["scanners"]["withActions"]> {
  let fault = faultInCode(analysis);
  try {
    if (fault === undefined) return { script: await bundleForPage(analysis) };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    fault = error.message.split("\n")[0];
  }
  const obstacle = "the spec's code cannot run in a browser";
  process.stderr.write(`tslex: warning: ${obstacle}, so the page matches rules only\n  ${fault}\n`);
  // No folders: the page may be passed on.
  return { obstacle: `${obstacle} (${fault.replace(/^.*?([^/\\]*:\d+:\d+: )/, "$1")})` };
}

function pageScript(name: "main" | "worker"): string {
  const path = createRequire(import.meta.url).resolve(`#assets/bundle/page-${name}.js`);
  return readFileSync(path, "utf8");
}
