import { defineConfig } from "vitest/config";

/** Suites that need Chromium, the npm registry or Spark. Each runs only when `--mode` names it. */
const APART = { browser: "browser", package: "package", spark: "hosts/spark" } as Record<string, string>;

export default defineConfig(({ mode }) => ({
  test: {
    include: [APART[mode] ? `test/${APART[mode]}/*.test.ts` : "test/**/*.test.ts"],
    exclude: Object.values(APART)
      .filter((suite) => suite !== APART[mode])
      .map((suite) => `test/${suite}/**`),
    testTimeout: mode === "spark" ? 600_000 : 120_000,
    hookTimeout: 600_000,
    isolate: false,
    // A cluster takes every core.
    fileParallelism: mode !== "spark",
  },
}));
