/** @import { Child } from "../parts/dom.js" */
/** @import { Study } from "../study.js" */
import { methodsChart } from "../charts/methods.js";
import { count } from "../parts/format.js";
import { folded, hint, notesList, warningsList } from "../parts/panel.js";
import { records } from "../parts/tables.js";
import { matchingReadings } from "./measures.js";

/** As COMPARE names them. */
const EVERYDAY = [
  "Chain ladder",
  "Mack",
  "Bornhuetter-Ferguson",
  "Benktander",
  "Cape Cod",
  "Bootstrap",
];

/** @typedef {Record<string, any>} Row of COMPARE */

/**
 * Every method's reserve on one scale, the everyday ones first.
 *
 * @param {Study} study
 * @param {AbortSignal} signal
 * @returns {Promise<Child[]>}
 */
export async function comparison(study, signal) {
  const incurred = study.incurred?.text ? study.incurred : undefined;
  const paid = incurred && (await matchingReadings(study, incurred)) && (await study.latestTotal());
  const volumes = await study.ranges("prior", "premium", "loss_ratio");
  const [result, consensus, second] = await Promise.all([
    study.evaluate("COMPARE", "table", signal, volumes),
    Promise.all(study.isIncurred ? [] : [consensusRow(study, signal)]),
    incurred?.evaluate("COMPARE", "table", signal, volumes),
  ]);
  // On incurred, COMPARE's reserve is the IBNR alone.
  /** @type {Row[]} */
  const onIncurred = (second ? records(second.value) : []).map((row) => ({
    ...row,
    reserve: typeof row.ultimate === "number" ? row.ultimate - Number(paid) : "",
  }));
  /** @type {Row[]} */
  const onPaid = records(result.value);
  const isEveryday = (/** @type {Row} */ row) => EVERYDAY.includes(row.method);
  const isOther = (/** @type {Row} */ row) => !isEveryday(row);
  const groups = [
    { title: second ? "On paid" : "", rows: onPaid.filter(isEveryday) },
    { title: "On incurred", rows: onIncurred.filter(isEveryday) },
    { title: second ? "On both" : "", rows: consensus },
    { title: second ? "On paid" : "", isOther: true, rows: onPaid.filter(isOther) },
    { title: "On incurred", isOther: true, rows: onIncurred.filter(isOther) },
  ];
  const isFitted = (/** @type {Row} */ row) => typeof row.reserve === "number";
  const fitted = groups
    .map((group) => ({ ...group, rows: group.rows.filter(isFitted) }))
    .filter(({ rows }) => rows.length > 0);
  const reasons = [[...onPaid, ...consensus], onIncurred].flatMap((rows, k) =>
    rows
      .filter((row) => !isFitted(row))
      .map((row) => `${row.method}${k > 0 ? " on incurred" : ""}: ${row.note}`),
  );
  const [own, others] = [study, incurred].map((each) => each?.judgements().join(", "));
  return [
    hint(
      `Each method's ${second ? "unpaid" : study.isIncurred ? "IBNR" : "reserve"} ± one standard error`,
      own && `, with ${own}`,
      others && `; on incurred with ${others}`,
      ".",
      consensus.some((row) => row.isUnjudged) && " The consensus makes its own choice of factors.",
    ),
    warningsList(result, second),
    fitted.length > 0 && methodsChart(fitted),
    warningsList({ warnings: consensus.flatMap((row) => row.warnings ?? []) }),
    reasons.length > 0 &&
      folded(`${count(reasons.length, "method")} with no result`, notesList(reasons)),
  ];
}

/**
 * @param {Study} study
 * @param {AbortSignal} signal
 * @returns {Promise<Row>}
 */
async function consensusRow(study, signal) {
  const method = "Consensus";
  try {
    const data = await study.ranges("premium", "incurred");
    const { value, ignored, warnings } = await study.evaluate(
      "CONSENSUS_RESERVE",
      "table",
      signal,
      data,
    );
    const isUnjudged = ignored.length > 0 || Boolean(study.incurred?.judgements().length);
    return {
      ...records(value).at(-1),
      method,
      isUnjudged,
      warnings: warnings.map((text) => `${method}: ${text}`),
    };
  } catch (failure) {
    return { method, note: /** @type {Error} */ (failure).message };
  }
}
