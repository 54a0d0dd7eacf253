// The ways to take tokens from a generated scanner. Each export returns a function for one pass.

import { createReadStream, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const CHUNK_BYTES = 64 * 1024;

const load = (modulePath) => import(pathToFileURL(modulePath).href);

/** Reads every field, so that the engine cannot leave any of them out. */
const digestOf = ({ type, text, value, start, end, line, column }) =>
  type.length + text.length + value.length + start + end + line + column;

function take(tokens, tally) {
  let count = 0;
  let { digest } = tally;
  for (const token of tokens) {
    digest = (digest + digestOf(token)) | 0;
    count++;
  }
  tally.tokens += count;
  tally.digest = digest;
  return tally;
}

export async function lex({ modulePath, inputPath, hidesBuffer }) {
  if (hidesBuffer) globalThis.Buffer = undefined;
  const { Lexer } = await load(modulePath);
  const input = readFileSync(inputPath, "utf8");
  return () => {
    const lexer = new Lexer(input);
    let tokens = 0;
    while (lexer.lex() !== null) tokens++;
    return { tokens };
  };
}

/** Two lexers of one module take a token each in turn. */
export async function lexInTurns(settings) {
  if (settings.hidesBuffer) globalThis.Buffer = undefined;
  const { Lexer } = await load(settings.modulePath);
  const input = readFileSync(settings.inputPath, "utf8");
  const middle = input.indexOf("\n", input.length >> 1);
  return () => {
    const [first, second] = [new Lexer(input.slice(0, middle)), new Lexer(input.slice(middle))];
    let tokens = 0;
    while (first.lex() !== null && second.lex() !== null) tokens += 2;
    return { tokens };
  };
}

/** Reads the values of specs/template.lex as specs/template.l does. */
export async function lexValues({ modulePath, inputPath }) {
  const { Lexer } = await load(modulePath);
  const input = readFileSync(inputPath, "utf8");
  return () => {
    const lexer = new Lexer(input);
    let tokens = 0;
    let digest = 0;
    for (let type = lexer.lex(); type !== null; type = lexer.lex(), tokens++) {
      if (type === "NUMBER") {
        digest = (digest + Math.trunc(lexer.value)) | 0;
      } else if (type === "NAME" || type === "STRING") {
        // Reading a character makes the engine join a string that was built from pieces.
        const { value } = lexer;
        if (value !== "") digest = (digest + value.length + value.charCodeAt(0)) | 0;
      }
    }
    return { tokens, digest };
  };
}

export async function forOf({ modulePath, inputPath }) {
  const { Lexer } = await load(modulePath);
  const input = readFileSync(inputPath, "utf8");
  return () => take(new Lexer(input), { tokens: 0, digest: 0 });
}

/**
 * For tokens whose types and values a peer names and builds in its own way. All seven fields are
 * still read, but only the spans go into the digest.
 */
export async function forOfSpans({ modulePath, inputPath, lexer: options }) {
  const { Lexer } = await load(modulePath);
  const input = readFileSync(inputPath, "utf8");
  return () => {
    let tokens = 0;
    let digest = 0;
    let rest = 0;
    for (const { type, text, value, start, end, line, column } of new Lexer(input, options)) {
      digest = (digest + start + end) | 0;
      rest = (rest + type.length + text.length + (value ? 1 : 0) + line + column) | 0;
      tokens++;
    }
    return { tokens, digest, rest };
  };
}

export async function tokenize({ modulePath, inputPath }) {
  const scanner = await load(modulePath);
  const input = readFileSync(inputPath, "utf8");
  return () => ({ tokens: scanner.tokenize(input).length });
}

export async function scanAll({ modulePath, inputPath }) {
  const scanner = await load(modulePath);
  const input = readFileSync(inputPath, "utf8");
  return () => ({ tokens: scanner.scanAll(input).length });
}

/** UTF-8 chunks from memory, so decoding is timed and reading is not. */
export async function streamChunks({ modulePath, inputPath }) {
  const { StreamLexer } = await load(modulePath);
  const bytes = readFileSync(inputPath);
  return () => {
    const lexer = new StreamLexer();
    const tally = { tokens: 0, digest: 0 };
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      take(lexer.write(bytes.subarray(at, at + CHUNK_BYTES)), tally);
    }
    return take(lexer.end(), tally);
  };
}

/** All passes go to one lexer, as one long stream. The file has to end with a skipped match. */
export async function streamEndlessly({ modulePath, inputPath }) {
  const { StreamLexer } = await load(modulePath);
  const lexer = new StreamLexer();
  return async () => {
    const tally = { tokens: 0, digest: 0 };
    for await (const chunk of createReadStream(inputPath)) take(lexer.write(chunk), tally);
    return tally;
  };
}

export async function forAwait({ modulePath, inputPath }) {
  const { tokenizeStream } = await load(modulePath);
  return async () => {
    let tokens = 0;
    let digest = 0;
    for await (const token of tokenizeStream(createReadStream(inputPath))) {
      digest = (digest + digestOf(token)) | 0;
      tokens++;
    }
    return { tokens, digest };
  };
}
