// A user's text in Markdown, where no backtick of theirs ends the code early.

export function codeSpan(text: string): string {
  const ticks = fenceFor(text, 1);
  return ticks.length > 1 ? `${ticks} ${text} ${ticks}` : `${ticks}${text}${ticks}`;
}

export function codeBlock(text: string, language: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

function fenceFor(text: string, least: number): string {
  let fence = "`".repeat(least);
  while (text.includes(fence)) fence += "`";
  return fence;
}
