/// <reference lib="dom" />
/// <reference lib="dom.iterable" />

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** Strings go in as text nodes. Nothing in the page is ever made from markup in a string. */
export function element(
  tag: string,
  className: string,
  ...children: (Node | string)[]
): HTMLElement {
  const made = document.createElement(tag);
  if (className !== "") made.className = className;
  made.append(...children);
  return made;
}

export function classNames(states: Readonly<Record<string, boolean>>): string {
  return Object.keys(states)
    .filter((name) => states[name])
    .join(" ");
}

/** Scrolls `frame` alone, where `scrollIntoView` would move the whole page too. */
export function reveal(frame: Element, target: Element | null | undefined, margin = 40): void {
  if (!target) return;
  const [outer, inner] = [frame.getBoundingClientRect(), target.getBoundingClientRect()];
  const shift = (start: number, end: number, least: number, size: number): number =>
    start >= least + margin && end <= least + size - margin
      ? 0
      : start - least - Math.max(margin, (size - (end - start)) / 2);
  frame.scrollBy(
    shift(inner.left, inner.right, outer.left, frame.clientWidth),
    shift(inner.top, inner.bottom, outer.top, frame.clientHeight),
  );
}

/** A row of buttons of which one is pressed. */
export function onChoice<Value extends string>(id: string, choose: (value: Value) => void): void {
  const buttons = [...byId(id).querySelectorAll("button")];
  for (const button of buttons) {
    button.addEventListener("click", () => {
      for (const other of buttons) other.ariaPressed = String(other === button);
      choose(button.value as Value);
    });
  }
}
