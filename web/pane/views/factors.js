/** @import { View } from "../parts/tabs.js" */
/** @import { Study } from "../study.js" */
import { weightsArea, weightsBlock } from "../blocks.js";
import { PaneCall } from "../call.js";
import { tabbed } from "../hosts/browser.js";
import { fill, h } from "../parts/dom.js";
import { count, display, percent } from "../parts/format.js";
import { card, done, hint, notesList, Panel, problem, warningsList } from "../parts/panel.js";
import { latestAverages } from "./averages.js";
import { HeatMap } from "./heat-map.js";
import { StudyOptions } from "./study-options.js";
import { tailFit } from "./tail.js";

/**
 * The link ratios of the triangle, or of the incurred one beside it.
 *
 * @param {Study} study
 * @returns {View}
 */
export function factorsView(study) {
  const measures = [study, /** @type {Study} */ (study.incurred)];
  const views = measures.map(measureView);

  function refresh() {
    views.forEach((view, k) => {
      view.element.hidden = measures[k] !== study.shown;
    });
    views[measures.indexOf(study.shown)].refresh();
  }

  const element = h("div", {}, views[0].element, views[1].element);
  return { title: "Factors", element, refresh, needsTriangle: true, byMeasure: true };
}

/**
 * One triangle's link ratios, to be chosen among while its reserve follows.
 *
 * @param {Study} study
 */
function measureView(study) {
  const tail = new Panel();
  const tailCard = card("Tail", tail.element);
  const [record, refusal] = [hint(), h("div")];
  const reserve = new Panel({ class: "card running", "aria-live": "polite" });
  const outcome = new Panel();
  const settings = new StudyOptions(study, ["average", "periods", "tail"], true);
  const [ratios, warnings, notes] = [h("div"), h("div"), h("div")];
  const reset = h("button", { onclick: () => study.includeAll() }, "Include all");
  const unselect = () =>
    study.selectFactors(
      new Map(study.decisions.factors.flatMap((factor, age) => (factor ? [[age, null]] : []))),
    );
  const estimate = h("button", { onclick: unselect }, "Clear factors");
  const action = study.host.inExcel ? "Insert weights" : "Copy weights";
  const onclick = () => outcome.show(() => exportWeights(study));
  const save = h("button", { class: "primary", onclick }, action);
  /** @type {HeatMap | undefined} */
  let map;
  let mapFor = study.decisions;

  /** Keeps the map while the triangle is the same, and with it the focus and the scrolling. */
  async function currentMap(/** @type {AbortSignal} */ signal) {
    const reading = await study.reading().catch((failure) => {
      dropMap();
      throw failure;
    });
    if (map?.reading === reading) {
      return map;
    }
    dropMap();
    if (reading.steps.length === 0) {
      throw new Error("The triangle has one age, so it has no link ratios. Select more columns.");
    }
    const { value } = await study.evaluatePlain("DEV_FACTORS", "ratios", signal);
    map = new HeatMap(study, reading, reading.order.oldestFirst(value));
    fill(ratios, map.element, legend(), record);
    return map;
  }

  function dropMap() {
    map = undefined;
    tailCard.hidden = true;
    fill(ratios);
  }

  /** @param {AbortSignal} signal */
  async function update(signal) {
    try {
      const shown = await recalculate(await currentMap(signal), signal);
      save.disabled = false;
      return shown;
    } catch (failure) {
      if (!signal.aborted) {
        save.disabled = true;
        map?.averages.show([]);
        fill(warnings);
        fill(notes);
      }
      throw failure;
    }
  }

  /**
   * @param {HeatMap} current
   * @param {AbortSignal} signal
   */
  async function recalculate(current, signal) {
    current.showChoices();
    showState();
    tail.show((own) => tailFit(study, own));
    const [averages, latest, chosen, before] = await Promise.all([
      study.evaluate("DEV_FACTORS", "table", signal),
      latestAverages(study, signal),
      study.evaluate("CL_RESERVE", "", signal),
      study.evaluatePlain("CL_RESERVE", "", signal).catch(() => undefined),
    ]);
    current.averages.show(averages.value, latest);
    fill(warnings, warningsList(chosen, averages));
    fill(notes, notesList(chosen.notes));
    return reserveWithChange(Number(chosen.value[0][0]), Number(before?.value[0][0]), study);
  }

  /** Also once the triangle is read, since a review's decisions come with it. */
  function showState() {
    const { decisions, review, isLive } = study;
    settings.refresh();
    tailCard.hidden = !map;
    save.hidden = Boolean(review);
    reset.disabled = decisions.excluded.size === 0;
    estimate.disabled = decisions.factors.length === 0;
    fill(refusal, study.refusal && problem(study.refusal));
    fill(
      record,
      "Click a ratio to exclude it. Click an average to select it, or type a factor. ",
      review && `Each choice goes into the cells of the sheet ${review.sheet}. `,
      review && !isLive && "No formula there reads them, so its figures will not follow.",
    );
  }

  function refresh() {
    // At once, or a click on one triangle's ratio could go to the next one's sheet.
    if (mapFor !== study.decisions) {
      mapFor = study.decisions;
      dropMap();
    }
    showState();
    outcome.clear();
    reserve.show(update);
  }

  const actions = h("div", { class: "actions" }, save, reset, estimate);
  const element = h(
    "div",
    {},
    reserve.element,
    settings.element,
    ratios,
    // Below the map, so that a ratio does not move away between two clicks.
    refusal,
    warnings,
    actions,
    outcome.element,
    tailCard,
    notes,
  );
  return { element, refresh };
}

/**
 * @param {number} reserve
 * @param {number} before without any judgement
 * @param {Study} study
 */
function reserveWithChange(reserve, before, study) {
  const title = study.isIncurred ? "IBNR" : "reserve";
  const change = reserve - before;
  const sign = change > 0 ? "+" : "−";
  const share = before !== 0 && ` (${sign}${percent(Math.abs(change / before))})`;
  const excluded = study.decisions.excluded.size;
  return [
    h(
      "div",
      {},
      h("h2", {}, `Chain-ladder ${title}`),
      h("p", { class: "figure", "data-reserve": reserve }, display(reserve)),
    ),
    h(
      "div",
      { class: "change" },
      Boolean(change) &&
        h("b", { title: "Against the plain chain ladder" }, sign, display(Math.abs(change)), share),
      h(
        "span",
        { class: "hint" },
        excluded ? `${count(excluded, "ratio")} excluded` : "No ratio excluded",
      ),
    ),
  ];
}

function legend() {
  return h("p", { class: "legend hint" }, "Low for its age", h("span", { class: "ramp" }), "high");
}

/** @param {Study} study */
async function exportWeights(study) {
  const { decisions, host } = study;
  const reading = await study.reading();
  const weights = study.weights(reading);
  if (!host.inExcel) {
    await navigator.clipboard.writeText(tabbed(weights));
    return done('Copied. Paste them into a sheet, and give that range as the option "weights".');
  }
  const options = await study.options();
  const area = await host.insert(
    weightsBlock(
      reading,
      study.weightsByOrigin(reading),
      (id, onSheet) => new PaneCall(id, [reading.source], "", [...options, ["weights", onSheet]]),
    ),
  );
  if (!area) {
    return null;
  }
  decisions.weightsAddress = weightsArea(area, weights).address;
  return done(`The weights, with live factors and the reserve, are in ${area.address}.`);
}
