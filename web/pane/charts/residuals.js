import { h } from "../parts/dom.js";

import { bottomAxis, chart, labelsThatFit, leftAxis } from "./frame.js";

const HEIGHT = 104;

/** One in twenty normal residuals lies beyond this. */
const LARGE = 2;

/**
 * @template {{ value: number, place: string }} Point
 * @param {string} title
 * @param {Point[]} points
 * @param {string[]} labels
 * @param {(point: Point) => number} positionOf among the labels
 */
export function residualsChart(title, points, labels, positionOf) {
  const reach = Math.max(LARGE + 0.5, d3.max(points, ({ value }) => Math.abs(value)) ?? 0);
  const means = d3.rollups(
    points,
    (group) => d3.mean(group, ({ value }) => value) ?? 0,
    positionOf,
  );
  means.sort(([a], [b]) => a - b);

  const plot = chart(`Residuals ${title.toLowerCase()}`, HEIGHT, (canvas, width) => {
    const x = d3.scaleLinear([-0.5, labels.length - 0.5], [22, width]);
    const y = d3.scaleLinear([-reach, reach], [HEIGHT - 20, 4]);
    leftAxis(canvas, y, [22, width], [-LARGE, 0, LARGE], String);
    bottomAxis(
      canvas,
      x,
      HEIGHT - 18,
      labelsThatFit(labels, width - 22),
      (position) => labels[position],
    );
    canvas
      .append("g")
      .selectAll("circle")
      .data(points)
      .join("circle")
      .attr("class", ({ value }) => (Math.abs(value) > LARGE ? "residual large" : "residual"))
      .attr("cx", (point) => x(positionOf(point)))
      .attr("cy", ({ value }) => y(value))
      .attr("r", points.length > 300 ? 1.5 : 2.5)
      .append("title")
      .text(({ place, value }) => `${place}: ${value.toFixed(2)}`);
    const line = d3.line(
      ([position]) => x(position),
      ([, mean]) => y(mean),
    );
    canvas.append("path").attr("class", "mean").attr("d", line(means));
  });
  return h("div", {}, h("h3", {}, title), plot);
}
