// The input: a textarea whose own text is invisible, over a coloured copy of the lines in view.

import { lastAtMost, lineStartsOf, positionAt } from "../../source/source-file.js";
import type { Segment } from "./colours.js";
import { byId, element, reveal } from "./dom.js";

/** Of a very long line, only this much on either side of the view is coloured. */
const COLOURED_REACH = 1500;

export interface EditorEvents {
  onEdit(): void;
  onCaret(): void;
}

export class Editor {
  /** What is scanned. A textarea's value has only LFs, and this has the line ends as given. */
  text = "";
  private lineStarts: readonly number[] = [0];
  private segments: readonly Segment[] = [];
  private segmentStarts: readonly number[] = [];
  private picked = -1;
  private readonly area = byId<HTMLTextAreaElement>("input");
  private readonly copy = byId("coloured");
  private readonly usesCrlf = byId<HTMLInputElement>("crlf");

  constructor(text: string, events: EditorEvents) {
    const { area, usesCrlf } = this;
    area.value = text;
    area.setSelectionRange(0, 0);
    usesCrlf.checked = text.includes("\r\n");
    this.setText(text);
    const onEdit = (): void => {
      this.setText(usesCrlf.checked ? area.value.replaceAll("\n", "\r\n") : area.value);
      events.onEdit();
    };
    area.addEventListener("input", onEdit);
    usesCrlf.addEventListener("change", onEdit);
    area.addEventListener("click", () => events.onCaret());
    area.addEventListener("keyup", ({ key }) => {
      if (/^(?:Arrow|Page|Home|End)/.test(key)) events.onCaret();
    });
    area.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(area);
  }

  /** The caret's offset in `text`, and the observation that took the character before it. */
  atCaret(): { offset: number; index: number | undefined } {
    const { value, selectionEnd } = this.area;
    const { line, column } = positionAt(lineStartsOf(value), selectionEnd);
    const offset = this.lineStarts[line - 1] + column - 1;
    return { offset, index: this.segments.at(lastAtMost(this.segmentStarts, offset - 1))?.index };
  }

  colour(segments: readonly Segment[]): void {
    this.segments = segments;
    this.segmentStarts = segments.map(({ start }) => start);
    this.draw();
  }

  pick(index: number, scrolls: boolean): void {
    this.picked = index;
    const segment = scrolls ? this.segments.find((found) => found.index === index) : undefined;
    if (segment) {
      const { area, lineHeight } = this;
      const top = lastAtMost(this.lineStarts, segment.start) * lineHeight;
      const isInView =
        top >= area.scrollTop && top <= area.scrollTop + area.clientHeight - 2 * lineHeight;
      if (!isInView) area.scrollTop = top - area.clientHeight / 2;
    }
    this.draw();
    if (!segment) return;
    reveal(this.area, this.copy.querySelector(".picked"), 0);
    this.draw();
  }

  private get lineHeight(): number {
    return parseFloat(getComputedStyle(this.area).lineHeight);
  }

  /** Until the new scan is in, the old colours move along with their text. */
  private setText(text: string): void {
    let same = 0;
    while (same < text.length && text[same] === this.text[same]) same++;
    const growth = text.length - this.text.length;
    const moved = (offset: number): number =>
      offset <= same ? offset : Math.max(same, offset + growth);
    this.text = text;
    this.lineStarts = [
      0,
      ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
    ];
    this.colour(
      this.segments.map((old) => ({ ...old, start: moved(old.start), end: moved(old.end) })),
    );
  }

  private draw(): void {
    const { area, lineHeight, lineStarts, copy } = this;
    const first = Math.max(0, Math.floor(area.scrollTop / lineHeight) - 1);
    const starts = lineStarts.slice(first, first + Math.ceil(area.clientHeight / lineHeight) + 3);
    const middle =
      (area.scrollLeft + area.clientWidth / 2) / byId("ruler").getBoundingClientRect().width;
    copy.replaceChildren(
      ...starts.map((start, row) =>
        this.drawLine(start, lineStarts[first + row + 1] ?? this.text.length, start + middle),
      ),
    );
    copy.style.translate = `${-area.scrollLeft}px ${first * lineHeight - area.scrollTop}px`;
  }

  private drawLine(start: number, end: number, middle: number): HTMLElement {
    const { text, segments } = this;
    const line = element("div", "");
    let at = start;
    for (let next = lastAtMost(this.segmentStarts, start); next < segments.length; next++) {
      const segment = segments[next];
      if (segment.start >= end) break;
      const isPicked = segment.index === this.picked;
      const isFar =
        segment.end < middle - COLOURED_REACH || segment.start > middle + COLOURED_REACH;
      if (segment.end <= at || (isFar && !isPicked)) continue;
      const [from, to] = [Math.max(at, segment.start), Math.min(end, segment.end)];
      // A line end takes a cell, so that it can be marked too.
      const shown = text.slice(from, to).replace(/\r\n?|\n/, " ");
      if (from > at) line.append(text.slice(at, from));
      line.append(element("span", `${segment.colour}${isPicked ? " picked" : ""}`, shown));
      at = to;
    }
    line.append(text.slice(at, end).replace(/[\r\n]/g, ""));
    return line;
  }
}
