/** @import { Reading, Study } from "../study.js" */
import { ageCount } from "../calendar.js";
import { h } from "../parts/dom.js";
import { hint, warning, warningsList } from "../parts/panel.js";
import { records, resultTable } from "../parts/tables.js";

/**
 * Case reserves, and the IBNR and unpaid by each measure's chain ladder.
 *
 * @param {Study} paid
 * @param {Study} incurred
 * @param {AbortSignal} signal
 */
export async function paidBesideIncurred(paid, incurred, signal) {
  const { origins, amounts } = await matchingReadings(paid, incurred);
  const results = await Promise.all(
    [paid, incurred].map((study) => study.evaluate("CL_RESERVE", "table", signal)),
  );
  const [onPaid, onIncurred] = results.map(({ value }) => records(value));
  const rows = onPaid.map(({ latest, ultimate }, k) => ({
    origin: origins[k] ?? "Total",
    paid: Number(latest),
    incurred: Number(onIncurred[k].latest),
    ultimates: [Number(ultimate), Number(onIncurred[k].ultimate)],
  }));
  const total = rows[rows.length - 1];
  const both = (/** @type {number} */ amount) => [amount, amount];
  const totals = [
    ["total", "on paid", "on incurred"],
    ["Paid", ...both(total.paid)],
    ["Case", ...both(total.incurred - total.paid)],
    ["IBNR", ...total.ultimates.map((ultimate) => ultimate - total.incurred)],
    ["Ultimate", ...total.ultimates],
    ["Unpaid", ...total.ultimates.map((ultimate) => ultimate - total.paid)],
  ];
  const byOrigin = rows.map((row) => [
    row.origin,
    row.incurred - row.paid,
    ...row.ultimates.map((ultimate) => ultimate - row.incurred),
  ]);
  // An origin is still open if it has fewer ages than lie between two origins.
  const [before, newest] = amounts.slice(-2).map(ageCount);
  const isOpen = newest < before - newest && !paid.review;
  return [
    hint("By the chain ladder. Unpaid is case plus IBNR."),
    isOpen &&
      warning(
        `${origins.at(-1)} has not ended, so its IBNR includes claims that are yet to occur.`,
      ),
    warningsList(...results),
    resultTable(totals, "Totals on paid and on incurred"),
    h("h3", {}, "Case and IBNR by origin"),
    resultTable([["origin", "case", "IBNR, paid", "IBNR, incurred"], ...byOrigin], "By origin"),
  ];
}

/**
 * The paid triangle's reading, once the incurred is known to end on the same diagonal.
 *
 * @param {Study} paid
 * @param {Study} incurred
 */
export async function matchingReadings(paid, incurred) {
  const readings = await Promise.all([paid.reading(), incurred.reading()]);
  const lengths = readings.map(({ amounts }) => amounts.map(ageCount));
  const differ = (/** @type {"origins" | "ages"} */ axis) =>
    String(readings[0][axis]) !== String(readings[1][axis]) &&
    // A triangle without labels is numbered from 1.
    readings.every((reading) => reading[axis].some((label, k) => label !== String(k + 1)));
  if (String(lengths[0]) !== String(lengths[1]) || differ("origins") || differ("ages")) {
    throw new Error(
      `The paid triangle has ${extent(readings[0])}, and the incurred ${extent(readings[1])}. ` +
        "Give both the same origins, ages and latest diagonal.",
    );
  }
  return readings[0];
}

/** @param {Reading} reading */
function extent({ origins, ages }) {
  return `origins ${origins[0]} to ${origins.at(-1)} at ages ${ages[0]} to ${ages.at(-1)}`;
}
