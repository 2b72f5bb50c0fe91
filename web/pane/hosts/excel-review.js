/** A segment's sheet of a review keeps its selections in cells, under names of its own. */

/** @import { Cell } from "../../calls/server.js" */
/** @import { Ranges } from "./host.js" */
import { constant, runoffCalls } from "../formula-text.js";
import { ask } from "../parts/dialog.js";
import { count } from "../parts/format.js";
import { sheetPrefix } from "./area.js";
import { AFTER_CELL_EDIT, measure, readCells } from "./excel-read.js";

const OVERWRITE = "Overwrite";
const KEEP = "Keep it";

/** The options that a review's formulas take from cells. */
const FROM_CELLS = ["weights", "factors", "tail"];

/** @typedef {"Exclusions" | "SelectedFactors" | "Tail"} Selection */
/** @typedef {{ origins: unknown[], steps: unknown[] }} Extent of the link ratios */
/** @typedef {{ row: number, column: number, value: number | string | null }} Entry */

/**
 * The ranges of the sheet that is showing, if it is a segment's sheet of a review.
 *
 * @returns {Promise<(Ranges & { review: ReviewSheet }) | undefined>}
 */
export function activeReview() {
  return Excel.run(AFTER_CELL_EDIT, async (context) => {
    const sheet = context.workbook.worksheets.getActiveWorksheet().load("name");
    const names = await present(sheet, [
      "Triangle",
      "SelectedFactors",
      "IncurredTriangle",
      "Unpaid",
      "IBNR",
    ]);
    if (!names.has("Triangle") || !names.has("SelectedFactors")) {
      return undefined;
    }
    const review = new ReviewSheet(sheet.name, "", names.has("IBNR") && !names.has("Unpaid"));
    const { rows } = await measure(sheet.names.getItem("Triangle").getRange());
    const volumes = await numbers(sheet, ["Prior", "Premium", "LossRatio"]);
    // A prior may be left blank, and a premium may cover origins that the triangle lacks.
    const volume = (/** @type {string} */ name) =>
      volumes.get(name)?.length === rows - 1 ? review.reference(name) : "";
    return {
      review,
      triangle: review.reference("Triangle"),
      incurred: names.has("IncurredTriangle") ? review.reference("IncurredTriangle") : "",
      prior: volume("Prior"),
      premium: volume("Premium"),
      loss_ratio: volume("Premium") && volume("LossRatio"),
    };
  });
}

/**
 * Those of these names that the sheet has.
 *
 * @param {Excel.Worksheet} sheet
 * @param {string[]} names
 */
async function present(sheet, names) {
  const items = names.map((name) => sheet.names.getItemOrNullObject(name));
  await sheet.context.sync();
  return new Set(names.filter((_, k) => !items[k].isNullObject));
}

/**
 * The values of those of these names that the sheet has, and that hold nothing but numbers.
 *
 * @param {Excel.Worksheet} sheet
 * @param {string[]} names
 * @returns {Promise<Map<string, number[]>>}
 */
async function numbers(sheet, names) {
  const found = [...(await present(sheet, names))];
  const ranges = found.map((name) => sheet.names.getItem(name).getRange().load("values"));
  await sheet.context.sync();
  return new Map(
    found.flatMap((name, k) => {
      const values = ranges[k].values.flat();
      return values.every((value) => typeof value === "number") ? [[name, values]] : [];
    }),
  );
}

/** One measure's selections on such a sheet. Names are looked up at each use, as rows may move. */
export class ReviewSheet {
  /**
   * @param {string} sheet
   * @param {"" | "Incurred"} prefix
   * @param {boolean} isIncurred a review of incurred claims alone has names without a prefix
   */
  constructor(sheet, prefix, isIncurred) {
    this.sheet = sheet;
    this.prefix = prefix;
    this.isIncurred = isIncurred;
  }

  get incurred() {
    return new ReviewSheet(this.sheet, "Incurred", true);
  }

  /** The sheet's own figures by origin. */
  figures() {
    return Excel.run(AFTER_CELL_EDIT, (context) =>
      numbers(context.workbook.worksheets.getItem(this.sheet), [
        "Unpaid",
        "IBNR",
        "Ultimate",
        "Latest",
        "Occurred",
      ]),
    );
  }

  /** As a formula on any sheet refers to it. */
  reference(/** @type {string} */ name) {
    return `${sheetPrefix(this.sheet)}${this.prefix}${name}`;
  }

  /** The option weights, as the sheet's own formulas give it. */
  get weightsFormula() {
    const marks = this.reference("Exclusions");
    return `IF((${marks}="")+(${marks}=0),1,0)`;
  }

  /**
   * @param {Extent} extent
   * @returns {Promise<Record<Selection, Cell[][]>>} no rows for a name that the sheet lacks
   */
  read(extent) {
    return Excel.run(AFTER_CELL_EDIT, async (context) => {
      const cells = async (/** @type {Selection} */ name) => {
        const found = await this.#find(context, name, extent);
        return found ? (await readCells(found.range, found.area, name)).cells : [];
      };
      return {
        Exclusions: await cells("Exclusions"),
        SelectedFactors: await cells("SelectedFactors"),
        Tail: await cells("Tail"),
      };
    });
  }

  /**
   * The options that are written into the formula of the sheet's factors, such as periods.
   *
   * @returns {Promise<[string, string][] | undefined>} as typed; nothing if no formula is found
   */
  writtenOptions() {
    return Excel.run(AFTER_CELL_EDIT, async (context) => {
      const used = context.workbook.worksheets.getItem(this.sheet).getUsedRange().load("formulas");
      await context.sync();
      const [factors, tail] = ["SelectedFactors", "Tail"].map((name) => this.prefix + name);
      const call = used.formulas
        .flat()
        .filter((entry) => typeof entry === "string" && entry.includes(factors))
        .flatMap((formula) => runoffCalls(formula))
        .find(
          ({ id, args }) =>
            id === "DEV_FACTORS" &&
            [factors, tail].every((name) => args.some((text) => text.split("!").at(-1) === name)),
        );
      if (!call) {
        return undefined;
      }
      const first = call.args.length % 2 === 0 ? 2 : 1;
      return d3.range(first, call.args.length, 2).flatMap((k) => {
        const [name, value] = [constant(call.args[k]), constant(call.args[k + 1])];
        /** @type {[string, string]} */
        const pair = [String(name), typeof value === "string" ? value : call.args[k + 1]];
        return FROM_CELLS.includes(pair[0]) ? [] : [pair];
      });
    });
  }

  /**
   * Writes single cells of one name, and asks first if a formula, a remark or several entries would
   * be lost. Excel cannot undo what an add-in writes.
   *
   * @param {Selection} name
   * @param {Entry[]} entries null empties a cell
   * @param {Extent} extent
   */
  async write(name, entries, extent) {
    const fullName = this.prefix + name;
    const found = async (/** @type {Excel.RequestContext} */ context) => {
      const cells = await this.#find(context, name, extent);
      if (!cells) {
        throw new Error(
          `This sheet has no cells named ${fullName}, so it cannot keep that choice. ` +
            'A review that "runoff reserve" writes now has them, unless an option takes their place.',
        );
      }
      return cells;
    };
    const losses = await Excel.run(AFTER_CELL_EDIT, async (context) => {
      const { range, area } = await found(context);
      range.load(["formulas", "values"]);
      await context.sync();
      return entries.flatMap(({ row, column }) => {
        const [entry, value] = [range.formulas[row][column], range.values[row][column]];
        const isRemark = name === "Exclusions" && typeof value === "string" && value.length > 1;
        const content = entry === "" ? "a part of a spilled formula" : entry;
        return entry !== value || isRemark || entries.length > 1
          ? `${area.part(row, column).address} holds ${content}`
          : [];
      });
    });
    const others =
      losses.length > 1 ? `, and ${count(losses.length - 1, "other cell")} would change too` : "";
    const question = `${losses[0]}${others}. Undo will not bring it back.`;
    if (
      losses.length > 0 &&
      (await ask("Overwrite what you entered?", question, [KEEP, OVERWRITE], false)) !== OVERWRITE
    ) {
      return;
    }
    await Excel.run(AFTER_CELL_EDIT, async (context) => {
      const { range } = await found(context);
      for (const { row, column, value } of entries) {
        const cell = range.getCell(row, column);
        if (value === null) {
          cell.clear("Contents");
        } else {
          cell.formulas = [[value]];
        }
      }
      await context.sync();
    });
  }

  /**
   * A name's cells, unless it has been pointed at another sheet or no longer fits the triangle.
   *
   * @param {Excel.RequestContext} context
   * @param {Selection} name
   * @param {Extent} extent
   */
  async #find(context, name, { origins, steps }) {
    const sheet = context.workbook.worksheets.getItem(this.sheet);
    const fullName = this.prefix + name;
    if ((await present(sheet, [fullName])).size === 0) {
      return undefined;
    }
    const range = sheet.names.getItem(fullName).getRange();
    const area = await measure(range);
    if (area.sheet !== this.sheet) {
      throw new Error(
        `${this.reference(name)} refers to another sheet. The pane works on a sheet's own cells only.`,
      );
    }
    const rows = name === "Exclusions" ? origins.length : 1;
    const columns = name === "Tail" ? 1 : steps.length;
    if (area.rows !== rows || area.columns !== columns) {
      throw new Error(
        `${fullName} (${area.address}) no longer lines up with the triangle, so the pane leaves ` +
          "it alone. Remove the rows or columns that were added to it, or type in its cells.",
      );
    }
    return { range, area };
  }
}
