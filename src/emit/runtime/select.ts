// Picks, from the run-time and from what the templates declare, just what one scanner uses.

import { createRequire } from "node:module";
import type { Features } from "../../runtime/features.js";
import type { Unit, Variant } from "./unit.js";

const WORDS = /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\/|(?:\.\.\.)?(\.?[A-Za-z_$][\w$]*)/g;
const OPTIONAL_DECLARATION = /^(?:const|let|function|interface|type) (yy[\w$]+)/m;

/** The names in some TypeScript of ours, with a dot before those of members. */
export function namesIn(code: string): string[] {
  const names = new Set<string>();
  for (const [, name] of code.matchAll(WORDS)) if (name) names.add(name);
  return [...names];
}

/** A filled template's paragraphs. One that declares a `yy` name stays only if that is used. */
export function paragraphsOf(text: string): Unit[] {
  return text
    .trim()
    .split(/\n{2,}(?=\S)/)
    .map((paragraph) => {
      const name = OPTIONAL_DECLARATION.exec(paragraph)?.[1];
      const variants = [{ text: paragraph, uses: namesIn(paragraph) }];
      const isOptional = name !== undefined;
      return { name, isOptional, followsBlankLine: true, features: [], choices: [0], variants };
    });
}

export function runtimeUnits(): readonly Unit[] {
  return createRequire(import.meta.url)("#assets/runtime.json") as Unit[];
}

export class Selection {
  private readonly has: Features;
  private readonly yielded: ReadonlySet<string>;
  private readonly used = new Set<string>();
  private readonly kept = new Set<Unit>();
  private readonly waiting = new Map<string, Unit[]>();

  /** `yielded` names the lexer's members that the spec has taken for itself. */
  constructor(has: Features, yielded: ReadonlySet<string>) {
    this.has = has;
    this.yielded = yielded;
  }

  /** Makes `units` available. Those that are not optional are kept, with all that they use. */
  offer(units: readonly Unit[]): void {
    for (const unit of units) {
      const { name = "", needs } = unit;
      if (needs && !this.has[needs]) continue;
      if (!unit.isOptional || this.used.has(name)) this.keep(unit);
      else if (!this.waiting.get(name)?.push(unit)) this.waiting.set(name, [unit]);
    }
  }

  use(names: Iterable<string>): void {
    for (const name of names) {
      if (this.used.has(name)) continue;
      this.used.add(name);
      for (const unit of this.waiting.get(name) ?? []) this.keep(unit);
    }
  }

  /** The text of those of `units` that are kept. */
  print(units: readonly Unit[]): string {
    let text = "";
    let isSpaced = false;
    for (const unit of units) {
      isSpaced ||= unit.followsBlankLine;
      const own = this.kept.has(unit) ? this.variantOf(unit).text : "";
      if (own === "") continue;
      if (text !== "") text += isSpaced ? "\n\n" : "\n";
      text += unit.children ? `${own}\n${this.print(unit.children)}\n${unit.closer}` : own;
      isSpaced = false;
    }
    return text;
  }

  private keep(unit: Unit): void {
    this.kept.add(unit);
    this.use(this.variantOf(unit).uses);
    const gives = (child: Unit): boolean =>
      unit.name === "yyScanner" && this.yielded.has(child.name ?? "");
    this.offer(unit.children?.filter((child) => !gives(child)) ?? []);
  }

  private variantOf({ features, choices, variants }: Unit): Variant {
    const bits = features.reduce((sum, name, bit) => sum + (Number(this.has[name]) << bit), 0);
    return variants[choices[bits]];
  }
}
