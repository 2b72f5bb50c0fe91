/** @import { Result } from "../calls/server.js" */
import { firstPeriod } from "./calendar.js";

/**
 * How the user's range holds its origins. Matrices by origin, and weights, follow that order and
 * direction, while the pane always shows the origins in rows, oldest first.
 */
export class OriginOrder {
  /**
   * @param {Result["value"]} latest of LATEST, which is a row if the origins run across
   * @param {Result["value"]} calendar of CHECK: the calendar period of each amount
   */
  constructor(latest, calendar) {
    this.isAcross = latest[0].length > 1;
    const starts = this.#turned(calendar).map(firstPeriod);
    /** Each origin's place in the range, oldest first. */
    this.places = d3.sort(d3.range(starts.length), (place) => starts[place]);
  }

  /**
   * @template T
   * @param {T[][]} matrix as a function gives it
   */
  oldestFirst(matrix) {
    return d3.permute(this.#turned(matrix), this.places);
  }

  /**
   * The reverse of oldestFirst.
   *
   * @template T
   * @param {T[][]} rows one for each origin, oldest first
   * @param {T[][]} [headings] rows that stay in front
   */
  asInRange(rows, headings = []) {
    const origins = d3.sort(d3.range(rows.length), (origin) => this.places[origin]);
    return this.#turned([...headings, ...d3.permute(rows, origins)]);
  }

  /**
   * @template T
   * @param {T[][]} matrix
   * @returns {T[][]}
   */
  #turned(matrix) {
    return this.isAcross ? d3.transpose(matrix) : matrix;
  }
}
