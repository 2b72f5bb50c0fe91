import { h } from "../parts/dom.js";
import { display } from "../parts/format.js";
import { hint } from "../parts/panel.js";
import { bottomAxis, chart, labelsThatFit, leftAxis } from "./frame.js";

const HEIGHT = 150;

/** A tail curve leaves out factors this close to 1, and a log scale cannot show them. */
const LEAST_GROWTH = 0.00001;

/**
 * The factors and a curve through them. Their growth, f − 1, is on a log scale, where an
 * exponential tail is a straight line.
 *
 * @param {string[]} labels of the ages that the factors start from, and of those beyond
 * @param {number[]} selected
 * @param {number[]} curve for each label; NaN where it has no factor
 * @param {string} name of the curve
 */
export function tailChart(labels, selected, curve, name) {
  const growths = (/** @type {number[]} */ factors) =>
    factors.flatMap((factor, age) => (factor - 1 > LEAST_GROWTH ? { age, by: factor - 1 } : []));
  const [dots, fitted] = [growths(selected), growths(curve)];
  const [low = 0.01, high = 1] = d3.extent([...dots, ...fitted], ({ by }) => by);
  const powers = d3.range(Math.floor(Math.log10(low)), Math.floor(Math.log10(high)) + 2);
  const ticks = powers.map((power) => 10 ** power);

  const plot = chart("The factors by age, and the tail's curve", HEIGHT, (canvas, width) => {
    const x = d3.scaleLinear([-0.5, labels.length - 0.5], [46, width]);
    const y = d3.scaleLog([ticks[0], ticks[ticks.length - 1]], [HEIGHT - 20, 6]);
    const edge = x(selected.length - 0.5);
    canvas
      .append("path")
      .attr("class", "future")
      .attr("d", `M${edge},6H${width}V${HEIGHT - 20}H${edge}z`);
    leftAxis(canvas, y, [46, width], ticks, (by) => String(Number((1 + by).toFixed(5))));
    bottomAxis(canvas, x, HEIGHT - 20, labelsThatFit(labels, width - 46), (age) => labels[age]);
    canvas
      .append("path")
      .attr("class", "mean")
      .attr("d", d3.line()(fitted.map(({ age, by }) => [x(age), y(by)])));
    canvas
      .append("g")
      .selectAll("circle")
      .data(dots)
      .join("circle")
      .attr("class", "estimate")
      .attr("cx", ({ age }) => x(age))
      .attr("cy", ({ by }) => y(by))
      .attr("r", dots.length > 40 ? 1.5 : 3)
      .append("title")
      .text(({ age, by }) => `From ${labels[age]}: ${display(1 + by, 4)}`);
  });
  return h(
    "div",
    {},
    plot,
    h(
      "p",
      { class: "legend hint" },
      h("span", { class: "key factor" }, "selected"),
      fitted.length > 0 && h("span", { class: "key curve" }, name),
    ),
    dots.length < selected.length && hint("Factors of 1 or less are not drawn."),
  );
}
