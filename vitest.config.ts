import { defineConfig } from "vitest/config";

/** Suites that need Chromium, the npm registry or Spark. Each runs only when `--mode` names it. */
const APART = ["browser", "package", "spark"];

export default defineConfig(({ mode }) => ({
  test: {
    include: [APART.includes(mode) ? `test/${mode}/*.test.ts` : "test/**/*.test.ts"],
    exclude: APART.filter((suite) => suite !== mode).map((suite) => `test/${suite}/**`),
    testTimeout: mode === "spark" ? 600_000 : 120_000,
    hookTimeout: 600_000,
    isolate: false,
    // A cluster takes every core.
    fileParallelism: mode !== "spark",
  },
}));
