// A document scans parts of its text again, from the state that it saved there. Module-level
// variables are no part of that state, so code that changes them may give other tokens then.

import type { Problems } from "../../source/problems.js";
import { quoteSource } from "../../source/wording.js";
import type { ParsedCode } from "./parse.js";
import { callOf, isChanged } from "./sites.js";
import { surveyCode, type Site, type Survey } from "./survey.js";

export class ModuleState {
  private readonly variables: Set<string>;
  /** Module-level functions that change a variable, themselves or by a call, with that variable. */
  private readonly changers = new Map<string, string>();

  constructor({ nodes, spanOf }: ParsedCode) {
    const statements = nodes.map((node) => surveyCode({ nodes: [node], spanOf }));
    this.variables = new Set(statements.flatMap(({ declaredValues }) => [...declaredValues]));
    for (let known = -1; known < this.changers.size;) {
      known = this.changers.size;
      for (const { freeNames, declaredValues } of statements) {
        const changed = freeNames
          .filter(({ site }) => site.functionDepth > 0)
          .map(({ name, site }) => this.changedBy(name, site))
          .find((name) => name !== undefined);
        if (changed) for (const name of declaredValues) this.changers.set(name, changed);
      }
    }
  }

  /** For a name that code around the actions declares anew. */
  hide(name: string): void {
    this.variables.delete(name);
    this.changers.delete(name);
  }

  warnOfChanges(code: ParsedCode, { freeNames }: Survey, problems: Problems): void {
    for (const { name, site } of freeNames) {
      const changed = this.changedBy(name, site);
      if (changed === undefined) continue;
      problems.warning(
        "module-state",
        code.spanOf(site.node),
        `this changes the module-level ${quoteSource(changed)}, which a document cannot put back when it ` +
          "scans a part again; make it a field, and cover it in `saveMembers` and `restoreMembers`",
      );
    }
  }

  private changedBy(name: string, site: Site): string | undefined {
    if (callOf(site)) return this.changers.get(name);
    return this.variables.has(name) && isChanged(site) ? name : undefined;
  }
}
