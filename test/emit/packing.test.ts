import { expect, test } from "vitest";
import { arrayTypeFor } from "../../src/emit/backends/packing.js";

test.for([0, 255, 256, 65_535, 65_536])("%i gets the narrowest array that holds it", (largest) => {
  const narrowest = [Uint8Array, Uint16Array, Int32Array].find(
    (type) => type.of(largest)[0] === largest,
  );
  expect(arrayTypeFor(largest)).toBe(narrowest.name);
});
