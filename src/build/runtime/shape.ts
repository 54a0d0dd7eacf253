// Lays a piece of the run-time out as Prettier would in a whole module, and finds what it uses.

import * as babel from "prettier/plugins/babel";
import * as estree from "prettier/plugins/estree";
import { format } from "prettier/standalone";
import type { Plugin } from "prettier";
import { namesUsedBy, parseModule } from "./syntax.js";

export type Place = "module" | "class" | "interface" | "function" | "method";

/** The lines that open each place, to give a piece the depth that it will have. */
const OPENERS: Record<Place, readonly string[]> = {
  module: [],
  class: ["abstract class C extends B {"],
  interface: ["interface I {"],
  function: ["async function* f() {"],
  method: ["class C extends B {", "async *f() {"],
};

export async function shape(
  piece: string,
  place: Place,
): Promise<{ text: string; uses: string[] }> {
  if (piece === "") return { text: "", uses: [] };
  const openers = OPENERS[place];
  const whole = [...openers, piece, ...openers.map(() => "}")].join("\n");
  const options = { parser: "babel-ts", filepath: "lexer.ts", plugins: [babel, estree as Plugin] };
  const lines = (await format(whole, options)).trimEnd().split("\n");
  return {
    text: lines.slice(openers.length, lines.length - openers.length).join("\n"),
    uses: [...new Set(namesUsedBy(parseModule(whole)))],
  };
}
