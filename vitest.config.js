import { defineConfig } from "vitest/config";

const project = (name, include, exclude = []) => ({
  test: {
    name,
    include,
    exclude,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Scanners are to run as Node runs them, not through Vite.
    server: { deps: { external: [/tslex-test-/, /\/dist\//] } },
  },
});

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      // Needs nothing but Node.
      project(
        "unit",
        ["test/**/*.test.ts"],
        ["test/peers/**", "test/platforms/**", "**/node_modules/**"],
      ),
      // Needs Debian's flex, jlex and jflex.
      project("peers", ["test/peers/**/*.test.ts"]),
      // Needs Chromium and the packages of test/platforms.
      project("platforms", ["test/platforms/**/*.test.ts"], ["**/node_modules/**"]),
    ],
  },
});
