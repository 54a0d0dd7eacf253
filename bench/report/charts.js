// SVG charts with no background, in colours that stand out from both white and black.

import { count, figure } from "./format.js";

const INK = "#767d87";
const [BLUE, ORANGE, GREEN] = ["#2f81f7", "#d2691e", "#2a9d6f"];
const FAMILY_COLOURS = { tslex: BLUE, C: ORANGE, JavaScript: GREEN };
const WIDTH = 840;

const escape = (words) =>
  words.replaceAll("`", "").replaceAll("&", "&amp;").replaceAll("<", "&lt;");

function element(name, attributes, content) {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "number" ? Number(value.toFixed(1)) : value}"`,
  );
  return `<${name}${written.join("")}${content === undefined ? "/>" : `>${content}</${name}>`}`;
}

const text = (x, y, words, attributes) => element("text", { x, y, ...attributes }, escape(words));

const END = { "text-anchor": "end" };
const MIDDLE = { "text-anchor": "middle" };
const BOLD = { "font-weight": "bold" };

function svg(title, height, parts) {
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    viewBox: `0 0 ${WIDTH} ${height}`,
    width: WIDTH,
    height,
    role: "img",
    fill: INK,
    "font-family": "system-ui, sans-serif",
    "font-size": 13,
  };
  const heading = [element("title", {}, escape(title)), text(8, 18, title, BOLD)];
  return `${element("svg", attributes, ["", ...heading, ...parts, ""].join("\n"))}\n`;
}

/** Panels of `{ title, bars: [{ label, family, value }] }`, two abreast, each to its own scale. */
export function barChart(title, panels) {
  const [rowHeight, labelWidth, longestBar] = [20, 175, 190];
  const parts = Object.entries(FAMILY_COLOURS).flatMap(([family, fill], index) => [
    element("rect", { x: 520 + 80 * index, y: 7, width: 12, height: 12, fill }),
    text(538 + 80 * index, 18, family),
  ]);
  let top = 52;
  for (let first = 0; first < panels.length; first += 2) {
    const abreast = panels.slice(first, first + 2);
    abreast.forEach((panel, column) => {
      const x = (column * WIDTH) / 2 + labelWidth;
      const bars = panel.bars.toSorted((a, b) => b.value - a.value);
      parts.push(text(x, top, panel.title, BOLD));
      bars.forEach(({ label, family, value }, row) => {
        const y = top + rowHeight * (row + 1);
        const width = Math.max(1, (longestBar * value) / bars[0].value);
        parts.push(
          text(x - 8, y, label, END),
          element("rect", { x, y: y - 12, width, height: 15, fill: FAMILY_COLOURS[family] }),
          text(x + width + 6, y, figure(value)),
        );
      });
    });
    top += rowHeight * (2 + Math.max(...abreast.map(({ bars }) => bars.length)));
  }
  return svg(title, top - rowHeight, parts);
}

function powerOfTenSeconds(power) {
  const unit = Math.min(0, Math.floor(power / 3));
  return `${10 ** (power - 3 * unit)} ${["s", "ms", "µs", "ns"][-unit]}`;
}

/** Up to three series of `{ label, points: [[length, seconds]] }`, on logarithmic axes. */
export function growthChart(title, series) {
  const [left, right, top, bottom] = [64, 690, 40, 360];
  const axis = (index, from, to) => {
    const logs = series.flatMap(({ points }) => points.map((point) => Math.log10(point[index])));
    const [low, high] = [Math.floor(Math.min(...logs)), Math.ceil(Math.max(...logs))];
    return {
      powers: Array.from({ length: high - low + 1 }, (_, step) => low + step),
      at: (value) => from + ((to - from) * (Math.log10(value) - low)) / (high - low),
    };
  };
  const [across, up] = [axis(0, left, right), axis(1, bottom, top)];
  const grid = { stroke: INK, "stroke-opacity": "0.25" };

  const parts = [text((left + right) / 2, bottom + 42, "Characters of input", MIDDLE)];
  for (const power of across.powers) {
    const x = across.at(10 ** power);
    parts.push(element("line", { x1: x, x2: x, y1: top, y2: bottom, ...grid }));
    parts.push(text(x, bottom + 20, count(10 ** power), MIDDLE));
  }
  for (const power of up.powers) {
    const y = up.at(10 ** power);
    parts.push(element("line", { x1: left, x2: right, y1: y, y2: y, ...grid }));
    parts.push(text(left - 8, y + 4, powerOfTenSeconds(power), END));
  }
  series.forEach(({ label, points }, index) => {
    const colour = [ORANGE, GREEN, BLUE][index];
    const places = points.map(([length, seconds]) => [across.at(length), up.at(seconds)]);
    const path = places.map((place) => place.map((value) => value.toFixed(1))).join(" ");
    const [lastX, lastY] = places.at(-1);
    parts.push(
      element("polyline", { points: path, fill: "none", stroke: colour, "stroke-width": 2 }),
      ...places.map(([cx, cy]) => element("circle", { cx, cy, r: 3, fill: colour })),
      text(lastX + 10, lastY + 4, label, { fill: colour, ...BOLD }),
    );
  });
  return svg(title, bottom + 52, parts);
}
