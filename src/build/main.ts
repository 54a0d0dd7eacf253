// Runs after `tsc`. Each file in steps/ derives something once that no run of tslex then has to.

import { existsSync, readdirSync } from "node:fs";

const STEPS = new URL("steps/", import.meta.url);

for (const name of existsSync(STEPS) ? readdirSync(STEPS).sort() : []) {
  if (!name.endsWith(".js")) continue;
  const step = (await import(new URL(name, STEPS).href)) as { run: () => void | Promise<void> };
  await step.run();
}
