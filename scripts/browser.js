import { findProgram } from "./shell.js";

export const BROWSERS = ["chromium", "chromium-browser", "google-chrome"];

/** The system's Chromium, drawing in software and keeping off the network. */
export function browserOptions() {
  return {
    executablePath: findProgram(...BROWSERS) ?? "chromium",
    args: [
      "--use-angle=swiftshader",
      "--enable-unsafe-swiftshader",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  };
}
