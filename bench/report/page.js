// Puts a run's tables between the markers of README.md and docs/performance.md, and its charts in docs/.

import { readFileSync, writeFileSync } from "node:fs";
import { cpus, machine, totalmem, type } from "node:os";
import * as prettier from "prettier";
import { benchPath, readBenchFile } from "../harness/files.js";
import { BenchError, run } from "../harness/tools.js";
import { markdownTable, size } from "./format.js";

export function setupTable(args) {
  const versionOf = (tool) => /\d+(\.\d+)+/.exec(run([tool, "--version"]).stdout)[0];
  const tools = ["gcc", "flex", "re2c", "jflex", "java"].map((tool) => [tool, versionOf(tool)]);
  const packages = Object.entries(JSON.parse(readBenchFile("package.json")).dependencies);
  const list = (versions) => versions.map((pair) => pair.join(" ")).join(", ");
  const rows = [
    ["Set-up", "Of this run"],
    ["Command", `\`npm run bench -- ${args.join(" ")}\``],
    ["Processor", `${cpus()[0].model}, ${cpus().length} cores`],
    ["System", `${type()} ${machine()}, ${size(totalmem())} of memory`],
    ["Tools", list([["Node", process.versions.node], ...tools])],
    ["Packages", list(packages)],
  ];
  return markdownTable(rows, 2);
}

export async function writePages({ headline, ...tables }, charts) {
  await fillPage(benchPath("../README.md"), { headline });
  await fillPage(benchPath("../docs/performance.md"), tables);
  for (const [name, svg] of Object.entries(charts)) {
    writeFileSync(benchPath(`../docs/${name}.svg`), svg);
  }
}

async function fillPage(path, tables) {
  let page = readFileSync(path, "utf8");
  for (const [name, table] of Object.entries(tables)) {
    const marked = new RegExp(`(<!-- figures: ${name} -->)[^]*?(<!-- end -->)`);
    if (!marked.test(page)) throw new BenchError(`${path} has no place for the table "${name}"`);
    page = page.replace(marked, (_, open, close) => `${open}\n\n${table}\n\n${close}`);
  }
  const options = await prettier.resolveConfig(path);
  writeFileSync(path, await prettier.format(page, { ...options, filepath: path }));
}
