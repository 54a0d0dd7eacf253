import { cpSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { BIN, execute, ROOT, workspace } from "./command.js";

const MODULES = join(ROOT, "node_modules");

/** A workspace in which this checkout, as `tslex`, and the root's packages are installed. */
export function project(files: Record<string, string | Uint8Array> = {}) {
  const space = workspace({ "package.json": '{ "type": "module", "private": true }\n', ...files });
  mkdirSync(space.path("node_modules/.bin"), { recursive: true });
  const packages = readdirSync(MODULES).filter((name) => !name.startsWith("."));
  const tools = readdirSync(join(MODULES, ".bin")).map((name) => `.bin/${name}`);
  for (const name of [...packages, ...tools]) {
    symlinkSync(join(MODULES, name), space.path(`node_modules/${name}`));
  }
  symlinkSync(ROOT, space.path("node_modules/tslex"));
  symlinkSync(BIN, space.path("node_modules/.bin/tslex"));

  return {
    ...space,
    /** Adds what commands at the checkout's root use: bin/ and an unbuilt spec-examples/. */
    addExamples() {
      symlinkSync(join(ROOT, "bin"), space.path("bin"));
      cpSync(join(ROOT, "spec-examples"), space.path("spec-examples"), {
        recursive: true,
        filter: (path) => !["dist", "lexer.ts", "node_modules"].includes(basename(path)),
      });
    },
    shell: (script: string) =>
      execute("sh", ["-c", script], { cwd: space.folder, env: shellEnvironment(), input: "" }),
  };
}

/** As in a user's terminal, not inside `npm test`; and npm and npx can fetch nothing. */
function shellEnvironment() {
  const inherited = Object.keys(process.env).filter((name) =>
    /^(npm_|VITEST|NODE_ENV$)/.test(name),
  );
  return {
    ...Object.fromEntries(inherited.map((name) => [name, undefined])),
    PATH: dirname(process.execPath) + delimiter + process.env.PATH,
    NO_COLOR: "1",
    npm_config_offline: "true",
    npm_config_yes: "false",
    npm_config_update_notifier: "false",
  };
}
