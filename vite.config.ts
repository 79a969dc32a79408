import { readFileSync } from "node:fs";
import { defineConfig, type Plugin } from "vite";

const UNUSED_LOADER = /^\.\/(loader(-extensions|-freetype-extensions)?|implot|imnodes)\.js$/;

/** jsimgui imports four builds of Dear ImGui, one under a name that it does not ship. */
const onlyFreetypeLoader: Plugin = {
  name: "only-freetype-loader",
  enforce: "pre",
  resolveId: (id, importer) =>
    importer?.includes("jsimgui") && UNUSED_LOADER.test(id) ? "\0unused-loader" : null,
  load: (id) => (id === "\0unused-loader" ? "export {};" : null),
};

const shipNotices: Plugin = {
  name: "ship-notices",
  generateBundle() {
    const source = ["LICENSE", "THIRD_PARTY_NOTICES.md"].map((file) => readFileSync(file, "utf8"));
    this.emitFile({ type: "asset", fileName: "licences.txt", source: source.join("\n\n") });
  },
};

export default defineConfig({
  base: "./",
  plugins: [onlyFreetypeLoader, shipNotices],
  optimizeDeps: { exclude: ["@mori2003/jsimgui"] },
  worker: { format: "es" },
  build: {
    outDir: "dist/site",
    target: "es2023",
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2500,
    license: { fileName: "licences-of-npm-packages.txt" },
    // jsimgui finds its C++ classes by their JavaScript names.
    rolldownOptions: { output: { keepNames: true }, checks: { eval: false } },
  },
});
