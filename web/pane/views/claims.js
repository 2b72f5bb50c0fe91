/** @import { Catalogue } from "../../calls/server.js" */
/** @import { View } from "../parts/tabs.js" */
import { send } from "../../calls/server.js";
import { splitCells } from "../hosts/browser.js";
import { fill, h } from "../parts/dom.js";
import { field } from "../parts/fields.js";
import { display } from "../parts/format.js";
import { card, done, folded, hint, Panel, warning } from "../parts/panel.js";

const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const HEADINGS = "headings";
const START_BYTES = 16_384;
const DATA_FILES = ".csv,.tsv,.txt,.xlsx,.xlsm,.xlsb,.xls";

/**
 * Sends a claims file to be reviewed. Each control is named as the flag of "runoff reserve" is.
 *
 * @param {Catalogue} catalogue
 * @returns {View}
 */
export function claimsView({ limits }) {
  const outcome = new Panel();
  let download = "";

  /** @param {AbortSignal} signal */
  async function review(signal) {
    const body = new FormData();
    let bytes = 0;
    for (const [name, value] of new FormData(form)) {
      if (value instanceof File ? value.name : value.trim()) {
        if (body.has(name)) {
          throw new Error(`The ${name} is both typed and chosen as a file. Give one of them.`);
        }
        body.append(name, value instanceof File ? value : value.trim());
        bytes += value instanceof File ? value.size : 0;
      }
    }
    const claims = body.get("file");
    if (!(claims instanceof File)) {
      throw new Error("Choose a claims file first.");
    }
    if (bytes > limits.workbookBytes) {
      throw new Error(
        `That is over this server's limit of ${display(limits.workbookBytes / 2 ** 20)} MB. ` +
          'Review it with "runoff reserve".',
      );
    }
    const headers = { Accept: "application/json" };
    const response = await send("reserve", { method: "POST", body, headers, signal });
    const { status, printed, workbook } = await response.json();
    const content = Uint8Array.from(atob(workbook), (byte) => byte.charCodeAt(0));
    URL.revokeObjectURL(download);
    download = URL.createObjectURL(new Blob([content], { type: XLSX }));
    const name = claims.name.replace(/(\.\w+)?$/, "-review.xlsx");
    return [
      status === "ok"
        ? done("Reviewed. Check below how the file was read.")
        : warning("Reviewed, but some rows or methods failed. The text below says which."),
      h("a", { class: "button", href: download, download: name }, `Download ${name}`),
      h("pre", { class: "printed scroller", tabindex: 0 }, printed),
    ];
  }

  const headings = h("datalist", { id: HEADINGS });
  const claimsFile = chooser("file", DATA_FILES);
  const found = hint();
  claimsFile.addEventListener("change", async () => {
    const names = await headingsOf(claimsFile.files?.[0]);
    fill(
      headings,
      names.map((name) => new Option(name)),
    );
    fill(found, names.length > 0 && `Its columns: ${names.join(", ")}.`);
  });

  const form = h(
    "form",
    {
      class: "claims",
      oninput: () => outcome.clear(),
      onsubmit(event) {
        event.preventDefault();
        outcome.show(review);
      },
    },
    field("Claims file", claimsFile),
    found,
    headings,
    hint("Name the columns to use. The origin and the development are found for you."),
    h(
      "div",
      { class: "pairs" },
      column("Segments by", "by"),
      column("Paid", "paid"),
      column("Incurred", "incurred"),
      column("Or case reserves", "case"),
      column("Premium", "premium"),
      text("Methods", "method", "The usual ones"),
    ),
    field("Previous review", chooser("previous", ".xlsx,.xlsm"), "Its selections carry over."),
    folded(
      "The liability",
      hint("What is left empty is as in the previous review, or the default."),
      h(
        "div",
        { class: "pairs" },
        text("Discount rate", "discount", "Such as 3%"),
        text("Expense ratio", "expense-ratio", "Such as 4%"),
        text("Ceded share", "ceded", "Such as 20%"),
        text("Confidence level", "level", "Such as 75%"),
        text("Or cost of capital", "cost-of-capital", "Such as 6%"),
        text("Correlation", "correlation", "Such as 0.5"),
      ),
      field("Yield curve", chooser("discount", DATA_FILES), "In place of one rate."),
      field("Correlation matrix", chooser("correlation", DATA_FILES), "In place of one number."),
    ),
    folded(
      "More settings",
      field("Premium file", chooser("premium", DATA_FILES)),
      h(
        "div",
        { class: "pairs" },
        column("Origin", "origin"),
        column("Development", "development"),
        column("One amount alone", "amount"),
        column("Reported counts", "reported-counts"),
        column("Closed counts", "closed-counts"),
        text("Valuation date", "valuation", "The latest"),
        text("Origin period", "origin-period", "year, quarter"),
        text("Development period", "development-period", "year, quarter"),
        text("Date order", "date-order", "dmy, mdy"),
        text("Decimal mark", "decimal", "point, comma"),
        text("Sheet", "sheet"),
        text("Loss ratio", "loss-ratio", "Such as 75%"),
        text("Tail", "tail", "Such as 1.05"),
        text("Incurred tail", "incurred-tail", "Such as 1.01"),
      ),
      checkbox("The amounts are totals to date", "cumulative"),
      checkbox("The amounts are each period's", "incremental"),
      checkbox("Plain values, for a reader without the add-in", "values"),
    ),
    h("div", { class: "actions" }, h("button", { class: "primary" }, "Make the review")),
  );
  const about = 'You get the workbook that "runoff reserve" writes, and the server keeps nothing.';
  const element = h(
    "div",
    {},
    card("Review a claims file", h("p", {}, about), form, outcome.element),
  );
  return { title: "Claims", element, refresh() {} };
}

/** The first line of a text file, if it looks like headings. Only the server reads a workbook. */
async function headingsOf(/** @type {File | undefined} */ file) {
  const start = file && !/\.xls.?$/i.test(file.name) ? await file.slice(0, START_BYTES).text() : "";
  const [first = []] = splitCells(start);
  const isHeading = (/** @type {string} */ cell) => /\p{L}/u.test(cell) && !cell.includes("\uFFFD");
  return first.length > 1 && first.every(isHeading) ? first.map((cell) => cell.trim()) : [];
}

function column(/** @type {string} */ label, /** @type {string} */ name) {
  return field(label, h("input", { type: "text", name, list: HEADINGS, spellcheck: "false" }));
}

function checkbox(/** @type {string} */ label, /** @type {string} */ name) {
  return h(
    "label",
    { class: "check" },
    h("input", { type: "checkbox", name, value: "true" }),
    label,
  );
}

function chooser(/** @type {string} */ name, /** @type {string} */ accept) {
  return h("input", { type: "file", name, accept });
}

function text(/** @type {string} */ label, /** @type {string} */ name, placeholder = "") {
  return field(label, h("input", { type: "text", name, placeholder, spellcheck: "false" }));
}
