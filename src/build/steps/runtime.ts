// Resolves the run-time's conditions, so that generating a scanner only has to pick and join.

import type { Unit } from "../../emit/runtime/unit.js";
import { cutIntoUnits } from "../runtime/units.js";
import { readRuntime } from "../runtime/files.js";
import { writeAsset } from "../assets.js";

export async function run(): Promise<void> {
  const units = await cutIntoUnits(readRuntime());
  checkNames(units);
  writeAsset("runtime.json", JSON.stringify(units));
}

/** All the files become one module, in which names are told apart by their spelling alone. */
function checkNames(units: readonly Unit[]): void {
  const names = units.flatMap(({ name }) => name ?? []);
  const members = units.flatMap(({ children = [] }) => children.map(({ name }) => name?.slice(1)));
  const twice = names.filter(
    (name, index) => names.indexOf(name) < index || members.includes(name),
  );
  if (twice.length > 0) throw new Error(`src/runtime declares ${twice.join(", ")} twice`);
}
