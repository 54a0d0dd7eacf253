import { fill, inventWords, seeded } from "./random.js";

const TAGS = "div a span li p td tr ul button h2 label section".split(" ");
const ATTRIBUTES = "class href id title data-key aria-label style".split(" ");
const OPERATORS = "| + == && - * > /".split(" ");

/** Pages for specs/template.lex. */
export function templateInput(bytes) {
  const random = seeded(1);
  const { below, chance, pick, pickCommon, several } = random;
  const vocabulary = inventWords(random, 2000, [1, 3]);
  const word = () => pickCommon(vocabulary);
  const words = (most) => several(1, most, word).join(" ");
  const withEscapes = (escapes) => words(3) + (chance(25) ? pick(escapes) + words(2) : "");

  function operand() {
    if (chance(20)) return chance(70) ? `${below(1000)}` : `${below(100)}.${below(100)}`;
    if (chance(25)) return `'${withEscapes(["\\n", "\\'", "\\\\"])}'`;
    return several(1, 3, word).join(".") + (chance(15) ? `(${operand()})` : "");
  }
  const operation = () => ` ${pickCommon(OPERATORS)} ${operand()}`;
  const expression = () => `{{ ${operand()}${several(0, 2, operation).join("")} }}`;
  const attribute = () =>
    ` ${pickCommon(ATTRIBUTES)}=` +
    (chance(20) ? expression() : `"${withEscapes(["&amp;", "&#39;", "&#34;"])}"`);
  const phrase = () => (chance(45) ? expression() : words(8));

  function element(depth) {
    const indent = "  ".repeat(depth);
    if (chance(4)) return `${indent}<!-- ${words(10)} -->\n`;
    const tag = pickCommon(TAGS);
    const content =
      depth < 4 && chance(40)
        ? `\n${several(1, 4, () => element(depth + 1)).join("")}${indent}`
        : several(1, 3, phrase).join(" ");
    return `${indent}<${tag}${several(0, 3, attribute).join("")}>${content}</${tag}>\n`;
  }
  return fill(bytes, () => element(0));
}
