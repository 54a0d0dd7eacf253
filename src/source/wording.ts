// Small pieces of message text. All of them keep a user's text short and on one line.

const INVISIBLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Co}\p{Cn}\p{Zl}\p{Zp}]/gu;

export function clip(text: string, width = 60): string {
  if (text.length <= width) return text;
  return `${text.slice(0, width - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** Spells out control and other invisible characters, as a pattern or a string would. */
export function visible(text: string): string {
  const named: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };
  return text.replace(INVISIBLE, (char) => named[char] ?? hexEscape(char.codePointAt(0) ?? 0));
}

export function hexEscape(codePoint: number): string {
  const hex = codePoint.toString(16).toUpperCase();
  if (codePoint < 0x80) return `\\x${hex.padStart(2, "0")}`;
  return codePoint > 0xffff ? `\\u{${hex}}` : `\\u${hex.padStart(4, "0")}`;
}

/** Spec text, in backticks. */
export function quoteSource(text: string): string {
  return `\`${visible(clip(text))}\``;
}

/** Input text, as a string literal. */
export function quoteInput(text: string): string {
  return `"${visible(clip(text).replace(/["\\]/g, "\\$&"))}"`;
}

export function count(amount: number, noun: string): string {
  return `${figure(amount)} ${noun}${amount === 1 ? "" : noun.endsWith("s") ? "es" : "s"}`;
}

export function figure(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function listOf(items: readonly string[], conjunction = "and"): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** "; did you mean `x`?" for the nearest of `candidates`, or "" when none is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const nearest = nearestTo(name, candidates);
  return nearest === undefined ? "" : `; did you mean ${quoteSource(nearest)}?`;
}

export function nearestTo(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  let nearest: string | undefined;
  let bound = Math.min(3, Math.max(1, Math.floor(name.length / 3))) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) >= bound || candidate.length > 80) continue;
    const distance = editDistance(wanted, candidate.toLowerCase());
    if (distance < bound && distance < name.length) [nearest, bound] = [candidate, distance];
  }
  return nearest;
}

/** Insertions, deletions, replacements and swaps of neighbours each count one. */
function editDistance(from: string, to: string): number {
  const rows = [Array.from({ length: to.length + 1 }, (_, column) => column)];
  for (let i = 1; i <= from.length; i++) {
    const row = [i];
    for (let j = 1; j <= to.length; j++) {
      const replaced = rows[i - 1][j - 1] + (from[i - 1] === to[j - 1] ? 0 : 1);
      row[j] = Math.min(replaced, rows[i - 1][j] + 1, row[j - 1] + 1);
      if (i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
    rows.push(row);
  }
  return rows[from.length][to.length];
}
