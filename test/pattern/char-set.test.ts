import { expect, test } from "vitest";
import { classOf, partition } from "../../src/automata/alphabet.js";
import * as sets from "../../src/pattern/char-set.js";
import { range, seeded } from "../support/random.js";

const POINTS = [...range(40), sets.MAX_CODE_POINT];
const random = seeded(5);
const randomRanges = () =>
  range(random.below(5)).map(() => {
    const first = random.below(30);
    return [first, random.chance(10) ? sets.MAX_CODE_POINT : first + random.below(6)];
  });
const holds = (ranges, point) => ranges.some(([first, last]) => first <= point && point <= last);

test("set operations agree with membership, and leave ranges sorted and apart", () => {
  for (let round = 0; round < 500; round++) {
    const [left, right] = [randomRanges(), randomRanges()];
    const [a, b] = [left, right].map(sets.fromRanges);
    for (const [set, rule] of [
      [sets.union([a, b]), (x, y) => x || y],
      [sets.intersection(a, b), (x, y) => x && y],
      [sets.difference(a, b), (x, y) => x && !y],
      [sets.complement(a), (x) => !x],
    ]) {
      const expected = POINTS.filter((point) => rule(holds(left, point), holds(right, point)));
      expect(POINTS.filter((point) => sets.has(set, point))).toEqual(expected);
      expect(set.every(([first], index) => index === 0 || first > set[index - 1][1] + 1)).toBe(
        true,
      );
    }
  }
});

test("two characters share a class exactly if no set tells them apart", () => {
  for (let round = 0; round < 200; round++) {
    const given = range(4).map(() => sets.fromRanges(randomRanges()));
    const { alphabet, classesOf } = partition(given);
    const classes = POINTS.map((point) => classOf(alphabet, point));
    const memberships = POINTS.map((point) => given.map((set) => holds(set, point)).join());
    const firstEqual = (list) => list.map((item) => list.indexOf(item));
    expect(firstEqual(classes)).toEqual(firstEqual(memberships));
    for (const set of given) {
      expect(classes.map((found) => classesOf.get(set).includes(found))).toEqual(
        POINTS.map((point) => holds(set, point)),
      );
    }
  }
});
