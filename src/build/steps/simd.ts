// Assembles the routine that `--backend simd` embeds in a scanner.

import { readFileSync } from "node:fs";
import loadWabt from "wabt";
import { ROOT, writeAsset } from "../assets.js";

const SOURCE = "src/runtime/simd/window.wat";

export async function run(): Promise<void> {
  const wabt = await loadWabt();
  const module = wabt.parseWat(SOURCE, readFileSync(new URL(SOURCE, ROOT), "utf8"));
  module.validate();
  writeAsset("simd.json", JSON.stringify([...module.toBinary({}).buffer]));
  module.destroy();
}
