// Which files the plugin takes for specs, in the forms that bundlers' plugins commonly accept.

import { isAbsolute, posix, sep } from "node:path";
import { isRegExp } from "node:util/types";
import picomatch from "picomatch";

type Patterns = RegExp | string | readonly (RegExp | string)[];

/** A string is a glob, from the current folder unless it is absolute or starts with `**`. */
export type Include =
  Patterns | { readonly include?: Patterns | undefined; readonly exclude?: Patterns | undefined };

export const SPEC_FILES = /\.(?:lex|ll?|j?flex)$/;

const withSlashes = (path: string): string => path.replaceAll(sep, "/");

export function specTest(given: Include = SPEC_FILES): (path: string) => boolean {
  const isPair =
    typeof given === "object" && given !== null && ("include" in given || "exclude" in given);
  const { include = SPEC_FILES, exclude = [] } = isPair ? given : { include: given };
  const [wanted, unwanted] = [include, exclude].map((patterns) => [patterns].flat().map(testFor));
  return (path) => {
    const passes = (test: (path: string) => boolean): boolean => test(withSlashes(path));
    return wanted.some(passes) && !unwanted.some(passes);
  };
}

function testFor(pattern: unknown): (path: string) => boolean {
  // Unlike `test`, `search` is not misled by the `g` flag.
  if (isRegExp(pattern)) return (path) => path.search(pattern) >= 0;
  if (typeof pattern !== "string" || pattern === "")
    throw new TypeError("include must be a RegExp, a glob, or an array of those");
  const glob = withSlashes(pattern);
  if (glob.startsWith("**") || isAbsolute(glob)) return picomatch(glob, { dot: true });
  const folder = withSlashes(process.cwd()).replace(/[^\w/]/g, "\\$&");
  return picomatch(`${folder}/${posix.normalize(glob)}`, { dot: true });
}
