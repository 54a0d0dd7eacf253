// Writes a spec in one tool's syntax, choosing at random among the ways that it has to say a thing.

import type { ModelSpec } from "../support/model.js";
import type { Tree } from "../support/oracle.js";
import type { Random } from "../support/random.js";
import type { Tool } from "./tools.js";

const NAMED: Record<string, string> = { "\n": "\\n", "\r": "\\r", " ": "\\040" };

export function spellFor(tool: Tool, spec: ModelSpec, random: Random, ignoreCase: boolean): string {
  const definitions: string[] = [];
  const gap = () => (tool === "jflex" && random.chance(30) ? " " : "");

  const character = (char: string): string => {
    const code = char.codePointAt(0);
    const hex = (width: number) => code.toString(16).padStart(width, "0");
    if (code > 0xffff) return random.pick([char, `\\U${hex(6)}`, `\\u{${hex(1)}}`]);
    const plain = /\p{L}/u.test(char) ? char : (NAMED[char] ?? `\\${char}`);
    const numeric = [`\\x${hex(2)}`, `\\${code.toString(8).padStart(3, "0")}`];
    return random.pick([plain, plain, plain, ...numeric, tool === "flex" ? plain : `\\u${hex(4)}`]);
  };

  const set = ({ members, negated }: Tree & { kind: "set" }): string => {
    if (members.length === 1 && !negated) {
      return /\w/.test(members[0]) && random.chance(30) ? `"${members[0]}"` : character(members[0]);
    }
    const hasRange = members.includes("a") && members.includes("b");
    const rest = members.filter((char) => !hasRange || !"ab".includes(char));
    return `[${negated ? "^" : ""}${hasRange ? "a-b" : ""}${rest.map(character).join("")}]`;
  };

  const repeat = ({ body, min, max }: Tree & { kind: "repeat" }): string => {
    const operand = atom(body);
    const counts = `{${min},${max === Infinity ? "" : max}}`;
    const operator = { "{0,}": "*", "{1,}": "+", "{0,1}": "?" }[counts];
    if (operator) return operand + gap() + operator;
    if (tool === "flex" || (tool === "jflex" && max < Infinity)) return operand + counts;
    return (
      operand.repeat(min) + (max === Infinity ? `${operand}*` : `${operand}?`.repeat(max - min))
    );
  };

  const bare = (tree: Tree): string => {
    if (tree.kind === "set") return set(tree);
    if (tree.kind === "repeat") return repeat(tree);
    if (tree.kind === "choice") return tree.items.map(bare).join(`${gap()}|${gap()}`);
    if (tree.kind === "sequence") {
      const item = (one: Tree) =>
        one.kind === "choice" || random.chance(50) ? atom(one) : bare(one);
      return tree.items.map(item).join(gap());
    }
    if (!("body" in tree)) throw new Error("no real tool has the end of input in a tail");
    return `${tree.kind === "not" ? "!" : "~"}${gap()}${atom(tree.body)}`;
  };

  const atom = (tree: Tree): string => {
    const text = bare(tree);
    if (random.chance(85)) return tree.kind === "set" ? text : `(${text})`;
    const name = `D${definitions.length}`;
    if (tool === "flex") definitions.push(`${name}  ${text}`);
    else definitions.push(tool === "jlex" ? `${name}=(${text})` : `${name} = ${text}`);
    return `{${name}}`;
  };

  const rules = spec.rules.map(({ conditions, atLineStart, head, tail, action }) => {
    const after = tail === "$" ? "$" : tail ? `${gap()}/${gap()}${atom(tail)}` : "";
    const pattern = `${atLineStart ? "^" : ""}${atom(head)}${after}`;
    return `${conditions ? `<${conditions}>${gap()}` : ""}${pattern}  { ${action} }`;
  });
  const conditions = [
    `${tool === "flex" ? "%s" : "%state"} ${spec.inclusive.join(" ")}`,
    ...spec.exclusive.map((name) => `%x ${name}`),
  ];
  const head =
    tool === "flex"
      ? [ignoreCase ? "%option caseless" : ""]
      : ["%%", "%unicode", ignoreCase ? "%ignorecase" : ""];
  return [...head, ...conditions, ...definitions, "%%", ...rules].join("\n");
}
