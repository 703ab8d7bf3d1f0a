import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["packages/*/test/**/*.test.ts", "test/*.test.ts"],
    globalSetup: ["test/support/build.ts"],
    reporters: ["default", "./test/support/summary-reporter.js"],
    // Generous, so that a busy machine never fails a test. Speed belongs to the benchmark.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
