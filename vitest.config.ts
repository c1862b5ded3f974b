import { defineConfig } from "vitest/config";

/**
 * Suites that need Chromium, the npm registry or Spark. Each runs only when `--mode` names it. `--mode slow` runs the
 * same files as the default, at the sizes that `test/support/slow.ts` selects.
 */
const SEPARATE_SUITES = { browser: "browser", package: "package", spark: "hosts/spark" } as Record<string, string>;

export default defineConfig(({ mode }) => ({
  test: {
    include: [SEPARATE_SUITES[mode] ? `test/${SEPARATE_SUITES[mode]}/*.test.ts` : "test/**/*.test.ts"],
    exclude: Object.values(SEPARATE_SUITES)
      .filter((suite) => suite !== SEPARATE_SUITES[mode])
      .map((suite) => `test/${suite}/**`),
    testTimeout: mode === "spark" ? 600_000 : 120_000,
    hookTimeout: 600_000,
    isolate: false,
    // The default leaves a core to the main process, which is mostly idle.
    maxWorkers: "100%",
    // A cluster takes every core.
    fileParallelism: mode !== "spark",
  },
}));
