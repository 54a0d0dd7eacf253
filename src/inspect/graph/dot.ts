// Graphviz's language. Each state and edge has an `id`, which the SVG keeps for the page to light.

import { classesLabel } from "../labels.js";
import { startLines, stateLines, type Diagram, type DiagramState } from "./diagram.js";
import { layeringOf } from "./layers.js";

export function stateId(state: number): string {
  return `s${state}`;
}

export function edgeId(source: number, target: number, isEpsilon: boolean): string {
  return `${stateId(source)}-${isEpsilon ? "epsilon-" : ""}${stateId(target)}`;
}

export function toDot(diagram: Diagram): string {
  const { title, alphabet, states } = diagram;
  const { layers } = layeringOf(diagram);
  const layerOf = (state: number): number => layers?.get(state) ?? 0;
  const shown = new Set(states.map(({ id }) => id));
  const lines = [
    // Courier, as Graphviz knows its widths even where no font is installed.
    `graph [rankdir=LR, fontname=Courier, fontsize=12, labelloc=t, label=${quote([title])}, pad=0.15, nodesep=0.22, ranksep=0.3];`,
    'node [shape=circle, style=filled, fillcolor="#f4f6f8", color="#57606a", fontname=Courier, fontsize=11, width=0.4, height=0.4, margin=0.03];',
    'edge [color="#57606a", fontname=Courier, fontsize=11, arrowsize=0.7];',
    ...states.flatMap(nodeLines),
  ];
  for (const { id, moves } of states) {
    const drawn = moves.filter(({ target }) => shown.has(target));
    for (const { target, classes } of drawn) {
      const label = quote([classesLabel(alphabet, classes)]);
      const isFree = layers !== undefined && layerOf(target) <= layerOf(id);
      const style = (classes ? "" : ", style=dashed") + (isFree ? ", constraint=false" : "");
      lines.push(
        `${id} -> ${target} [id="${edgeId(id, target, !classes)}", label=${label}${style}];`,
      );
    }
    if (drawn.length === moves.length) continue;
    lines.push(
      `more${id} [class=more, shape=plain, style="", label="${moves.length - drawn.length} more"];`,
      `${id} -> more${id} [class=more, style=dotted];`,
    );
  }
  return `digraph automaton {\n${lines.map((line) => `  ${line}\n`).join("")}}\n`;
}

function nodeLines(state: DiagramState): string[] {
  const { id, accepts, startOf } = state;
  const text = stateLines(state);
  const attributes = [`id=${stateId(id)}`, `label=${quote(text)}`];
  if (text.length > 1) attributes.push('shape=box, style="rounded,filled", margin="0.1,0.05"');
  if (accepts.length > 0) attributes.push('class=final, peripheries=2, fillcolor="#dff3e4"');
  const node = `${id} [${attributes.join(", ")}];`;
  if (startOf.length === 0) return [node];
  return [
    node,
    `start${id} [class=start, shape=plaintext, style="", label=${quote(startLines(state))}];`,
    `start${id} -> ${id};`,
  ];
}

/** Graphviz reads both backslash escapes and HTML entities in a label. */
function quote(lines: readonly string[]): string {
  const escape = (line: string): string => line.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");
  return `"${lines.map(escape).join("\\n")}"`;
}
