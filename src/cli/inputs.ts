import { createReadStream } from "node:fs";
import { Decoder, EncodingError } from "../source/decode.js";
import { EXIT, Failure, wrongCall } from "./failure.js";
import { reasonOf } from "../host/files.js";

export const STANDARD_INPUT = "-";

export interface InputOptions {
  readonly encoding: string | undefined;
  readonly keepMark: boolean;
}

/** Something to scan. */
export interface Input {
  readonly name: string;
  /** Its text as it arrives, with its line ends as they are. */
  readonly chunks: () => AsyncIterable<string> | Iterable<string>;
}

export function fileInput(path: string, options: InputOptions): Input {
  return { name: inputName(path), chunks: () => readChunks(path, options) };
}

/** What `--text` gives. */
export function textInput(text: string): Input {
  return { name: "<text>", chunks: () => [text] };
}

function inputName(path: string): string {
  return path === STANDARD_INPUT ? "<stdin>" : path;
}

async function* readChunks(path: string, options: InputOptions): AsyncGenerator<string> {
  const decoder = new Decoder(options.encoding, options);
  const place = { line: 1, column: 1 };
  const passed = (text: string): string => {
    let lineStart = 0;
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", lineStart)) {
      [place.line, place.column, lineStart] = [place.line + 1, 1, at + 1];
    }
    place.column += text.length - lineStart;
    return text;
  };
  try {
    const stream = path === STANDARD_INPUT ? process.stdin : createReadStream(path);
    for await (const chunk of stream) yield passed(decoder.decode(chunk as Buffer, false));
    yield decoder.decode(new Uint8Array(0), true);
  } catch (error) {
    if (!(error instanceof EncodingError))
      throw wrongCall(`cannot read ${inputName(path)}: ${reasonOf(error)}`);
    yield passed(error.textBefore);
    throw new Failure(
      EXIT.fault,
      `${inputName(path)}:${place.line}:${place.column}: ${error.message}`,
    );
  }
}

export async function readAll(input: Input): Promise<string> {
  let text = "";
  for await (const chunk of input.chunks()) text += chunk;
  return text;
}
