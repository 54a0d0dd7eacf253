// The explorer's script: it joins the input, the token list, the spec and the inspector.

import { instance } from "@viz-js/viz";
import { END_OF_INPUT } from "../../pattern/char-set.js";
import { count, figure } from "../../source/wording.js";
import type { Subject } from "../subject.js";
import type { Explanation } from "../trace/explain.js";
import { lastMoment } from "../trace/moment.js";
import { isDelivered, type Observation } from "../trace/observation.js";
import { segmentsOf } from "./colours.js";
import { completeSubject, type PageData } from "./data.js";
import { byId } from "./dom.js";
import { Editor } from "./editor.js";
import { Inspector } from "./inspector.js";
import { keepScanning } from "./scanning.js";
import { showRule } from "./spec-view.js";
import { TokenList } from "./token-list.js";

async function main(): Promise<void> {
  const data = JSON.parse(byId("data").textContent) as PageData;
  const subject = completeSubject(data);
  const inspector = new Inspector(subject, await instance());
  let observations: readonly Observation[] = [];
  let picked = 0;

  const pick = (index: number, momentIn: (explanation: Explanation) => number = () => 0): void => {
    if (observations.length === 0) return;
    picked = Math.max(0, Math.min(index, observations.length - 1));
    editor.pick(picked, document.activeElement !== byId("input"));
    list.pick(picked);
    showRule(data, observations[picked].rule);
    inspector.inspect(observations[picked], momentIn);
  };
  // The automaton stands where the caret does, so it follows along as one types.
  const followCaret = (): void => {
    const { offset, index = 0 } = editor.atCaret();
    const read = offset - (observations.at(index)?.start ?? 0);
    pick(
      index,
      ({ steps }) =>
        steps.filter(({ length, codePoint }) => length <= read && codePoint !== END_OF_INPUT)
          .length,
    );
  };
  const step = (distance: 1 | -1): void => {
    if (inspector.step(distance) || !(picked + distance in observations)) return;
    pick(picked + distance, distance < 0 ? lastMoment : undefined);
  };

  const list = new TokenList(subject, pick);
  const editor: Editor = new Editor(data.input, { onEdit: () => rescan(), onCaret: followCaret });
  const rescan = keepScanning(
    data,
    () => editor.text,
    (scanned) => {
      observations = scanned;
      editor.colour(segmentsOf(observations));
      list.show(observations);
      showTally(observations);
      followCaret();
    },
  );
  bindControls(step, (distance) => pick(picked + distance));
  bindTheme();
  showSizes(subject);
  rescan();
}

type Mover = (distance: 1 | -1) => void;

function bindControls(step: Mover, skip: Mover): void {
  byId("previous-match").addEventListener("click", () => skip(-1));
  byId("back").addEventListener("click", () => step(-1));
  byId("forward").addEventListener("click", () => step(1));
  byId("next-match").addEventListener("click", () => skip(1));
  document.addEventListener("keydown", (event) => {
    const { key, target, shiftKey, altKey, ctrlKey, metaKey } = event;
    if (key === "Escape" && target === byId("input")) byId("tokens").focus();
    const needsArrows = (target as Element).matches("textarea, select, #spec");
    if (needsArrows || altKey || ctrlKey || metaKey) return;
    if (key !== "ArrowLeft" && key !== "ArrowRight") return;
    event.preventDefault();
    (shiftKey ? skip : step)(key === "ArrowLeft" ? -1 : 1);
  });
}

function bindTheme(): void {
  const { style } = document.documentElement;
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  byId("theme").addEventListener("click", () => {
    const isDark = style.colorScheme ? style.colorScheme === "dark" : prefersDark.matches;
    style.colorScheme = isDark ? "light" : "dark";
  });
}

function showSizes({ rules, nfa, dfa, minimal }: Subject): void {
  byId("sizes").textContent = [
    count(rules.length, "rule"),
    count(nfa.states.length, "NFA state"),
    count(dfa.stateCount, "DFA state"),
    `${figure(minimal.stateCount)} when minimal`,
  ].join(" · ");
}

function showTally(observations: readonly Observation[]): void {
  const delivered = observations.flatMap(({ results }) => results.filter(isDelivered));
  const tally = (kind: string): number => delivered.filter((result) => result.kind === kind).length;
  const errors = tally("error") === 0 ? "" : `, ${count(tally("error"), "error")}`;
  byId("tally").textContent = count(tally("token"), "token") + errors;
}

main().catch((error: unknown) => {
  byId("notice").textContent = `This browser cannot run the page: ${String(error)}`;
});
