// Which match is picked and how far it has been stepped through, and the panels that show that.

import type { Viz } from "@viz-js/viz";
import { startIndex } from "../../automata/scanner-automata.js";
import type { Stage } from "../choices.js";
import { automatonAt, type Automaton } from "../stages.js";
import type { Subject } from "../subject.js";
import { explain, type Explanation } from "../trace/explain.js";
import { lastMoment, momentOf } from "../trace/moment.js";
import { hasSteps, narrate, situationOf } from "../trace/narrate.js";
import type { Observation } from "../trace/observation.js";
import { AutomatonView, type Form } from "./automaton-view.js";
import { byId, element, onChoice } from "./dom.js";
import { showFacts, showTape } from "./stepper.js";

export class Inspector {
  private readonly view: AutomatonView;
  private automaton: Automaton;
  private form: Form = "picture";
  private picked: { observation: Observation; explanation: Explanation } | undefined;
  private moment = 0;

  constructor(subject: Subject, viz: Viz) {
    this.view = new AutomatonView(viz);
    this.automaton = automatonAt(subject, "min");
    onChoice<Stage>("stages", (stage) => {
      this.automaton = automatonAt(subject, stage);
      if (this.picked) this.inspect(this.picked.observation, () => this.moment);
    });
    onChoice<Form>("forms", (form) => {
      this.form = form;
      this.draw();
    });
  }

  inspect(observation: Observation, momentIn: (explanation: Explanation) => number): void {
    const { subject, machine } = this.automaton;
    const { attempt, line, column } = observation;
    const replay = hasSteps(observation) ? explain(this.automaton, observation) : undefined;
    const explanation = replay ?? {
      start: machine.start(startIndex(attempt.condition, attempt.atLineStart)),
      steps: [],
      rivals: [],
      winner: undefined,
      backUp: undefined,
      cut: undefined,
      groups: [],
    };
    this.picked = { observation, explanation };
    this.moment = Math.min(momentIn(explanation), lastMoment(explanation));
    byId("why-place").textContent = `${line}:${column} ${situationOf(subject, observation)}`;
    byId("why").replaceChildren(
      ...narrate(subject, observation, replay).flatMap(({ topic, text }) => [
        element("dt", "", topic),
        element("dd", "", ...withPatternAsCode(text)),
      ]),
    );
    this.draw();
  }

  /** Returns false, and stays, where that would leave the match. */
  step(distance: number): boolean {
    const moment = this.moment + distance;
    if (!this.picked || moment < 0 || moment > lastMoment(this.picked.explanation)) return false;
    this.moment = moment;
    this.draw();
    return true;
  }

  private draw(): void {
    if (this.picked === undefined) return;
    const { automaton, form } = this;
    const { observation, explanation } = this.picked;
    const moment = momentOf(explanation, this.moment);
    const { condition } = observation.attempt;
    this.view.show({ automaton, form, condition, explanation, moment });
    showTape(explanation, moment);
    showFacts(automaton, observation, explanation, moment);
  }
}

function withPatternAsCode(remark: string): (string | Node)[] {
  const [, before, pattern, after] = /^([^"`]*)`(.*?)`( \(line .*)$/.exec(remark) ?? [];
  return pattern === undefined ? [remark] : [before, element("code", "", pattern), after];
}
