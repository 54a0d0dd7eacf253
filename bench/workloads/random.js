/** A seeded xorshift generator, so that a generated workload is the same in every run. */
export function seeded(seed) {
  let state = Math.imul(seed, 0x9e3779b9);
  const fraction = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const below = (bound) => Math.floor(fraction() * bound);
  return {
    below,
    chance: (percent) => below(100) < percent,
    pick: (items) => items[below(items.length)],
    /** Favours the first items, as real text favours some words (Zipf's law). */
    pickCommon: (items) => items[Math.floor((items.length + 1) ** fraction()) - 1],
    several: (least, most, make) => Array.from({ length: least + below(most - least + 1) }, make),
  };
}

const ONSETS = "b c d f g h j k l m n p r s t v w ch cl pr st tr".split(" ");
const RHYMES = "a e i o u al an ar en er es in it on or ub ent ast ing ort".split(" ");

/** Distinct words that could be spoken, and so share prefixes as real ones do. */
export function inventWords(random, count, [leastSyllables, mostSyllables]) {
  const syllable = () => random.pick(ONSETS) + random.pick(RHYMES);
  const words = new Set();
  while (words.size < count) {
    words.add(random.several(leastSyllables, mostSyllables, syllable).join(""));
  }
  return [...words];
}

/** Joins what `make` returns until there are at least so many bytes of UTF-8. */
export function fill(bytes, make) {
  const parts = [];
  for (let size = 0; size < bytes; size += Buffer.byteLength(parts.at(-1))) parts.push(make());
  return parts.join("");
}
