import { readBenchFile } from "../harness/files.js";
import { fill, seeded } from "./random.js";

const LOCALES = ["ru", "ja", "ko", "zh-cn"];
const EMOJI = [..."😀🎉🚀👍🔥🙂"];

/** Lines drawn from TypeScript's translated messages, one in ten with a character beyond U+FFFF. */
export function proseInput(bytes) {
  const { chance, pick } = seeded(2);
  const messages = LOCALES.flatMap((locale) => {
    const file = `node_modules/typescript/lib/${locale}/diagnosticMessages.generated.json`;
    return Object.values(JSON.parse(readBenchFile(file)));
  });
  return fill(bytes, () => `${pick(messages)}${chance(10) ? ` ${pick(EMOJI)}` : ""}\n`);
}
