// A row for each token and error, or for every match. Only the rows in view exist.

import { lastAtMost } from "../../source/source-file.js";
import { clip, quoteInput, visible } from "../../source/wording.js";
import type { Subject } from "../subject.js";
import { tokenLabel } from "../trace/narrate.js";
import { finalTypeOf, isDelivered, type Observation, type Outcome } from "../trace/observation.js";
import { colourOf } from "./colours.js";
import { byId, element } from "./dom.js";

const ROW_HEIGHT = 26;

/** One of an observation's tokens or errors, or its outcome if it has neither. */
interface Row {
  readonly observation: Observation;
  readonly item: Outcome;
}

export class TokenList {
  private observations: readonly Observation[] = [];
  private items: readonly Row[] = [];
  /** The index of each row's observation. */
  private listed: readonly number[] = [];
  private picked = 0;
  /** One of the picked observation's rows, or if it has none, the nearest before it. */
  private pickedRow = 0;
  /** By row. One stays while it is in view, or a click that spans a redraw would be lost. */
  private readonly drawn = new Map<number, HTMLElement>();
  private readonly subject: Subject;
  private readonly onPick: (index: number) => void;
  private readonly frame = byId("tokens");
  private readonly rows = byId("rows");
  private readonly listsSkipped = byId<HTMLInputElement>("skipped");

  constructor(subject: Subject, onPick: (index: number) => void) {
    const { frame } = this;
    this.subject = subject;
    this.onPick = onPick;
    frame.addEventListener("scroll", () => this.draw());
    frame.addEventListener("keydown", (event) => this.onKey(event));
    new ResizeObserver(() => this.draw()).observe(frame);
    this.listsSkipped.addEventListener("change", () => {
      this.show(this.observations);
      this.pick(this.picked);
    });
  }

  show(observations: readonly Observation[]): void {
    const listsAll = this.listsSkipped.checked;
    this.observations = observations;
    const rowsOf = observations.map((observation): Row[] => {
      const { results, outcome } = observation;
      const items = listsAll
        ? results.length > 0
          ? results
          : [outcome]
        : results.filter(isDelivered);
      return items.map((item) => ({ observation, item }));
    });
    this.items = rowsOf.flat();
    this.listed = rowsOf.flatMap((rows, index) => rows.map(() => index));
    this.pickedRow = -1;
    this.drawn.clear();
    this.rows.replaceChildren();
    // Rows are drawn apart, so no grid can find the column's width by itself.
    const widest = this.items.reduce((most, row) => Math.max(most, typeOf(row).length), 0);
    this.rows.style.setProperty("--type-width", `${widest}ch`);
    this.rows.style.height = `${this.listed.length * ROW_HEIGHT}px`;
    this.draw();
  }

  pick(index: number): void {
    const { frame, listed } = this;
    const row = listed[this.pickedRow] === index ? this.pickedRow : lastAtMost(listed, index);
    const top = row * ROW_HEIGHT;
    this.picked = index;
    this.pickedRow = row;
    frame.scrollTop = Math.min(
      top,
      Math.max(frame.scrollTop, top + ROW_HEIGHT - frame.clientHeight),
    );
    if (listed[row] === index) frame.setAttribute("aria-activedescendant", `row${row}`);
    else frame.removeAttribute("aria-activedescendant");
    this.draw();
  }

  private onKey(event: KeyboardEvent): void {
    const { listed, picked, pickedRow: nearest } = this;
    // The picked match may have no row, and lie between two.
    const above = listed[nearest] < picked ? nearest : nearest - 1;
    const below = listed[nearest] > picked ? nearest : nearest + 1;
    const page = Math.floor(this.frame.clientHeight / ROW_HEIGHT);
    const rowOfKey: Record<string, number | undefined> = {
      ArrowUp: above,
      ArrowDown: below,
      PageUp: nearest - page,
      PageDown: nearest + page,
      Home: 0,
      End: Infinity,
    };
    const row = rowOfKey[event.key];
    if (row === undefined || listed.length === 0) return;
    event.preventDefault();
    this.pickRow(Math.max(0, Math.min(row, listed.length - 1)));
  }

  private pickRow(row: number): void {
    this.pickedRow = row;
    this.onPick(this.listed[row]);
  }

  private draw(): void {
    const { drawn, frame, listed, rows } = this;
    const first = Math.floor(frame.scrollTop / ROW_HEIGHT);
    const past = Math.min(listed.length, first + Math.ceil(frame.clientHeight / ROW_HEIGHT) + 1);
    for (const [row, node] of drawn)
      if ((row < first || row >= past) && drawn.delete(row)) node.remove();
    for (let row = first; row < past; row++) {
      const node =
        drawn.get(row) ?? rows.insertBefore(this.drawRow(row), rows.children.item(row - first));
      drawn.set(row, node);
      node.ariaSelected = String(row === this.pickedRow && listed[row] === this.picked);
    }
  }

  private drawRow(row: number): HTMLElement {
    const { observation, item } = this.items[row];
    const { rule, attempt, included } = observation;
    const maker = item.kind === "token" ? item.maker : undefined;
    const { line, column } = item.kind === "token" && maker ? item : observation;
    const { conditions, rules } = this.subject;
    const origin = [
      ...(attempt.condition > 0 ? [conditions[attempt.condition]] : []),
      ...(maker === "%indent" ? [maker] : rule === undefined ? [] : [`rule ${rules[rule].number}`]),
    ];
    const node = element(
      "div",
      "row",
      element("span", "place", `${included === undefined ? "" : "↳ "}${line}:${column}`),
      element("span", "type", element("span", colourOf(item), typeOf(this.items[row]))),
      element("span", "text", textOf(this.items[row])),
      element("span", "origin", origin.join(" · ")),
    );
    node.addEventListener("click", () => this.pickRow(row));
    node.style.top = `${row * ROW_HEIGHT}px`;
    return Object.assign(node, {
      id: `row${row}`,
      role: "option",
      ariaPosInSet: String(row + 1),
      ariaSetSize: String(this.listed.length),
    });
  }
}

function typeOf({ observation, item }: Row): string {
  if (item.kind === "token") return visible(clip(finalTypeOf(item)));
  if (item.kind === "error" && item.isInMargin) return "bad margin";
  if (observation.kind === "unmatched") return "unmatched";
  return { skip: "skipped", reject: "rejected", stop: "end", error: "error" }[item.kind];
}

function textOf({ observation: { kind, attempt, kept }, item }: Row): string {
  if (item.kind === "token") return tokenLabel(item);
  const { text, from } = attempt;
  if (kind === "match") return quoteInput(text.slice(from, from + kept));
  return kind === "unmatched" ? quoteInput([...text.slice(from, from + 2)][0]) : "";
}
