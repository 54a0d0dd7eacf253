export const count = (value) => Math.round(value).toLocaleString("en-US");

/** Two or three digits: the figures are no steadier than that. */
export const figure = (value) => (value >= 10 ? count(value) : value.toFixed(value >= 1 ? 1 : 2));

export const times = (ratio) => `${ratio.toFixed(ratio >= 10 ? 1 : 2)}×`;

export function duration(seconds) {
  if (seconds >= 1) return `${figure(seconds)} s`;
  if (seconds >= 1e-3) return `${figure(seconds * 1e3)} ms`;
  return seconds >= 1e-6 ? `${figure(seconds * 1e6)} µs` : `${figure(seconds * 1e9)} ns`;
}

export function size(bytes) {
  if (bytes >= 1e9) return `${figure(bytes / 1e9)} GB`;
  if (bytes >= 1e6) return `${figure(bytes / 1e6)} MB`;
  return bytes >= 1e4 ? `${figure(bytes / 1e3)} KB` : `${count(bytes)} bytes`;
}

/**
 * The first row is the heading; with no other, as in a partial run, there is no table. Columns after
 * the first `textColumns` are set to the right.
 */
export function markdownTable(rows, textColumns = 1) {
  if (rows.length === 1) return "";
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const pad = (cell, column) =>
    column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  const rule = widths.map((width, column) =>
    (column < textColumns ? "" : ":").padStart(width, "-"),
  );
  return [rows[0], rule, ...rows.slice(1)]
    .map((row) => `| ${row.map(pad).join(" | ")} |`)
    .join("\n");
}
