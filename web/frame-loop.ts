/** Immediate-mode widgets need a few frames to settle after an event. */
const SETTLING_FRAMES = 3;

export interface Painters {
  /** Draws the whole page. Returns the milliseconds after which it wants another frame, if any. */
  page(): number | undefined;
  /** Draws what moves by itself. Returns whether anything does. */
  animation(): boolean;
}

/** Draws only when something has changed or is moving, so an idle page costs nothing. */
export class FrameLoop {
  painters: Painters | undefined;
  #framesOwed = 0;
  #requested = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  readonly invalidate = (): void => {
    this.#framesOwed = SETTLING_FRAMES;
    this.#request();
  };

  readonly drawNow = (): void => {
    clearTimeout(this.#timer);
    const wait = this.painters?.page();
    if (wait !== undefined) {
      this.#timer = setTimeout(this.invalidate, wait);
    }
  };

  #request(): void {
    if (!this.#requested) {
      this.#requested = true;
      requestAnimationFrame(() => this.#frame());
    }
  }

  #frame(): void {
    this.#requested = false;
    if (this.#framesOwed > 0) {
      this.#framesOwed--;
      this.drawNow();
    }
    if (this.painters?.animation() || this.#framesOwed > 0) {
      this.#request();
    }
  }
}
