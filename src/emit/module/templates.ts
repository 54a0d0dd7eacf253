import { createRequire } from "node:module";
import type Handlebars from "handlebars";
import runtime from "handlebars/runtime.js";

let partials: Record<string, Handlebars.TemplateDelegate> | undefined;

function loadTemplates(): Record<string, Handlebars.TemplateDelegate> {
  const compiled = createRequire(import.meta.url)("#assets/templates.cjs") as Record<
    string,
    object
  >;
  const engine = runtime as typeof Handlebars;
  return Object.fromEntries(
    Object.entries(compiled).map(([name, spec]) => [name, engine.template(spec)]),
  );
}

/** Nothing is escaped: the view holds text that is already fit for its place. */
export function renderTemplate(name: string, view: object): string {
  partials ??= loadTemplates();
  return partials[name](view, { partials });
}
