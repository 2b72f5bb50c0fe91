/** @import { ReviewSheet } from "../hosts/excel-review.js" */
/** @import { Study } from "../study.js" */
import { h } from "../parts/dom.js";
import { display } from "../parts/format.js";
import { hint } from "../parts/panel.js";

/**
 * What a review's sheet has selected, and where the pane's own figures are on another basis.
 *
 * @param {Study} study
 * @param {ReviewSheet} review
 */
export async function sheetFigures(study, review) {
  const figures = await review.figures();
  const totals = ["Unpaid", "IBNR", "Ultimate"].flatMap((name) => {
    const values = figures.get(name);
    return values ? h("div", {}, h("dt", {}, name), h("dd", {}, display(d3.sum(values), 0))) : [];
  });
  // A triangle that cannot be read says so itself.
  const own = await study.latestTotal().catch(() => Number.NaN);
  const latest = figures.get("Latest");
  const differences = [
    latest &&
      Math.abs(d3.sum(latest) - own) > 1e-9 * Math.abs(own) &&
      "The sheet has later amounts than the triangle, on which the figures below rest.",
    figures.get("Occurred")?.some((share) => share < 1) &&
      "The figures below include claims that are yet to occur, which the sheet leaves out.",
  ].filter(Boolean);
  return (
    totals.length > 0 &&
    h(
      "section",
      { class: "selected", "aria-label": "Selected on the sheet" },
      h("h2", {}, "Selected on the sheet"),
      h("dl", {}, totals),
      differences.length > 0 && hint(differences.join(" ")),
    )
  );
}
