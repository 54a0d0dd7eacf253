import { existsSync } from "node:fs";
import type { LoaderContext } from "webpack";
import { toError, type Loaded, type SpecLoader } from "./load-spec.js";

/** The source is wanted as bytes, since a spec need not be UTF-8. */
export const raw = true;

export default function loadSpec(this: LoaderContext<SpecLoader>, source: Buffer): void {
  // A request such as `raw-loader!./a.lex` names its own way to read the file.
  if (this._module?.rawRequest.includes("!")) return this.callback(null, source);
  const done = this.async();
  const watch = (file: string): void =>
    existsSync(file) ? this.addDependency(file) : this.addMissingDependency(file);
  const report = (loaded: Loaded): void => {
    if ("error" in loaded) return done(Object.assign(toError(loaded.error), { hideStack: true }));
    for (const warning of loaded.warnings) this.emitWarning(toError(warning));
    done(null, loaded.code, { file: this.resourcePath, ...loaded.map });
  };
  this.getOptions().load(this.resourcePath, watch).then(report, done);
}
