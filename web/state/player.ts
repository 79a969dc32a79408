export const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4];

/** The clock of a time history on show. */
export class Player {
  /** Undefined shows the peaks over all time. */
  time: number | undefined;
  speed = 1;
  /** Which of several motions. */
  run = 0;
  /** When the clock was last read, while it runs. */
  #ticked: number | undefined;
  #waits = false;

  get playing(): boolean {
    return this.#ticked !== undefined;
  }

  /** From the start, unless it was paused before the end. */
  play(end: number): void {
    this.time = this.time !== undefined && this.time < end ? this.time : 0;
    this.#ticked = performance.now();
  }

  /** For a history that is still being computed. */
  playWhenReady(): void {
    this.#waits = true;
  }

  seek(time: number | undefined): void {
    this.#waits = false;
    this.time = time;
    this.#ticked = undefined;
  }

  /** Call before each frame. */
  tick(end: number): void {
    if (this.#waits && end > 0) {
      this.#waits = false;
      this.play(end);
    } else if (this.#ticked !== undefined) {
      const now = performance.now();
      this.time = Math.min(end, (this.time ?? 0) + (this.speed * (now - this.#ticked)) / 1000);
      this.#ticked = this.time < end ? now : undefined;
    }
  }
}
