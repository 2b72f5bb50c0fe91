/** @import { View } from "../parts/tabs.js" */
/** @import { Study } from "../study.js" */
import { calendarNames } from "../calendar.js";
import { distributionChart } from "../charts/distribution.js";
import { residualsChart } from "../charts/residuals.js";
import { fill, h } from "../parts/dom.js";
import { field, switcher } from "../parts/fields.js";
import { count, display } from "../parts/format.js";
import { card, folded, hint, Panel, warning, warningsList } from "../parts/panel.js";
import { resultTable } from "../parts/tables.js";
import { comparison } from "./comparison.js";
import { paidBesideIncurred } from "./measures.js";

const RANGES = /** @type {const} */ (["premium", "loss_ratio", "prior"]);
const CONSENSUS = "CONSENSUS_RESERVE";
/** @type {Record<string, string>} */
const CHOICES = { weights: "your exclusions", factors: "your selected factors" };
const MARKED_LEVELS = [0.5, 0.75, 0.95, 0.995];

/**
 * Several looks at the reserve. Each comes when it is ready, and fails on its own.
 *
 * @param {Study} study
 * @returns {View}
 */
export function reviewView(study) {
  const [measures, methods, residuals, distribution] = d3.range(4).map(() => new Panel());
  const measuresCard = card("Paid and incurred", measures.element);
  const ranges = h("div");
  /** @type {unknown} */
  let rangesFor;
  let wantsConsensus = false;
  const simulation = switcher("Range by", ["Bootstrap", "Consensus"], (k) => {
    wantsConsensus = k === 1;
    showDistribution();
  });

  function showDistribution() {
    // The consensus is fitted to paid claims.
    const isConsensus = wantsConsensus && !study.isIncurred;
    simulation.element.hidden = study.isIncurred;
    simulation.show(Number(isConsensus));
    distribution.show((signal) => simulate(study, isConsensus ? CONSENSUS : "BOOTSTRAP", signal));
  }

  function showMethods() {
    methods.show((signal) => comparison(study, signal));
  }

  function refresh() {
    if (rangesFor !== study.decisions) {
      rangesFor = study.decisions;
      fill(ranges, RANGES.map(rangeField));
    }
    const { incurred } = study;
    measuresCard.hidden = !incurred?.text;
    measures.show(async (signal) => incurred?.text && paidBesideIncurred(study, incurred, signal));
    showMethods();
    residuals.show((signal) => plotResiduals(study, signal));
    showDistribution();
  }

  function onEdit() {
    if (RANGES.some((name) => study.decisions[name])) {
      showMethods();
      showDistribution();
    }
  }

  /** @param {(typeof RANGES)[number]} name */
  function rangeField(name) {
    const control = study.host.rangeControl({
      name,
      text: study.decisions[name],
      placeholder: name === "loss_ratio" ? "75%, or one for each origin" : "One for each origin",
      onChange: (text) => study.setRange(name, text),
    });
    return field(name.replace("_", " "), control);
  }

  const element = h(
    "div",
    {},
    folded(
      "Premium, loss ratio and prior",
      hint(
        "Cape Cod needs a premium. Bornhuetter-Ferguson needs a loss ratio too, or a prior ultimate.",
      ),
      ranges,
    ),
    h(
      "div",
      { class: "cards" },
      h("div", { class: "stack" }, card("Methods side by side", methods.element), measuresCard),
      h(
        "div",
        { class: "stack" },
        card("Distribution of the reserve", simulation.element, distribution.element),
        card("Residuals of the chain ladder", residuals.element),
      ),
    ),
  );
  return { title: "Review", element, refresh, onEdit, needsTriangle: true };
}

/**
 * @param {Study} study
 * @param {AbortSignal} signal
 */
async function plotResiduals(study, signal) {
  const [{ order, origins, ages }, residuals, calendar] = await Promise.all([
    study.reading(),
    study.evaluate("MACK_MSEP", "residuals", signal),
    study.evaluate("CHECK", "calendar", signal),
  ]);
  const periodsOf = order.oldestFirst(calendar.value);
  const nameOf = calendarNames({ origins, ages }, periodsOf);
  const points = order.oldestFirst(residuals.value).flatMap((row, origin) =>
    row.flatMap((value, age) => {
      // A link ratio's residual stands at the age at which it ends.
      const period = Number(periodsOf[origin][age]);
      const place = `${origins[origin]} at ${ages[age]}, in ${nameOf(period)}`;
      return typeof value === "number" ? { origin, age, period, value, place } : [];
    }),
  );
  if (points.length === 0) {
    return hint("There are none: the link ratios are too few, or do not vary.");
  }
  const [first = 0, last = 0] = d3.extent(points, ({ period }) => period);
  const periods = d3.range(first, last + 1).map(nameOf);
  return [
    hint("They should scatter around 0, with no trend in their means."),
    warningsList(residuals),
    residualsChart("By origin", points, origins, ({ origin }) => origin),
    residualsChart("By age", points, ages, ({ age }) => age),
    residualsChart("By calendar period", points, periods, ({ period }) => period - first),
  ];
}

/**
 * @param {Study} study
 * @param {string} id
 * @param {AbortSignal} signal
 */
async function simulate(study, id, signal) {
  const name = id === CONSENSUS ? "consensus" : "bootstrap";
  const data = id === CONSENSUS ? await study.ranges("premium", "incurred") : [];
  const [samples, percentiles, members] = await Promise.all([
    study.evaluate(id, "samples", signal, data),
    study.evaluate(id, "percentiles", signal, data),
    id === CONSENSUS && study.evaluate(id, "members", signal, data),
  ]);
  const source = study.incurred?.text ? " on paid claims" : "";
  const basis =
    id === CONSENSUS ? ", with a range fitted to real outcomes" : `${source}, with process error`;
  const totals = samples.value.map(([total]) => Number(total));
  const marks = percentiles.value
    .filter(([level]) => MARKED_LEVELS.includes(Number(level)))
    .map((row) => ({ label: `${100 * Number(row[0])}%`, value: Number(row.at(-1)) }));
  return [
    hint(`${count(totals.length, `${name} run`)}${basis}.`),
    samples.ignored.length > 0 &&
      warning(
        `The ${name} does not use ${new Intl.ListFormat("en", { type: "disjunction" }).format(samples.ignored.map((option) => CHOICES[option] ?? option))}.`,
      ),
    warningsList(samples, percentiles),
    distributionChart(totals, marks),
    h(
      "dl",
      { class: "percentiles" },
      marks.map(({ label, value }) =>
        h("div", { class: "ends" }, h("dt", {}, label), h("dd", {}, display(value))),
      ),
    ),
    members && h("h3", {}, "What it blends"),
    members && resultTable(members.value, "Members of the consensus"),
  ];
}
