/** @import { View } from "../parts/tabs.js" */
/** @import { Study } from "../study.js" */
import { fill, h } from "../parts/dom.js";
import { field, switcher } from "../parts/fields.js";
import { link, Panel } from "../parts/panel.js";
import { sheetFigures } from "./sheet-figures.js";

/**
 * Which triangle the pane is looking at: its address in Excel, and elsewhere the box to paste it in.
 *
 * @param {Study} study
 * @param {{ addSample: () => void, addIncurred: () => void }} actions
 */
export function sourceBar(study, { addSample, addIncurred }) {
  const { host } = study;

  const add = link("Add incurred", addIncurred);
  const remove = link("Remove incurred", () => {
    study.showsIncurred = false;
    study.setRange("incurred", "");
  });
  const [sample, clear] = [link("Sample", addSample), link("Clear", () => study.clear())];
  const links = h("div", { class: "links" }, add, remove, sample, clear);
  const measures = switcher("Measure", ["Paid", "Incurred"], (k) => study.showIncurred(k === 1));
  const figures = new Panel();
  const place = h("div");
  const element = h(
    "div",
    {},
    host.inExcel ? [place, figures.element, measures.element] : [measures.element, place],
  );
  /** @type {{ measure: Study, text: string } | undefined} */
  let drawn;

  /** @param {Study} measure */
  function pasteBox(measure) {
    const box = host.rangeControl({
      name: "triangle",
      text: measure.text,
      placeholder: "Copy it from a spreadsheet or a CSV file, with its labels if you like.",
      onChange(text) {
        drawn = { measure, text };
        if (isCorrection(measure.text, text)) {
          measure.remember(text, measure.decisions);
        }
        measure === study ? study.open({ triangle: text }) : study.setRange("incurred", text);
      },
    });
    const label = measure === study ? "Paste a triangle" : "Paste the incurred";
    return h("div", { class: "paste" }, field(label, box), links);
  }

  /** @param {Study} measure */
  function address({ text }) {
    const name = study.review ? `Review of ${study.review.sheet}` : text;
    return h("div", { class: "source" }, h("span", { class: "address", title: text }, name), links);
  }

  function showFigures() {
    figures.show(async () => study.review && sheetFigures(study, study.review));
  }

  study.addEventListener("edit", showFigures);
  return {
    element,
    /** @param {View} view */
    refresh(view) {
      const measure = view.byMeasure ? study.shown : study;
      const hasIncurred = Boolean(study.decisions.incurred) || measure !== study;
      element.hidden = !view.needsTriangle || (host.inExcel && !study.text);
      links.hidden = !study.text || Boolean(study.review);
      add.hidden = hasIncurred;
      remove.hidden = measure === study;
      sample.hidden = measure !== study;
      clear.hidden = measure !== study || host.inExcel;
      measures.element.hidden = !view.byMeasure || !hasIncurred;
      measures.show(Number(study.showsIncurred));
      showFigures();
      if (drawn?.measure !== measure || drawn?.text !== measure.text) {
        drawn = { measure, text: measure.text };
        fill(place, host.inExcel ? address(measure) : pasteBox(measure));
      }
    },
  };
}

/** With most of its lines unchanged it is the same triangle, and keeps the choices made on it. */
function isCorrection(/** @type {string} */ before, /** @type {string} */ after) {
  const lines = (/** @type {string} */ text) => text.split(/\r?\n/).filter((line) => line.trim());
  return 2 * d3.intersection(lines(before), lines(after)).size > lines(before).length;
}
