// Resolves the run-time's conditions, so that generating a scanner only has to pick and join.

import { cutIntoUnits } from "../runtime/units.js";
import { readRuntime } from "../runtime/files.js";
import { writeAsset } from "../assets.js";

export async function run(): Promise<void> {
  writeAsset("runtime.json", JSON.stringify(await cutIntoUnits(readRuntime())));
}
