import { didYouMean } from "../source/wording.js";
import { parseArguments } from "./arguments.js";
import { EXIT, Failure, wrongCall, type ExitStatus } from "../host/failure.js";
import { translateFlexFlags } from "./flex-flags.js";
import { endQuietlyOnClosedPipe } from "./output.js";

/** flex has none of these, so what follows them are not its flags. */
const COMMANDS = ["run", "lint", "graph", "trace", "explore"];

export async function main(words: readonly string[]): Promise<ExitStatus> {
  endQuietlyOnClosedPipe();
  try {
    const isCommand = COMMANDS.includes(words[0]);
    if (!isCommand) refuseUnknownCommand(words);
    const command = await parseArguments(isCommand ? words : translateFlexFlags(words));
    return command ? await command() : EXIT.fine;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    process.stderr.write(`tslex: ${error.message}\n`);
    return error.status;
  }
}

/** A plain word ahead of a file's name can only have been meant as a command. */
function refuseUnknownCommand([first = "", second = ""]: readonly string[]): void {
  if (!/^[a-z]+$/.test(first) || !/^[^-]/.test(second)) return;
  const hint = didYouMean(first, COMMANDS) || "; `tslex SPEC -o FILE` writes a scanner";
  throw wrongCall(`there is no command "${first}"${hint}`);
}
