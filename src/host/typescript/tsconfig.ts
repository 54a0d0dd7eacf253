// A spec's module is on no disk, so no tsconfig lists it. It gets a tsconfig that is on no disk
// either, which extends the user's and adds the module to its files.

import { existsSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { createFilesMatcher, findTsconfig, parseTsconfig, type TsConfigResult } from "get-tsconfig";

export interface VirtualConfig {
  /** In the module's folder or above it. */
  readonly path: string;
  readonly text: string;
}

const NAME = "tsconfig.tslex.json";

export function configFor(modulePath: string, typeScriptMajor: number): VirtualConfig {
  const nearest = findTsconfig(dirname(modulePath));
  if (nearest === undefined) {
    const json = { compilerOptions: defaultOptions(typeScriptMajor), files: [modulePath] };
    return { path: join(dirname(modulePath), NAME), text: JSON.stringify(json) };
  }
  const { path, config } = chooseProject(read(resolve(nearest)), modulePath);
  const folder = dirname(path);
  const json = {
    extends: path,
    compilerOptions: { noEmit: true, emitDeclarationOnly: false },
    // The project's other files come along for the globals that they declare.
    files: [modulePath, ...(config.files ?? []).map((file) => resolve(folder, file))],
    include: config.files || config.include ? undefined : [join(folder, "**/*")],
    references: config.references?.map((other) => ({ path: resolve(folder, other.path) })),
  };
  // `${configDir}` and the default type roots start from the folder of the outermost config.
  const home = modulePath.startsWith(folder + sep) ? folder : dirname(nearest);
  return { path: resolve(home, NAME), text: JSON.stringify(json) };
}

function defaultOptions(typeScriptMajor: number): object {
  return {
    strict: true,
    target: "esnext",
    module: "esnext",
    moduleResolution: "bundler",
    allowImportingTsExtensions: true,
    allowJs: true,
    skipLibCheck: true,
    noEmit: true,
    types: typeScriptMajor > 5 ? ["*"] : undefined,
  };
}

function read(path: string): TsConfigResult {
  try {
    return { path, config: parseTsconfig(path) };
  } catch {
    // TypeScript will say what is wrong with it.
    return { path, config: {} };
  }
}

/** A tsconfig may leave its files to the projects that it refers to, as Vite's templates do. */
function chooseProject(nearest: TsConfigResult, modulePath: string): TsConfigResult {
  const { references = [], files, include } = nearest.config;
  const referred = references
    .map(({ path }) => resolve(dirname(nearest.path), path))
    .map((path) => (path.endsWith(".json") ? path : join(path, "tsconfig.json")))
    .filter((path) => existsSync(path))
    .map(read);
  const owner = [nearest, ...referred].find((one) => createFilesMatcher(one)(modulePath));
  const hasNoFiles = (files ?? include)?.length === 0 && !include?.length;
  return owner ?? (hasNoFiles ? referred.at(0) : undefined) ?? nearest;
}
