// The run-time is laid out by this Prettier. A user's install may have a later one, which may differ.

import { version } from "prettier";
import { writeAsset } from "../assets.js";

export function run(): void {
  writeAsset("prettier-version.json", JSON.stringify(version));
}
