import { markdownTable, times } from "./format.js";

const target = (what, goal, measured, isMet) => ({ what, goal, measured, isMet });

export const atLeast = (what, value, bound, show = times) =>
  target(what, `at least ${show(bound)}`, show(value), value >= bound);

export const atMost = (what, value, bound, show) =>
  target(what, `at most ${show(bound)}`, show(value), value <= bound);

export const under = (what, value, bound, show) =>
  target(what, `under ${show(bound)}`, show(value), value < bound);

export function targetTable(targets) {
  const rows = targets.map(({ what, goal, measured, isMet }) => [
    what,
    goal,
    measured,
    isMet ? "met" : "**missed**",
  ]);
  return markdownTable([["What", "Target", "Measured", "Result"], ...rows], 2);
}
