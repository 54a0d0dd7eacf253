// Runs a page of the manual from top to bottom, in a folder where tslex is installed.
//
// - A fenced block with `title="NAME"` writes that file, over any earlier one. A file under
//   spec-examples/ is there already, and the block must show it as it is.
// - A `console` block is one shell session: `$ command` lines, which a final `\` continues, each
//   followed by what it prints on both streams. There, a line `...` stands for any lines, and the
//   folder's path reads `/project`. A command may fail without a word only before `echo $?`.
// - Any other block is left alone, so commands that are not to be run go in `sh` blocks.

import { project } from "./project.js";

const FENCED = /^( *)(`{3,})([^`\n]*)\n([^]*?)^\1\2$/gm;
const COMMAND = /^\$ ((?:.*\\\n)*.*)\n/m;

const titleOf = (info: string) => /\btitle="([^"]+)"/.exec(info)?.[1];
const isSession = (info: string) => /^console\b/.test(info);

export const hasSnippets = (page: string): boolean =>
  Array.from(page.matchAll(FENCED)).some(([, , , info]) => isSession(info) || titleOf(info));

/** The page as it should read: with the output that its commands really give. */
export function runPage(page: string): string {
  const space = project();
  if (/^ *(\$ |```).*spec-examples/m.test(page)) space.addExamples();
  return page.replace(FENCED, (_, indent, fence, info, indented) => {
    let body = indented.replace(new RegExp(`^${indent}`, "gm"), "");
    const title = titleOf(info);
    if (isSession(info)) body = runSession(space, body);
    else if (title?.startsWith("spec-examples/")) body = space.read(title);
    else if (title) space.write(title, body);
    return `${indent}${fence}${info}\n${body.replace(/^(?=.)/gm, indent)}${indent}${fence}`;
  });
}

function runSession(space: ReturnType<typeof project>, session: string): string {
  const [stray, ...parts] = session.split(COMMAND);
  if (stray !== "") throw new Error(`a console block must start with "$ ":\n${session}`);
  const commands = parts.filter((_, index) => index % 2 === 0);
  // After each command comes its status between NULs, and `$?` is put back for the next.
  const report = `\nlast=$?; printf '\\0%s\\0' $last; (exit $last)\n`;
  const results = space.shell(`exec 2>&1\n${commands.join(report)}${report}`).stdout.split("\0");

  const steps = commands.map((command, index) => {
    const [printed, status] = results.slice(2 * index);
    const isShown = printed !== "" || commands[index + 1]?.includes("$?");
    if (status === undefined || (status !== "0" && !isShown)) {
      throw new Error(`"${command}" failed with status ${status}\n${printed}`);
    }
    const output = printed
      .replaceAll(space.folder, "/project")
      .replace(/[ \t]+$/gm, "")
      .replace(/[^\n]$/, "$&\n");
    const shown = parts[2 * index + 1];
    return `$ ${command}\n${abridges(shown, output) ? shown : output}`;
  });
  return steps.join("");
}

function abridges(shown: string, output: string): boolean {
  const pieces = shown.split(/^ *\.\.\.\n/m).map((piece) => piece.replace(/[^\w\s]/g, escape));
  return new RegExp(`^${pieces.join("(?:.*\\n)*")}$`).test(output);
}

const escape = (char: string) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
