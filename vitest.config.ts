import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/{verification,web,cli}/*.test.ts"],
    testTimeout: 120_000,
    // The default leaves one core idle, which on two cores doubles the time.
    maxWorkers: "100%",
  },
});
