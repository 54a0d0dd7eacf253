// The machine as the chosen back end writes it, for templates/tables.hbs and templates/direct.hbs.

import { createRequire } from "node:module";
import type { Analysis } from "../../lint/analysis.js";
import type { Features } from "../../runtime/features.js";
import type { Backend } from "../../spec/spec.js";
import { sequelsOf, type NumberedRule } from "../code/actions.js";
import { columnsView } from "./automaton-views.js";
import { buildDirect } from "./direct.js";
import type { Machine } from "./machine.js";
import type { Numbering } from "./numbering.js";
import { packNumbers } from "./packing.js";
import { buildTable } from "./table.js";

export interface BuiltBackend {
  readonly numbering: Numbering;
  readonly features: Pick<Features, "table" | "window" | "simd">;
  readonly view: Record<string, unknown>;
}

export function buildBackend(
  backend: Backend,
  machine: Machine,
  rules: readonly NumberedRule[],
  analysis: Analysis,
): BuiltBackend {
  if (backend === "direct") {
    const { view: direct, numbering } = buildDirect(machine);
    const columns = direct.usesColumns && columnsView(machine);
    const features = { table: false, window: false, simd: false };
    return { numbering, features, view: { direct, columns, stride: numbering.stride } };
  }
  const {
    view: table,
    numbering,
    scansAhead,
  } = buildTable(machine, {
    sequels: sequelsOf(rules, analysis),
    entrySize: analysis.spec.conditions.length > 1 ? 4 : 3,
    returnAwaitsLineFeed: analysis.spec.dialect === "jflex",
  });
  const features = { table: true, window: scansAhead, simd: scansAhead && backend === "simd" };
  const simdCode = features.simd ? packedRoutine() : "";
  const view = { table, columns: columnsView(machine), stride: numbering.stride, simdCode };
  return { numbering, features, view };
}

function packedRoutine(): string {
  return packNumbers(createRequire(import.meta.url)("#assets/simd.json") as number[]);
}
