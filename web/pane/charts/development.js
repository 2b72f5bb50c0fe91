/** @import { Result } from "../../calls/server.js" */
/** @import { Reading } from "../study.js" */
import { ageCount } from "../calendar.js";
import { h } from "../parts/dom.js";
import { compact, display } from "../parts/format.js";
import { bottomAxis, chart, labelsThatFit, leftAxis } from "./frame.js";

const HEIGHT = 190;
const LETTER_WIDTH = 6.5;

/** With more origins than this, the lines are drawn finer. */
const MANY_ORIGINS = 25;

/**
 * Each origin's cumulative amounts, solid as far as they are known and dashed as projected.
 *
 * @param {Reading} reading
 * @param {Result["value"]} full the completed triangle; a tail adds a column
 */
export function developmentChart({ origins, ages, amounts }, full) {
  const labels = full[0].map((_, age) => ages[age] ?? "Ult.");
  const series = origins.map((name, origin) => ({
    name,
    known: points(amounts[origin]),
    projected: points(full[origin]).slice(Math.max(0, ageCount(amounts[origin]) - 1)),
  }));
  const values = series.flatMap(({ known, projected }) =>
    [...known, ...projected].map(([, y]) => y),
  );
  const domain = [d3.min(values) ?? 0, d3.max(values) ?? 1];

  const plot = chart(
    "Cumulative claims by age, one line for each origin",
    HEIGHT,
    (canvas, width) => {
      canvas.classed("crowded", origins.length > MANY_ORIGINS);
      const x = d3.scaleLinear([0, Math.max(1, labels.length - 1)], [42, width - 10]);
      const y = d3.scaleLinear(domain, [HEIGHT - 20, 12]).nice(4);
      leftAxis(canvas, y, [36, width], y.ticks(4), compact);
      bottomAxis(canvas, x, HEIGHT - 20, labelsThatFit(labels, width - 36), (age) => labels[age]);
      const line = d3.line(
        ([age]) => x(age),
        ([, amount]) => y(amount),
      );
      for (const { name, known, projected } of series) {
        const group = canvas.append("g").attr("class", "origin");
        const [age, amount] = known.at(-1) ?? [0, 0];
        group
          .append("title")
          .text(`${name}: ${display(amount)} so far, ${display(projected.at(-1)?.[1])} in the end`);
        group.append("path").attr("class", "projected").attr("d", line(projected));
        group.append("path").attr("class", "known").attr("d", line(known));
        group
          .append("circle")
          .attr("class", "latest")
          .attr("cx", x(age))
          .attr("cy", y(amount))
          .attr("r", 2.5);
      }
      // Each origin is named at its latest amount, newest first, wherever there is room.
      /** @type {{ left: number, right: number, top: number }[]} */
      const named = [];
      for (const { name, known } of d3.reverse(series).filter((each) => each.known.length > 0)) {
        const [age, amount] = known[known.length - 1];
        const length = LETTER_WIDTH * name.length;
        const left = Math.min(Math.max(x(age) - length / 2, 40), width - length);
        const top = [y(amount) - 6, y(amount) + 13].find(
          (at) =>
            at < HEIGHT - 20 &&
            named.every(
              (other) =>
                left > other.right || left + length < other.left || Math.abs(at - other.top) > 10,
            ),
        );
        if (top !== undefined) {
          named.push({ left, right: left + length, top });
          canvas.append("text").attr("class", "name").attr("x", left).attr("y", top).text(name);
        }
      }
    },
  );
  const keys = ["known", "latest", "projected"].map((kind) =>
    h("span", { class: `key ${kind}` }, kind),
  );
  return h("div", {}, plot, h("p", { class: "legend hint" }, keys));
}

/** @returns {[number, number][]} */
function points(/** @type {unknown[]} */ row) {
  return row.flatMap((amount, age) => (typeof amount === "number" ? [[age, amount]] : []));
}
