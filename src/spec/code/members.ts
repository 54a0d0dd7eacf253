import type { Problems } from "../../source/problems.js";
import { textOf, type Span } from "../../source/source-file.js";
import { quoteSource } from "../../source/wording.js";
import { LEXER_MEMBERS } from "./api.js";
import type { ParsedCode } from "./parse.js";

/** A field that `reset` has to initialise anew. */
export interface Field {
  /** What follows `this`: `.name` or `["name"]`. */
  readonly accessor: string;
  readonly initialiser?: Span;
  readonly isReadonly: boolean;
  readonly holdsFunction: boolean;
  /** Of its name. */
  readonly span: Span;
}

export interface Members {
  /** Every field, method and accessor of an instance. A private one has its `#`. */
  readonly names: ReadonlySet<string>;
  /** The names of its methods, and of the fields that hold a function. */
  readonly methods: ReadonlySet<string>;
  readonly fields: readonly Field[];
}

export function listMembers(
  code: ParsedCode,
  alsoReserved: string | undefined,
  problems: Problems,
): Members {
  const names = new Set<string>();
  const methods = new Set<string>();
  const fields: Field[] = [];
  for (const node of code.nodes) {
    if (!("key" in node) || ("static" in node && node.static)) continue;
    const keySpan = code.spanOf(node.key);
    const written = textOf(keySpan);
    const isComputed = "computed" in node && node.computed === true;
    const name = node.key.type === "StringLiteral" ? node.key.value : written;
    names.add(name);
    if (LEXER_MEMBERS.has(name) || name === alsoReserved) {
      const instead = name === "constructor" ? "give fields initial values" : "choose another name";
      const message = `the lexer has a ${quoteSource(name)} of its own; ${instead}`;
      problems.error("reserved-name", keySpan, message);
    } else if (name.startsWith("yy")) {
      const message = "names that start with `yy` are the scanner's own; choose another";
      problems.error("reserved-name", keySpan, message);
    }
    const holdsFunction = "value" in node && node.value?.type.includes("Function") === true;
    if (node.type.endsWith("Method") || holdsFunction) methods.add(name.replace(/^#/, ""));

    if (node.type !== "ClassProperty" && node.type !== "ClassPrivateProperty") continue;
    if ("declare" in node && node.declare) continue;
    fields.push({
      accessor: isComputed || node.key.type.endsWith("Literal") ? `[${written}]` : `.${written}`,
      initialiser: node.value ? code.spanOf(node.value) : undefined,
      isReadonly: node.readonly === true,
      holdsFunction,
      span: keySpan,
    });
  }
  if (methods.has("saveMembers") !== methods.has("restoreMembers")) {
    const message = "`saveMembers` and `restoreMembers` come as a pair; define both or neither";
    const lone = code.nodes.find(
      (node) => "key" in node && /^(?:save|restore)Members$/.test(textOf(code.spanOf(node.key))),
    );
    problems.error("api-misuse", code.spanOf(lone ?? code.nodes[0]), message);
  }
  return { names, methods, fields };
}
