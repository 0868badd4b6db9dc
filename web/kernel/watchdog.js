/** @import { Patience } from "./messages.js" */

const TICK_MS = 250;

/** Notices that a busy Worker has stopped answering. It counts ticks, so that a computer's sleep is no silence. */
export class Watchdog {
  /** @type {Patience | undefined} */
  patience;
  interrupted = false;
  #silence = 0;
  /** @type {number | undefined} */
  #timer;
  #ping;
  #onStuck;

  /**
   * @param {() => void} ping
   * @param {() => void} onStuck
   */
  constructor(ping, onStuck) {
    this.#ping = ping;
    this.#onStuck = onStuck;
  }

  start() {
    this.#timer ??= setInterval(() => this.#tick(), TICK_MS);
  }

  stop() {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#silence = 0;
    this.interrupted = false;
  }

  hear() {
    this.#silence = 0;
  }

  #tick() {
    if (this.#silence === 0) {
      this.#ping();
    }
    this.#silence += TICK_MS;
    const allowed = this.interrupted ? this.patience?.interrupted : this.patience?.running;
    if (this.#silence > (allowed ?? Infinity)) {
      this.#onStuck();
    }
  }
}
