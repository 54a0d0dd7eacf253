import { didYouMean } from "../source/wording.js";
import { parseArguments } from "./arguments.js";
import { COMMAND_NAMES } from "./commands.js";
import { EXIT, Failure, wrongCall, type ExitStatus } from "./failure.js";
import { translateFlexFlags } from "./flex-flags.js";
import { endQuietlyOnClosedPipe } from "./output.js";

export async function main(words: readonly string[]): Promise<ExitStatus> {
  endQuietlyOnClosedPipe();
  try {
    // flex has no commands, so what follows one are not its flags.
    const isCommand = COMMAND_NAMES.includes(words[0]);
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
  const hint = didYouMean(first, COMMAND_NAMES) || "; `tslex SPEC -o FILE` writes a scanner";
  throw wrongCall(`there is no command "${first}"${hint}`);
}
