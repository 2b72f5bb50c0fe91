/** @import { Result } from "../../calls/server.js" */
/** @import { Reading, Study } from "../study.js" */
import { h } from "../parts/dom.js";
import { ratio } from "../parts/format.js";
import { Averages, tableRow } from "./averages.js";

/** @type {Record<string, [number, number]>} */
const MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/** The link ratios as buttons that exclude them, over their averages. They are one stop for Tab. */
export class HeatMap {
  /**
   * @param {Study} study
   * @param {Reading} reading
   * @param {Result["value"]} ratios
   */
  constructor(study, reading, ratios) {
    this.study = study;
    this.reading = reading;
    this.averages = new Averages(study, reading.steps);
    const heats = reading.steps.map((_, age) => heatScale(ratios.map((row) => row[age])));
    this.buttons = ratios.map((row, origin) =>
      row.map((value, age) =>
        this.#isPair(origin, age) ? this.#button(origin, age, value, heats[age](value)) : undefined,
      ),
    );
    this.tabStop = this.buttons.flat().find(Boolean);
    this.tabStop?.setAttribute("tabindex", "0");
    const rows = this.buttons
      .map((row, origin) => tableRow(reading.origins[origin], row))
      .filter((_, origin) => reading.amounts[origin][1] !== "");
    const header = reading.steps.map((step) => h("th", { scope: "col" }, step));
    this.element = h(
      "div",
      { class: "scroller" },
      h(
        "table",
        { class: "heat", "aria-label": "Link ratios" },
        h("thead", {}, h("tr", {}, h("td"), header)),
        h("tbody", {}, rows),
        this.averages.element,
      ),
    );
  }

  /** Strikes out the excluded ratios, and fades those older than the option periods reaches. */
  showChoices() {
    const { amounts, steps } = this.reading;
    const periods = Number(this.study.decisions.options.get("periods")) || Infinity;
    steps.forEach((_, age) => {
      let newer = 0;
      for (let origin = amounts.length - 1; origin >= 0; origin--) {
        const button = this.buttons[origin][age];
        button?.setAttribute("aria-pressed", String(this.study.isExcluded(origin, age)));
        button?.classList.toggle("unused", newer >= periods);
        newer += button ? 1 : 0;
      }
    });
  }

  #isPair(/** @type {number} */ origin, /** @type {number} */ age) {
    return [age, age + 1].every((each) => typeof this.reading.amounts[origin][each] === "number");
  }

  /**
   * A pair that starts at zero has no ratio. It still moves the average, so it can be excluded too.
   *
   * @param {number} origin
   * @param {number} age
   * @param {unknown} value
   * @param {number} heat
   */
  #button(origin, age, value, heat) {
    const place = `${this.reading.origins[origin]}, ${this.reading.steps[age]}`;
    const [text, precise] =
      typeof value === "number" ? [ratio(value), value.toFixed(5)] : ["÷0", "starts at zero"];
    const button = h(
      "button",
      {
        class: heat < 0 ? "low" : "high",
        tabindex: -1,
        title: `${place}: ${precise}`,
        "aria-label": `Exclude ${place}: ${text}`,
        onclick: () => this.study.toggle(origin, age),
        onfocus: ({ target }) => this.#becomeTabStop(target),
        onkeydown: (event) => this.#move(event, origin, age),
      },
      text,
    );
    button.style.setProperty("--heat", String(Math.abs(heat)));
    return button;
  }

  #becomeTabStop(/** @type {HTMLButtonElement} */ button) {
    this.tabStop?.setAttribute("tabindex", "-1");
    this.tabStop = button;
    button.tabIndex = 0;
  }

  /** Goes to the next ratio in the arrow's direction, over any holes. */
  #move(
    /** @type {KeyboardEvent} */ event,
    /** @type {number} */ origin,
    /** @type {number} */ age,
  ) {
    if (event.key in MOVES) {
      event.preventDefault();
      const [down, across] = MOVES[event.key];
      d3.range(1, this.buttons.length + this.reading.steps.length)
        .map((steps) => this.buttons[origin + steps * down]?.[age + steps * across])
        .find(Boolean)
        ?.focus();
    }
  }
}

/**
 * From -1 to 1: how far a ratio lies from its age's median, against the furthest one. Differences
 * too small to show in three decimals stay pale.
 *
 * @param {unknown[]} column
 */
function heatScale(column) {
  const ratios = column.filter((value) => typeof value === "number");
  const middle = d3.median(ratios) ?? 1;
  const reach = Math.max(0.005, ...ratios.map((value) => Math.abs(value - middle)));
  return (/** @type {unknown} */ value) =>
    typeof value === "number" ? (value - middle) / reach : 0;
}
