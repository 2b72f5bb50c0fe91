/** @import { Value } from "../call.js" */
/** @import { Study } from "../study.js" */
import { tailChart } from "../charts/tail.js";
import { h } from "../parts/dom.js";
import { display } from "../parts/format.js";
import { hint } from "../parts/panel.js";

/** The curve is drawn for so many periods after the last age. */
const BEYOND = 4;

/**
 * The chosen tail curve through the selected factors, over a button for each curve with its tail.
 *
 * @param {Study} study
 * @param {AbortSignal} signal
 */
export async function tailFit(study, signal) {
  const { ages } = await study.reading();
  const { options } = study.definition("DEV_FACTORS");
  const curves = options.find(({ name }) => name === "tail")?.words ?? [];
  const chosen = study.decisions.options.get("tail")?.toLowerCase() ?? "";
  const drawn = curves.includes(chosen) ? chosen : curves[0];
  /** A curve that cannot be fitted is left out. If it is the chosen one, the reserve says why. */
  const row = (/** @type {string} */ show, /** @type {[string, Value][]} */ ...more) =>
    study.evaluate("DEV_FACTORS", show, signal, more).then(
      ({ value }) => value.flat().map(Number),
      () => [],
    );
  const [selected, within, tails, growing] = await Promise.all([
    row("factors"),
    row("factors", ["tail", drawn], ["tail_from", ages[0]]),
    Promise.all(curves.map((curve) => row("tail", ["tail", curve]))),
    Promise.all(d3.range(BEYOND).map((k) => row("tail", ["tail", drawn], ["tail_periods", k + 1]))),
  ]);
  const curve = [
    ...selected.map((_, age) => within[age] ?? Number.NaN),
    ...growing.map(([tail], k) => tail / (growing[k - 1]?.[0] ?? 1)),
  ];
  const labels = curve.map((_, age) => ages[age] ?? `+${age - ages.length + 1}`);
  const buttons = curves.map((name, k) =>
    h(
      "button",
      {
        "aria-pressed": String(name === chosen),
        disabled: tails[k].length === 0 && name !== chosen,
        onclick: () => study.setOption("tail", name === chosen ? "" : name),
      },
      `${name.replace("_", " ")} `,
      h("b", {}, tails[k].length > 0 ? display(tails[k][0], 4) : "no fit"),
    ),
  );
  return [
    hint("The development after the last age. Click a curve to use it."),
    selected.length > 0 && tailChart(labels, selected, curve, drawn),
    h("div", { class: "curves" }, buttons),
  ];
}
