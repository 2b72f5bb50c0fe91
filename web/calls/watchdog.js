import { Failure, isAlive } from "./server.js";

const SILENCE_SECONDS = 15;

/**
 * Hangs up on a request that will never be answered. Silence alone is no sign of that, since a call
 * may be long or queued: the server must also fail its health check, or overrun its own time limit.
 */
export class Watchdog {
  /** @type {Failure | undefined} */
  failure;
  #connection;
  #deadline;
  #silence = 0;

  /**
   * @param {number} requestSeconds the server's limit for one request
   * @param {AbortController} connection
   */
  constructor(requestSeconds, connection) {
    this.#connection = connection;
    this.#deadline = setTimeout(() => this.#hangUp(), (requestSeconds + SILENCE_SECONDS) * 1000);
    this.heard();
  }

  heard() {
    clearTimeout(this.#silence);
    const timer = setTimeout(async () => {
      const alive = await isAlive();
      if (this.#silence === timer) {
        alive ? this.heard() : this.#hangUp();
      }
    }, SILENCE_SECONDS * 1000);
    this.#silence = timer;
  }

  stop() {
    clearTimeout(this.#deadline);
    clearTimeout(this.#silence);
    this.#silence = 0;
  }

  #hangUp() {
    this.failure = new Failure(
      "The Runoff server has stopped answering. Check that it is running and not overloaded.",
      { temporary: true },
    );
    this.#connection.abort();
  }
}
