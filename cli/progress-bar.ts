import { printable } from "./usage.ts";

const WIDTH = 30;

/** Draws on standard error, and only if that is a terminal. */
export function showProgress(name: string, fraction: number): void {
  if (process.stderr.isTTY) {
    const bar = "█".repeat(Math.round(fraction * WIDTH)).padEnd(WIDTH, "░");
    const percent = String(Math.round(100 * fraction)).padStart(3);
    process.stderr.write(`\r\x1b[K${bar} ${percent} %  ${printable(name).slice(0, 36)}`);
  }
}

export function clearProgress(): void {
  if (process.stderr.isTTY) {
    process.stderr.write("\r\x1b[K");
  }
}
