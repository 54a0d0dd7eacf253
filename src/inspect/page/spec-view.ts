import type { PageData } from "./data.js";
import { byId, element, reveal } from "./dom.js";

/** Shows the file that `rule` stands in, with the rule marked. */
export function showRule({ files, sources }: PageData, rule: number | undefined): void {
  const source = rule === undefined ? null : sources[rule];
  const { name, text } = files[source?.file ?? 0];
  const { start, end } = source ?? { start: 0, end: 0 };
  const mark = element("mark", "", text.slice(start, end));
  byId("spec-place").textContent = source ? `${name}:${source.line}` : name;
  byId("spec-lines").textContent = Array.from(text.trimEnd().split("\n"), (_, at) => at + 1).join(
    "\n",
  );
  byId("spec-text").replaceChildren(
    text.slice(0, start),
    ...(source ? [mark] : []),
    text.slice(end),
  );
  if (!source) return;
  reveal(byId("spec"), mark, 20);
  byId("spec").scrollLeft = 0;
}
