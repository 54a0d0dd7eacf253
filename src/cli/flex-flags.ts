// flex's command line, turned into tslex's before yargs sees it. As with `%option`, each flag is
// honoured, dropped as meaningless here, or refused with the reason.

import { MEANINGLESS_OPTIONS } from "../spec/flex/options.js";
import { wrongCall } from "./failure.js";

const RENAMED: Readonly<Record<string, string | undefined>> = {
  "--outfile": "--output",
  "--posix": "--posix-compat",
  "--caseless": "--case-insensitive",
  "--nodebug": "--no-debug",
  "-?": "--help",
  "-V": "--version",
};

const MEANINGLESS_LETTERS = "78BIbpfFLRTnc+";
/** The rest of the word is their value. All but `-C` take the next word if there is no rest. */
const MEANINGLESS_WITH_VALUE = "CDP";
const MEANINGLESS_WORDS = new Set([
  ...MEANINGLESS_OPTIONS,
  "yylineno",
  "warn",
  "backup-file",
  "preproc",
  "unsafe-no-m4-sect3-escape",
]);
const TAKES_NEXT_WORD = /^--(?:prefix|yyclass|backup-file|preproc)$/;

const NO_SKELETON =
  "a skeleton is flex's C template, which tslex has no use for; leave the flag out";

export function translateFlexFlags(words: readonly string[]): string[] {
  const translated: string[] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index];
    if (word === "--") return [...translated, ...words.slice(index)];
    if (word.startsWith("--")) {
      const [flag] = word.split("=");
      if (flag === "--skel") throw wrongCall(`--skel: ${NO_SKELETON}`);
      const renamed = RENAMED[flag];
      if (renamed) translated.push(renamed + word.slice(flag.length));
      else if (
        !MEANINGLESS_WORDS.has(flag.slice(2).replace(/^no/, "")) ||
        flag === "--nowarn" ||
        flag === "--stdout"
      ) {
        translated.push(word);
      } else if (TAKES_NEXT_WORD.test(word)) index++;
    } else if (/^-./.test(word)) {
      const { flags, dropsNextWord } = splitLetters(word);
      translated.push(...flags);
      if (dropsNextWord) index++;
    } else {
      translated.push(word);
    }
  }
  return translated;
}

function splitLetters(word: string): { flags: string[]; dropsNextWord: boolean } {
  const flags: string[] = [];
  for (let at = 1; at < word.length; at++) {
    const [letter, rest] = [word[at], word.slice(at + 1)];
    if (letter === "S") throw wrongCall(`-S: ${NO_SKELETON}`);
    if (MEANINGLESS_WITH_VALUE.includes(letter))
      return { flags, dropsNextWord: letter !== "C" && rest === "" };
    if (letter === "o" && rest !== "") {
      return { flags: [...flags, `--output=${rest.replace(/^=/, "")}`], dropsNextWord: false };
    }
    if (!MEANINGLESS_LETTERS.includes(letter)) flags.push(RENAMED[`-${letter}`] ?? `-${letter}`);
  }
  return { flags, dropsNextWord: false };
}
