import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type Handlebars from "handlebars";

const FOLDER = new URL("../../../templates/", import.meta.url);

let engine: typeof Handlebars | undefined;

/** Handlebars compiles a partial when it is first used, so a spec pays only for its features. */
function loadEngine(): typeof Handlebars {
  const handlebars = (createRequire(import.meta.url)("handlebars") as typeof Handlebars).create();
  for (const path of readdirSync(FOLDER, { recursive: true, encoding: "utf8" })) {
    const name = path.replaceAll("\\", "/");
    if (!name.endsWith(".hbs")) continue;
    const text = readFileSync(new URL(name, FOLDER), "utf8");
    handlebars.registerPartial(
      name.slice(0, -4),
      handlebars.compile(text, { noEscape: true, knownHelpersOnly: true }),
    );
  }
  return handlebars;
}

/** Nothing is escaped: the view holds text that is already fit for its place. */
export function renderTemplate(name: string, view: object): string {
  engine ??= loadEngine();
  return (engine.partials[name] as Handlebars.TemplateDelegate)(view);
}
