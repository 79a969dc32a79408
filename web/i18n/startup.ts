export type Language = "en" | "ja";

export function browserLanguage(): Language {
  return navigator.language.startsWith("ja") ? "ja" : "en";
}

const STARTUP_TEXT = {
  en: {
    noWebGl: "This browser has no WebGL2, which draws the page. Turn on hardware acceleration.",
    noSimd: "This browser has no WebAssembly SIMD, which runs the solver.",
    browsers: "Lamella needs Chrome or Edge 110, Firefox 115, Safari 16.4, or a later version.",
    failed: "Lamella could not start. Check the connection and reload the page.",
  },
  ja: {
    noWebGl:
      "画面の描画に必要な WebGL2 が使えません。ハードウェアアクセラレーションを有効にしてください。",
    noSimd: "解析に必要な WebAssembly SIMD がこのブラウザーでは使えません。",
    browsers: "Chrome・Edge 110、Firefox 115、Safari 16.4 以降が必要です。",
    failed: "Lamella を起動できませんでした。接続を確認し、ページを再読み込みしてください。",
  },
};

/** What the plain page says when the real one cannot load. */
export function startupText(): (typeof STARTUP_TEXT)["en"] {
  return STARTUP_TEXT[browserLanguage()];
}
