import type { Command } from "../command.js";
import { wrongCall } from "../failure.js";

export const command: Command<object> = {
  flags: { stdio: { type: "boolean", describe: "Talk over standard input and output" } },
  run: () => Promise.reject(wrongCall("this build has no language server")),
};
