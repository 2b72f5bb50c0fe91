/** @import { Result } from "../../calls/server.js" */
/** @import { View } from "../parts/tabs.js" */
/** @import { Reading, Study } from "../study.js" */
import { ageCount } from "../calendar.js";
import { developmentChart } from "../charts/development.js";
import { shapeChart } from "../charts/shape.js";
import { h } from "../parts/dom.js";

import { display, percent } from "../parts/format.js";
import { card, folded, hint, notesList, Panel, warning, warningsList } from "../parts/panel.js";
import { records, resultTable } from "../parts/tables.js";
import { READING_OPTIONS } from "../study.js";
import { matchingReadings } from "./measures.js";
import { StudyOptions } from "./study-options.js";

const SHOWN_COLUMNS = ["reserve", "latest", "ultimate"];

/**
 * The triangle as it was understood, and its reserve.
 *
 * @param {Study} study
 * @returns {View}
 */
export function triangleView(study) {
  const summary = new Panel({ class: "cards" });
  const settings = new StudyOptions(study, READING_OPTIONS);
  const howToRead = folded("How to read it", settings.element);

  async function refresh() {
    settings.refresh();
    if (!(await summary.show((signal) => summarise(study, study.shown, signal)))) {
      howToRead.open = true;
    }
  }

  const element = h("div", {}, summary.element, howToRead);
  return { title: "Triangle", element, refresh, needsTriangle: true, byMeasure: true };
}

/**
 * @param {Study} paid
 * @param {Study} study the measure in view
 * @param {AbortSignal} signal
 */
async function summarise(paid, study, signal) {
  if (study !== paid) {
    await matchingReadings(paid, study);
  }
  const outstanding = study.isIncurred ? "IBNR" : "reserve";
  const [reading, table, full, checks, diagonals, error] = await Promise.all([
    study.reading(),
    study.evaluate("CL_RESERVE", "table", signal),
    study.evaluate("CL_RESERVE", "full", signal),
    study.evaluate("CHECK", "table", signal),
    study.evaluate("CHECK", "diagonals", signal),
    // A triangle can be too small for an error, and still have a reserve.
    study.evaluate("MACK_MSEP", "total_se", signal).catch(() => undefined),
  ]);
  const rows = records(table.value);
  const total = rows.at(-1) ?? {};
  const byOrigin = [
    ["origin", outstanding, ...SHOWN_COLUMNS.slice(1)],
    ...rows.map((row, k) => [
      reading.origins[k] ?? row.origin,
      ...SHOWN_COLUMNS.map((name) => row[name]),
    ]),
  ];
  return [
    warningsList(table, checks, error),
    reserveCard(outstanding, total, error?.value[0][0], study.judgements()),
    card(
      "Read as",
      shape(reading, diagonals.value[0][0]),
      notesList(table.notes),
      advice(checks.value),
    ),
    card("Development", developmentChart(reading, reading.order.oldestFirst(full.value))),
    card("By origin", resultTable(byOrigin, "Reserve by origin")),
  ];
}

/**
 * @param {string} title
 * @param {Record<string, any>} total
 * @param {unknown} error
 * @param {string[]} judgements
 */
function reserveCard(title, { latest, ultimate, reserve }, error, judgements) {
  const paidShare = h("span");
  paidShare.style.width = `${100 * Math.max(0, Math.min(1, latest / ultimate))}%`;
  const spread = reserve > 0 && typeof error === "number" && ` (${percent(error / reserve)})`;
  return card(
    `Chain-ladder ${title}`,
    h("p", { class: "figure", "data-reserve": reserve }, display(reserve)),
    typeof error === "number" && hint(`± ${display(error)}`, spread, " standard error, by Mack"),
    judgements.length > 0 &&
      h(
        "p",
        { class: "chips" },
        judgements.map((text) => h("span", {}, text)),
      ),
    h("div", { class: "meter" }, paidShare),
    h(
      "p",
      { class: "ends hint" },
      h("span", {}, "Latest ", h("b", {}, display(latest))),
      h("span", {}, "Ultimate ", h("b", {}, display(ultimate))),
    ),
  );
}

/**
 * @param {Reading} reading
 * @param {unknown} diagonals
 */
function shape({ origins, ages, amounts }, diagonals) {
  const span = (/** @type {string[]} */ labels) =>
    labels.length > 1 ? `${labels[0]} to ${labels.at(-1)}` : labels[0];
  const newestAge = ages[ageCount(amounts.at(-1) ?? []) - 1];
  /** @type {[string, unknown, string | undefined][]} */
  const facts = [
    ["Origins", origins.length, span(origins)],
    ["Ages", ages.length, span(ages)],
    ["Diagonals", diagonals, newestAge && `${origins.at(-1)} at ${newestAge}`],
  ];
  return h(
    "div",
    { class: "shape" },
    shapeChart(amounts),
    h(
      "dl",
      {},
      facts.flatMap(([name, number, detail]) => [
        h("dt", {}, name),
        h("dd", {}, h("b", {}, display(number)), detail && ` (${detail})`),
      ]),
    ),
  );
}

/** @param {Result["value"]} checks */
function advice(checks) {
  return records(checks)
    .filter((row) => row.advice)
    .map((row) => warning(h("b", {}, `${row.check}: `), `${row.finding}. ${row.advice}`));
}
