/** @import { Result } from "../../calls/server.js" */
/** @import { Child } from "../parts/dom.js" */
/** @import { Study } from "../study.js" */
import { typedFactor } from "../decisions.js";
import { h } from "../parts/dom.js";
import { display, percent, ratio } from "../parts/format.js";

/** As on a review's sheet. */
const LATEST_PERIODS = [5, 3];

/** @type {Record<string, string>} */
const MEANINGS = {
  volume: "Weighted by the amounts",
  "latest 5": "The newest five, weighted by the amounts",
  "latest 3": "The newest three, weighted by the amounts",
  simple: "The plain mean of the ratios",
  regression: "Least squares through the origin",
  geometric: "The geometric mean of the ratios",
  median: "The middle ratio",
  recent: "All ratios, with more weight on newer ones",
  selected: "The factors in use. Type over one to replace it",
  cumulative: "From this age to the ultimate",
  pattern: "The share of the ultimate that is reached at this age",
};

/**
 * The volume-weighted averages of the newest ratios, as rows like those of DEV_FACTORS' table.
 *
 * @param {Study} study
 * @param {AbortSignal} signal
 * @returns {Promise<Result["value"]>}
 */
export async function latestAverages(study, signal) {
  const { amounts } = await study.reading();
  const ratios = amounts.filter((row) => row[1] !== "").length;
  const rows = LATEST_PERIODS.filter((periods) => periods < ratios).map((periods) =>
    study.evaluate("DEV_FACTORS", "table", signal, [["periods", periods]]).then(
      ({ value }) =>
        value
          .filter(([name]) => name === "volume")
          .map(([, ...row]) => [`latest ${periods}`, ...row]),
      () => [],
    ),
  );
  return (await Promise.all(rows)).flat();
}

/** The foot of the heat map: averages that a click selects, and the factors, which can be typed. */
export class Averages {
  /** @type {HTMLElement[]} */
  #rows = [];

  /**
   * @param {Study} study
   * @param {string[]} steps
   */
  constructor(study, steps) {
    this.study = study;
    this.steps = steps;
    this.inputs = steps.map((step, age) =>
      h("input", {
        type: "text",
        inputmode: "decimal",
        size: 4,
        autocomplete: "off",
        "aria-label": `Selected factor ${step}`,
        oninput: ({ target }) => target.setCustomValidity(""),
        onchange: ({ target }) => this.#typed(target, age),
      }),
    );
    // This row is never redrawn, so it keeps the focus and what is being typed.
    this.selected = tableRow("selected", this.inputs);
    this.selected.className = "total";
    this.element = h("tfoot", {}, this.selected);
  }

  /**
   * @param {Result["value"]} table of DEV_FACTORS, or no rows if it has failed
   * @param {Result["value"]} latest further averages, which follow its first
   */
  show(table, latest = []) {
    const rows = [...table.slice(1, 2), ...latest, ...table.slice(2)];
    const { factors } = this.study.decisions;
    const at = rows.findIndex(([name]) => name === "selected");
    const focused = document.activeElement?.getAttribute("aria-label");
    const above = rows.slice(0, at).map(([name, ...values]) =>
      tableRow(
        String(name),
        this.steps.map((_, age) => this.#average(String(name), age, values[age])),
      ),
    );
    const below = rows.slice(at + 1).map(([name, ...values]) => {
      const format = name === "pattern" ? percent : ratio;
      const cells = this.steps.map((_, age) => values[age]);
      return tableRow(
        String(name),
        cells.map((cell) => (typeof cell === "number" ? format(cell) : "")),
      );
    });
    for (const row of this.#rows) {
      row.remove();
    }
    this.#rows = [...above, ...below];
    this.selected.before(...above);
    this.selected.after(...below);
    [...this.element.querySelectorAll("button")]
      .find((button) => button.getAttribute("aria-label") === focused)
      ?.focus();
    this.inputs.forEach((input, age) => {
      const [own, used] = [factors[age], rows[at]?.[age + 1]];
      input.placeholder = typeof used === "number" ? ratio(used) : "";
      input.title = typeof used === "number" ? used.toFixed(6) : "";
      if (input !== document.activeElement) {
        input.value = typeof own === "number" ? plain(own) : display(own);
        input.setCustomValidity("");
      }
    });
  }

  /**
   * A button that selects an average. The Tab key skips it, since the factor can be typed.
   *
   * @param {string} name
   * @param {number} age
   * @param {unknown} value
   */
  #average(name, age, value) {
    if (typeof value !== "number") {
      return null;
    }
    // Excel keeps 15 digits.
    const isSelected = Math.abs(Number(this.study.decisions.factors[age]) / value - 1) < 1e-13;
    return h(
      "button",
      {
        class: "average",
        tabindex: -1,
        disabled: value <= 0,
        title: value.toFixed(6),
        "aria-label": `Select ${name} for ${this.steps[age]}`,
        "aria-pressed": String(isSelected),
        onclick: () => this.study.selectFactors(new Map([[age, isSelected ? null : value]])),
      },
      ratio(value),
    );
  }

  #typed(/** @type {HTMLInputElement} */ input, /** @type {number} */ age) {
    const text = input.value.trim();
    const factor = text ? typedFactor(text) : null;
    if (Number.isNaN(factor)) {
      input.setCustomValidity("Type a factor above 0, such as 1.05, or nothing for the estimate.");
      input.reportValidity();
    } else {
      this.study.selectFactors(new Map([[age, factor]]));
    }
  }
}

/** Without separators for thousands, so that it reads back as it is shown. */
const plain = new Intl.NumberFormat(undefined, {
  minimumFractionDigits: 3,
  maximumFractionDigits: 4,
  useGrouping: false,
}).format;

/**
 * @param {string} label
 * @param {Child[]} cells
 */
export function tableRow(label, cells) {
  return h(
    "tr",
    {},
    h("th", { scope: "row", title: MEANINGS[label] }, label),
    cells.map((cell) => h("td", {}, cell)),
  );
}
