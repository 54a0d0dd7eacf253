import { parseArguments } from "./arguments.js";
import { EXIT, Failure, type ExitStatus } from "./failure.js";
import { translateFlexFlags } from "./flex-flags.js";
import { endQuietlyOnClosedPipe } from "./output.js";

export async function main(words: readonly string[]): Promise<ExitStatus> {
  endQuietlyOnClosedPipe();
  try {
    const command = await parseArguments(translateFlexFlags(words));
    return command ? await command() : EXIT.fine;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    process.stderr.write(`tslex: ${error.message}\n`);
    return error.status;
  }
}
