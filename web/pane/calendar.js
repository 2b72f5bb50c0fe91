/** @import { Reading } from "./study.js" */

/** How many ages an origin has reached, given its row of a reading's amounts. */
export function ageCount(/** @type {unknown[]} */ amounts) {
  return amounts.filter((amount) => amount !== "").length;
}

/** The calendar period of an origin's first age, given its row of CHECK's calendar. */
export function firstPeriod(/** @type {unknown[]} */ periods) {
  return d3.min(periods, (period, age) => (typeof period === "number" ? period - age : null));
}

/**
 * Names calendar periods after the origins that start in them: 2023, or 2023 Q2 if years are
 * developed by quarter.
 *
 * @param {Pick<Reading, "origins" | "ages">} reading
 * @param {unknown[][]} calendar of CHECK, oldest origin first: each amount's period
 * @returns {(period: number) => string}
 */
export function calendarNames({ origins, ages }, calendar) {
  // If the first age is 24 months and the next 36, the first amount is of the origin's second year.
  const [first, second] = ages.map(Number);
  const skipped = Math.max(0, Math.ceil(first / (second - first)) - 1) || 0;
  const starts = calendar.map((periods) => (firstPeriod(periods) ?? Number.NaN) - skipped);
  const perOrigin = d3.min(d3.pairs(starts, (from, to) => to - from)) ?? 1;
  return (period) => {
    const origin = Math.max(
      0,
      d3.maxIndex(starts, (start) => (start <= period ? start : null)),
    );
    const [label, later] = [origins[origin], period - starts[origin]];
    if (!/^\d+$/.test(label)) {
      return later === 0 ? label : `${label} +${later}`;
    }
    const year = Number(label) + Math.floor(later / perOrigin);
    const part = { 2: "H", 4: "Q", 12: "M" }[perOrigin] ?? "#";
    return perOrigin === 1 ? String(year) : `${year} ${part}${(later % perOrigin) + 1}`;
  };
}
