import { instance } from "@viz-js/viz";
import type { Diagram } from "./diagram.js";
import { toDot } from "./dot.js";

/** Laid out by Graphviz itself, which comes compiled to WebAssembly. */
export async function toSvg(diagram: Diagram): Promise<string> {
  return (await instance()).renderString(toDot(diagram), { format: "svg" });
}
