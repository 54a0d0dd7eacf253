// Compiles the templates, so that tslex needs only Handlebars' run-time.

import { readdirSync, readFileSync } from "node:fs";
import Handlebars from "handlebars";
import { ROOT, writeAsset } from "../assets.js";

const FOLDER = new URL("templates/", ROOT);

export function run(): void {
  const paths = readdirSync(FOLDER, { recursive: true, encoding: "utf8" }).sort();
  const entries = paths
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => path.endsWith(".hbs"))
    .map((path) => {
      const text = readFileSync(new URL(path, FOLDER), "utf8").replaceAll("\r\n", "\n");
      const compiled = Handlebars.precompile(text, { noEscape: true, knownHelpersOnly: true });
      return `${JSON.stringify(path.slice(0, -".hbs".length))}: ${compiled as string}`;
    });
  writeAsset("templates.cjs", `module.exports = {\n${entries.join(",\n")}\n};\n`);
}
