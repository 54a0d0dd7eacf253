import { afterEach, expect, test, vi } from "vitest";
import { specTest } from "../../src/plugin/include.js";

const FOLDER = "/home/a (b) [c]/project";
const FILES = ["a.lex", "src/b.rules", "src/.old/c.rules", "d.rules"];

afterEach(() => vi.restoreAllMocks());

test.for([
  [undefined, "a.lex"],
  [/\.rules$/g, "src/b.rules src/.old/c.rules d.rules"],
  ["**/*.rules", "src/b.rules src/.old/c.rules d.rules"],
  ["./src/*.rules", "src/b.rules"],
  [["*.rules", /\.lex$/], "a.lex d.rules"],
  [{ include: "src/**", exclude: [/old/] }, "src/b.rules"],
])("include: %o", ([include, wanted]) => {
  vi.spyOn(process, "cwd").mockReturnValue(FOLDER);
  const isSpec = specTest(include);
  expect(FILES.filter((file) => isSpec(`${FOLDER}/${file}`)).join(" ")).toBe(wanted);
});

test.for([[3], [""], [[null]], [{}], [null]])("include: %o is refused", ([include]) => {
  expect(() => specTest(include)).toThrow("include must be a RegExp, a glob");
});
