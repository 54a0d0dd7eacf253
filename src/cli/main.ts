import { parseArguments } from "./arguments.js";
import { EXIT, Failure, type ExitStatus } from "./failure.js";
import { translateFlexFlags } from "./flex-flags.js";
import { endQuietlyOnClosedPipe } from "./output.js";

/** flex has none of these, so what follows them are not its flags. */
const COMMANDS = ["run", "lint", "graph", "trace", "explore"];

export async function main(words: readonly string[]): Promise<ExitStatus> {
  endQuietlyOnClosedPipe();
  try {
    const command = await parseArguments(
      COMMANDS.includes(words[0]) ? words : translateFlexFlags(words),
    );
    return command ? await command() : EXIT.fine;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    process.stderr.write(`tslex: ${error.message}\n`);
    return error.status;
  }
}
