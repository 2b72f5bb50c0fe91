/** What all charts share. Colours come from the style sheet, so that they follow the theme. */

import { h } from "../parts/dom.js";

/** @typedef {d3.Selection<SVGSVGElement, unknown, null, undefined>} Canvas */

/**
 * A chart that is drawn at the width it has, and again when that changes.
 *
 * @param {string} description for those who cannot see it
 * @param {number} height
 * @param {(canvas: Canvas, width: number) => void} draw
 */
export function chart(description, height, draw) {
  const element = h("div", { class: "chart" });
  const canvas = d3.select(element).append("svg").attr("width", "100%").attr("height", height);
  canvas.attr("role", "img").attr("aria-label", description);
  const observer = new ResizeObserver(() => {
    if (!element.isConnected) {
      observer.disconnect();
    } else if (element.clientWidth > 0) {
      canvas.selectChildren().remove();
      draw(canvas, element.clientWidth);
    }
  });
  observer.observe(element);
  return element;
}

/**
 * Labels on the left, with a grid line for each.
 *
 * @param {Canvas} canvas
 * @param {d3.ScaleLinear<number, number>} scale
 * @param {number[]} span from left to right
 * @param {number[]} ticks
 * @param {(value: number) => string} format
 */
export function leftAxis(canvas, scale, [left, right], ticks, format) {
  const axis = d3
    .axisLeft(scale)
    .tickValues(ticks)
    .tickSize(left - right)
    .tickPadding(6);
  axis.tickFormat((value) => format(Number(value)));
  canvas.append("g").attr("class", "axis").attr("transform", `translate(${left})`).call(axis);
}

/**
 * @param {Canvas} canvas
 * @param {d3.ScaleLinear<number, number>} scale
 * @param {number} top
 * @param {number[]} ticks
 * @param {(value: number) => string} format
 */
export function bottomAxis(canvas, scale, top, ticks, format) {
  const axis = d3.axisBottom(scale).tickValues(ticks).tickSize(3);
  axis.tickFormat((value) => format(Number(value)));
  canvas.append("g").attr("class", "axis").attr("transform", `translate(0 ${top})`).call(axis);
}

/** The positions of as many evenly spaced labels as fit the width. */
export function labelsThatFit(/** @type {string[]} */ labels, /** @type {number} */ width) {
  const labelWidth = 6 * (d3.max(labels, (label) => label.length) ?? 1) + 6;
  return d3.range(0, labels.length, Math.ceil((labels.length * labelWidth) / Math.max(width, 1)));
}
