// The automaton as a picture or a table, with the present states lit.

import type { Viz } from "@viz-js/viz";
import { classOf } from "../../automata/alphabet.js";
import { count } from "../../source/wording.js";
import { diagramOf, edgeCount, reachableStates, type Diagram } from "../graph/diagram.js";
import { edgeId, stateId, toDot } from "../graph/dot.js";
import { neighbourhood } from "../graph/neighbourhood.js";
import { tableOf } from "../graph/table.js";
import type { Automaton } from "../stages.js";
import type { Explanation } from "../trace/explain.js";
import type { Moment } from "../trace/moment.js";
import { byId, classNames, element, reveal } from "./dom.js";

export type Form = "picture" | "table";

/** Up to these, all of a start condition is shown. */
const WHOLE: Readonly<Record<Form, { states: number; edges: number }>> = {
  picture: { states: 48, edges: 80 },
  table: { states: 120, edges: Infinity },
};
const MOST_RUNS_IN_A_CELL = 8;
/** The picture fits its frame as far as it can within these, in pixels to one of its points. */
const ZOOM = { least: 0.8, most: 1.6 };

export interface Scene {
  readonly automaton: Automaton;
  readonly form: Form;
  readonly condition: number;
  readonly explanation: Explanation;
  readonly moment: Moment;
}

export class AutomatonView {
  private readonly viz: Viz;
  private readonly frame = byId("automaton");
  /** A picture is laid out again only when it has to show other states. */
  private picture: { dot: string; svg: SVGSVGElement } | undefined;

  constructor(viz: Viz) {
    this.viz = viz;
    new ResizeObserver(() => this.fit()).observe(this.frame, { box: "border-box" });
  }

  show(scene: Scene): void {
    const { diagram, caption } = pickStates(scene);
    const shown = scene.form === "picture" ? this.draw(diagram, scene) : tabulate(diagram, scene);
    byId("caption").textContent = caption;
    if (this.frame.firstChild !== shown) this.frame.replaceChildren(shown);
    this.fit();
  }

  private draw(diagram: Diagram, scene: Scene): SVGSVGElement {
    const dot = toDot(diagram);
    if (this.picture?.dot !== dot) this.picture = { dot, svg: this.viz.renderSVGElement(dot) };
    const { svg } = this.picture;
    for (const tooltip of svg.querySelectorAll("title")) tooltip.remove();
    const light = (id: string, looks: string): void =>
      svg.getElementById(id)?.setAttribute("data-lit", looks);
    const { states, previous } = scene.moment;
    const charClass = classRead(scene);
    for (const { id, moves } of diagram.states) {
      light(stateId(id), looksOf(id, scene.moment));
      for (const { target, classes } of moves) {
        const isTaken = classes
          ? previous.includes(id) && classes.includes(charClass)
          : states.includes(id);
        light(edgeId(id, target, !classes), isTaken ? "taken" : "");
      }
    }
    return svg;
  }

  private fit(): void {
    const { frame } = this;
    const svg = frame.querySelector("svg");
    if (svg) {
      const { width, height } = svg.viewBox.baseVal;
      const fitting = Math.min(
        (frame.offsetWidth - 24) / width,
        (frame.offsetHeight - 24) / height,
      );
      const zoom = Math.max(ZOOM.least, Math.min(ZOOM.most, fitting));
      svg.style.width = `${width * zoom}px`;
      svg.style.height = `${height * zoom}px`;
    }
    const lit = "[data-lit~=current]";
    reveal(frame, frame.querySelector(svg ? lit : `${lit} > th`));
  }
}

function pickStates({ automaton, form, condition, moment }: Scene): {
  diagram: Diagram;
  caption: string;
} {
  const most = WHOLE[form];
  const name = automaton.subject.conditions[condition];
  const all = reachableStates(automaton, [condition], most.states + 1);
  if (all.length <= most.states) {
    const diagram = diagramOf(automaton, [condition], all);
    const caption = `${name}, ${count(all.length, "state")}`;
    if (edgeCount(diagram) <= most.edges) return { diagram, caption };
  }
  const { previous, states, next } = moment;
  const near = neighbourhood(automaton, previous, states, next);
  const lit = near.filter((state) => states.includes(state)).length;
  const part =
    lit < states.length
      ? `${lit} of the ${count(states.length, "current state")}`
      : "the current state";
  return { diagram: diagramOf(automaton, [condition], near), caption: `${name}, around ${part}` };
}

function looksOf(state: number, { phase, states, lastAccept }: Moment): string {
  const isCurrent = states.includes(state);
  return classNames({
    current: isCurrent,
    stuck: isCurrent && phase === "stuck",
    remembered: lastAccept?.states.includes(state) ?? false,
  });
}

/** The class of the character that led to the present states; -1 at the start. */
function classRead({ automaton, explanation, moment }: Scene): number {
  if (moment.taken === 0) return -1;
  return classOf(automaton.subject.alphabet, explanation.steps[moment.taken - 1].codePoint);
}

function tabulate(diagram: Diagram, scene: Scene): HTMLElement {
  const { headings, columns, rows } = tableOf(diagram, MOST_RUNS_IN_A_CELL);
  const charClass = classRead(scene);
  const columnRead = columns.findIndex(({ classes }) => classes?.includes(charClass));
  const body = rows.map(([name, ...cells], at) => {
    const { id, accepts } = diagram.states[at];
    const wasLeft = scene.moment.previous.includes(id) && columns[columnRead]?.targets.has(id);
    const row = element(
      "tr",
      accepts.length > 0 ? "final" : "",
      element("th", "", name),
      ...cells.map((cell, column) =>
        element("td", wasLeft && column === columnRead ? "taken" : "", cell),
      ),
    );
    row.dataset["lit"] = looksOf(id, scene.moment);
    return row;
  });
  const head = element("tr", "", ...headings.map((heading) => element("th", "", heading)));
  return element("table", "", element("thead", "", head), element("tbody", "", ...body));
}
