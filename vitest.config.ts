import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: ["tests/{verification,web,cli}/*.test.ts"], testTimeout: 120_000 },
});
