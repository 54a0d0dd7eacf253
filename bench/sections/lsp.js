// How soon the language server answers an edit, as a client on its standard streams sees it.

import { spawn } from "node:child_process";
import { EventEmitter, on } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { benchPath, readBenchFile, scratchPath } from "../harness/files.js";
import { median } from "../harness/statistics.js";
import { BenchError } from "../harness/tools.js";
import { duration, markdownTable } from "../report/format.js";
import { manyRulesSpec } from "../workloads/many-rules.js";

export const tools = [];

/** Between one edit's last diagnostics and the next edit. */
const PAUSE = 200;

async function startEditor(text) {
  const server = spawn(process.execPath, [benchPath("../bin/tslex.js"), "lsp", "--stdio"]);
  const connection = createMessageConnection(server.stdout, server.stdin);
  const events = new EventEmitter();
  const uri = pathToFileURL(scratchPath("edited.lex")).href;
  const lastLine = text.split("\n").length - 1;
  let version = 1;
  connection.onNotification("textDocument/publishDiagnostics", (list) => events.emit("list", list));
  connection.listen();
  await connection.sendRequest("initialize", { processId: process.pid, capabilities: {} });
  await connection.sendNotification("initialized", {});
  const textDocument = { uri, languageId: "tslex", version, text };
  await connection.sendNotification("textDocument/didOpen", { textDocument });

  /** The time at which this version's diagnostics first have one with `code` on the last lines. */
  async function diagnosed(code) {
    for await (const [list] of on(events, "list", { signal: AbortSignal.timeout(120_000) })) {
      const isIt = (one) => one.code === code && one.range.start.line >= lastLine;
      if (list.version === version && list.diagnostics.some(isIt)) return performance.now();
    }
  }

  return {
    /** Ends the spec with `rule`, which is to be unreachable and to have a type error. */
    edit(rule) {
      const start = performance.now();
      void connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version: ++version },
        contentChanges: [{ text: `${text}${rule}\n` }],
      });
      return { start, own: diagnosed("unreachable-rule"), types: diagnosed("type") };
    },
    async complete(character, label) {
      const position = { line: lastLine, character };
      const params = { textDocument: { uri }, position };
      const { items } = await connection.sendRequest("textDocument/completion", params);
      if (!items.some((item) => item.label === label)) throw new BenchError(`no ${label} on offer`);
      return performance.now();
    },
    close: () => server.stdin.end(),
  };
}

/**
 * The seconds from each edit to the times that `step` gives, after one edit that loads TypeScript.
 * The two `patterns` take turns, so that each edit changes what there is to report.
 */
async function timeEdits(text, patterns, rounds, step) {
  const editor = await startEditor(text);
  try {
    const samples = [];
    for (let round = 0; round <= rounds; round++) {
      const edit = editor.edit(`${patterns[round % 2]} yytext.slip${round};`);
      const ends = await step(edit, editor);
      await Promise.all([edit.own, edit.types]);
      if (round > 0) samples.push(ends.map((end) => (end - edit.start) / 1000));
      await sleep(PAUSE);
    }
    return samples[0].map((_, column) => samples.map((sample) => sample[column]));
  } finally {
    editor.close();
  }
}

export async function measure({ quick }) {
  const rounds = quick ? 5 : 20;
  const c11 = readBenchFile("../spec-examples/c11/c11.lex");
  const [own, types] = await timeEdits(c11, ["while", "break"], rounds, (edit) =>
    Promise.all([edit.own, edit.types]),
  );

  const large = `DIGIT [0-9]\n${manyRulesSpec(1000)}`;
  const patterns = ["{DIGIT}{2}", "{DIGIT}{3}"];
  const completing = (character, label) => async (edit, editor) => {
    const answered = await editor.complete(character, label);
    return [answered, await edit.own];
  };
  const [name, built] = await timeEdits(large, patterns, rounds, completing(1, "DIGIT"));
  const [member] = await timeEdits(
    large,
    patterns,
    rounds,
    completing(`${patterns[0]} yytext.`.length, "trim"),
  );

  const rows = [
    ["C11 example", "tslex's diagnostics, with those that need automata", own],
    ["C11 example", "TypeScript's diagnostics", types],
    ["1,000 rules", "Completion of a definition, while the automata are built", name],
    ["1,000 rules", "TypeScript's completion after `yytext.`, likewise", member],
    ["1,000 rules", "tslex's diagnostics, with those that need automata", built],
  ].map(([spec, what, seconds]) => [
    spec,
    what,
    duration(median(seconds)),
    duration(Math.max(...seconds)),
  ]);
  return {
    tables: { lsp: markdownTable([["Spec", "From an edit to", "Median", "Slowest"], ...rows], 2) },
  };
}
