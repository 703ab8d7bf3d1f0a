import { defineConfig } from "vitest/config";
import base from "../../vitest.config.js";

// These tests install the package as users do, and some need Debian's pre-commit: see .ci/run.
export default defineConfig({
  test: {
    include: ["test/integration/*.test.ts"],
    reporters: base.test.reporters,
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
