import { h } from "../parts/dom.js";
import { compact, display } from "../parts/format.js";
import { folded } from "../parts/panel.js";
import { bottomAxis, chart } from "./frame.js";

const BAR_HEIGHT = 28;

/** The scale ends so many typical spreads from the median, so an outlier cannot squeeze the rest. */
const MOST_SPREADS = 4;

/**
 * A row for each method: a dot and an error bar on a common scale, and its figures. The first
 * method's reserve runs through all rows as a guide. The less usual methods are folded away.
 *
 * @param {{ title: string, isOther?: boolean, rows: Record<string, any>[] }[]} groups rows of COMPARE with a reserve
 */
export function methodsChart(groups) {
  const methods = groups.flatMap(({ rows }) => rows);
  const domain = commonDomain(methods);
  const scale = (/** @type {number} */ width) => d3.scaleLinear(domain, [6, width - 6]).clamp(true);

  const row = (/** @type {Record<string, any>} */ { method, reserve, se }) => {
    const hasError = typeof se === "number";
    const bar = chart(`${method} against the other methods`, BAR_HEIGHT, (canvas, width) => {
      const x = scale(width);
      const middle = BAR_HEIGHT / 2;
      const path = (/** @type {string} */ kind, /** @type {string} */ d) =>
        canvas.append("path").attr("class", kind).attr("d", d);

      path("guide", `M${x(methods[0].reserve)},0V${BAR_HEIGHT}`);
      if (hasError) {
        path("error-bar", `M${x(reserve - se)},${middle}H${x(reserve + se)}`);
      }
      const isOff = reserve < domain[0] || reserve > domain[1];
      const dot = canvas.append("circle").attr("class", isOff ? "estimate off-scale" : "estimate");
      dot.attr("cx", x(reserve)).attr("cy", middle).attr("r", 3.5);
      if (isOff) {
        dot.append("title").text("Off the scale");
      }
    });
    const error = hasError && h("small", {}, ` ± ${display(se)}`);
    return h("li", {}, h("span", {}, method), bar, h("p", {}, h("b", {}, display(reserve)), error));
  };
  const axis = () =>
    chart("The scale of the reserves", 20, (canvas, width) => {
      bottomAxis(canvas, scale(width), 0, scale(width).ticks(Math.max(2, width / 50)), compact);
    });
  const list = (/** @type {typeof groups} */ some) =>
    h(
      "ul",
      { class: "methods" },
      some.flatMap(({ title, rows }) => [
        title && h("li", { class: "group" }, h("h3", {}, title)),
        ...rows.map(row),
      ]),
      h("li", { "aria-hidden": "true" }, h("span"), axis()),
    );
  const others = groups.filter(({ isOther }) => isOther);
  const element = h(
    "div",
    {},
    list(groups.filter(({ isOther }) => !isOther)),
    others.length > 0 && folded("Other methods", list(others)),
  );
  const longest = d3.max(methods, ({ reserve }) => display(reserve).length) ?? 0;
  element.style.setProperty("--figures", `${longest + 1}ch`);
  return element;
}

/** @param {Record<string, any>[]} methods */
function commonDomain(methods) {
  const ends = methods.flatMap(({ reserve, se }) => [reserve - Number(se), reserve + Number(se)]);
  const middle = d3.median(methods, ({ reserve }) => reserve) ?? 0;
  const distances = ends.map((end) => Math.abs(end - middle));
  const spread = d3.quantile(distances, 0.75) || Math.abs(middle) || 1;
  return [
    Math.max(Math.min(...ends, middle - spread), middle - MOST_SPREADS * spread),
    Math.min(Math.max(...ends, middle + spread), middle + MOST_SPREADS * spread),
  ];
}
