/** @import { Option } from "../../calls/server.js" */
/** @import { Child } from "../parts/dom.js" */
/** @import { View } from "../parts/tabs.js" */
/** @import { Draft } from "../draft.js" */
import { formulaBlock } from "../blocks.js";
import { tabbed } from "../hosts/browser.js";
import { fill, h } from "../parts/dom.js";
import { field, grouped, optionControl, select, textBox } from "../parts/fields.js";
import { display } from "../parts/format.js";
import {
  card,
  done,
  hint,
  notesList,
  Panel,
  problem,
  warning,
  warningsList,
} from "../parts/panel.js";
import { resultTable } from "../parts/tables.js";

/** @type {Record<string, string>} */
const SHAPES = {
  total: "Totals",
  column: "By origin",
  row: "By period",
  parameter: "Parameters",
  block: "Tables",
};

/**
 * A form made from the catalogue, with a preview of the formula that it builds.
 *
 * @param {Draft} draft
 * @returns {View}
 */
export function formulaView(draft) {
  const { study } = draft;
  let drawn = "";
  const [preview, outcome] = [new Panel({ "aria-live": "polite" }), new Panel()];
  const [description, fields] = [hint(), h("div")];
  const action = study.host.inExcel ? "Insert formula" : "Copy result";
  const onclick = () => outcome.show((signal) => insertOrCopy(draft, signal));
  const button = h("button", { class: "primary", onclick }, action);

  const showPreview = () => preview.show((signal) => evaluateDraft(draft, signal));

  function edited() {
    drawn = JSON.stringify(draft);
    draft.noteEdit();
    outcome.clear();
    button.disabled = draft.missingData().length > 0;
    showPreview();
  }

  function redraw() {
    fill(description, draft.definition.description);
    fill(fields, dataFields(draft, edited), showField(draft, edited), optionFields(draft, edited));
    edited();
  }

  const methods = grouped(
    study.catalogue.functions.filter((each) => each.inExcel !== false),
    (each) => each.family,
    (each) => each.id,
  );
  const method = select(methods, draft.id, (id) => {
    draft.choose(id);
    refresh();
  });
  const element = h(
    "div",
    { class: "cards" },
    h("div", { class: "form" }, field("Method", method), description, fields),
    card("Preview", preview.element, h("div", { class: "actions" }, button), outcome.element),
  );

  async function refresh() {
    await draft.inherit();
    JSON.stringify(draft) === drawn ? edited() : redraw();
  }

  return { title: "Formula", element, refresh, onEdit: showPreview };
}

/**
 * @param {Draft} draft
 * @param {() => void} edited
 */
function dataFields(draft, edited) {
  const { host } = draft.study;
  return draft.definition.data.map(({ name, kind, optional, help }) => {
    const text = draft.data.get(name) ?? "";
    const onChange = (/** @type {string} */ typed) => {
      draft.data.set(name, typed);
      edited();
    };
    const placeholder = host.inExcel ? "An address or a name" : "Paste the cells";
    const control =
      kind === "value"
        ? textBox(text, optional ? "Optional" : "", onChange)
        : host.rangeControl({ name, text, placeholder, onChange });
    return field(name, control, help);
  });
}

/**
 * @param {Draft} draft
 * @param {() => void} edited
 */
function showField(draft, edited) {
  const { outputs, headline } = draft.definition;
  if (outputs.length === 0) {
    return null;
  }
  const helpFor = () => outputs.find(({ name }) => name === (draft.show || headline))?.help ?? "";
  const entries = grouped(
    outputs,
    ({ shape }) => SHAPES[shape] ?? shape,
    ({ name }) => name,
  );
  const control = select(
    [new Option(`${headline} (default)`, ""), ...entries],
    draft.show,
    (show) => {
      draft.show = show;
      element.lastElementChild?.replaceChildren(helpFor());
      edited();
    },
  );
  const element = field("show", control, helpFor() || " ");
  return element;
}

/**
 * Only the options that were asked for are shown: a function may take thirty.
 *
 * @param {Draft} draft
 * @param {() => void} edited
 */
function optionFields(draft, edited) {
  const element = h("div");

  /** @param {string} [focused] the option that was just added, or "" after one was removed */
  function redraw(focused) {
    const spare = draft.spareOptions().map((name) => new Option(name));
    const adder = select([new Option("Add an option…", ""), ...spare], "", () => {});
    adder.setAttribute("aria-label", "Option to add");
    const add = h("button", { onclick: () => adder.value && addOption(adder.value) }, "Add");
    const rows = draft.addedOptions().map(optionRow);
    fill(element, rows, spare.length > 0 && h("div", { class: "field controls" }, adder, add));
    if (focused !== undefined) {
      const input = focused ? rows.at(-1)?.querySelector("input, select, textarea") : adder;
      /** @type {HTMLElement | undefined} */ (input)?.focus();
    }
  }

  function addOption(/** @type {string} */ name) {
    draft.options.set(name, "");
    redraw(name);
  }

  /** @param {Option} option */
  function optionRow(option) {
    const { name } = option;
    const onChange = (/** @type {string} */ text) => {
      draft.options.set(name, text);
      edited();
    };
    const control = optionControl(
      option,
      draft.options.get(name) ?? "",
      onChange,
      draft.study.host,
    );
    const onclick = () => {
      draft.options.delete(name);
      redraw("");
      edited();
    };
    const remove = h("button", { class: "icon", "aria-label": `Remove ${name}`, onclick }, "×");
    return field(name, control, option.help, remove);
  }

  redraw();
  return element;
}

/**
 * @param {Draft} draft
 * @param {AbortSignal} signal
 * @returns {Promise<Child | Child[]>}
 */
async function evaluateDraft(draft, signal) {
  const missing = draft.missingData();
  if (missing.length > 0) {
    return hint(`Give ${new Intl.ListFormat("en").format(missing)} to see the result.`);
  }
  const call = await draft.toCall();
  const shown = await call.evaluate(signal).then(
    ({ value, warnings, notes }) => [
      warningsList({ warnings }),
      value.length * value[0].length === 1
        ? h("p", { class: "figure" }, display(value[0][0]))
        : resultTable(value, "Result"),
      notesList(notes),
    ],
    (failure) => [problem(failure)],
  );
  return [
    h("code", {}, call.formula(call.sources[0]?.area?.sheet)),
    draft.lacksExclusions() &&
      warning(
        "This leaves out the exclusions made under Factors. They count only as the option " +
          '"weights", for a method that takes it: insert the weights there first.',
      ),
    ...shown,
  ];
}

/**
 * Evaluates afresh, since a field may have changed with this very click.
 *
 * @param {Draft} draft
 * @param {AbortSignal} signal
 */
async function insertOrCopy(draft, signal) {
  const { host } = draft.study;
  const call = await draft.toCall();
  const { value } = await call.evaluate(signal);
  if (!host.inExcel) {
    await navigator.clipboard.writeText(tabbed(value));
    return done("Copied, unrounded.");
  }
  const area = await host.insert(formulaBlock(call, value));
  return area && done(`Inserted at ${area.address}.`);
}
