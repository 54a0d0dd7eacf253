import { classesLabel } from "../labels.js";
import { startLines, stateLines, type Diagram } from "./diagram.js";
import { stateId } from "./dot.js";

export function toMermaid({ alphabet, states }: Diagram): string {
  const lines: string[] = [];
  for (const state of states) {
    const [node, text] = [stateId(state.id), stateLines(state)];
    const [open, close] =
      state.accepts.length > 0 ? ["(((", ")))"] : text.length > 1 ? ["(", ")"] : ["((", "))"];
    lines.push(`${node}${open}${quote(text)}${close}`);
    if (state.startOf.length > 0)
      lines.push(`start${state.id}>${quote(startLines(state))}] --> ${node}`);
  }
  for (const { id, moves } of states) {
    for (const { target, classes } of moves) {
      const label = quote([classesLabel(alphabet, classes)]);
      lines.push(`${stateId(id)} ${classes ? "-->" : "-.->"}|${label}| ${stateId(target)}`);
    }
  }
  return `flowchart LR\n${lines.map((line) => `  ${line}\n`).join("")}`;
}

/** Mermaid finds HTML, Markdown, maths and icons in a label, so most signs go in as entities. */
function quote(lines: readonly string[]): string {
  const escape = (line: string): string =>
    line.replace(/[!"#$%&'*+.;<>\\_`|~[\]]|^-|:(?! )/g, (sign) => `#${sign.charCodeAt(0)};`);
  return `"${lines.map(escape).join("<br>")}"`;
}
