/** @import { Cell } from "../calls/server.js" */
/** @import { Selection } from "./hosts/excel-review.js" */
/** @import { Reading } from "./study.js" */
import { constant } from "./formula-text.js";

/** What the user has decided about one triangle. */
export class Decisions {
  /** @type {Map<string, string>} options as typed */
  options = new Map();
  /** @type {Set<string>} link ratios, as "origin,age" */
  excluded = new Set();
  /** The size of the triangle in which they were excluded. */
  shape = "";
  /** Where the present exclusions were written, if they were. */
  weightsAddress = "";
  prior = "";
  premium = "";
  loss_ratio = "";
  incurred = "";

  /** @param {{ options: [string, string][], excluded: string[] }} saved */
  static from({ options, excluded, ...rest }) {
    return Object.assign(new Decisions(), rest, {
      options: new Map(options),
      excluded: new Set(excluded),
    });
  }

  /** @returns {object} */
  toJSON() {
    return { ...this, options: [...this.options], excluded: [...this.excluded] };
  }

  setOption(/** @type {string} */ name, /** @type {string} */ text) {
    text ? this.options.set(name, text) : this.options.delete(name);
  }

  /**
   * The selected factors by age; null keeps the estimate. They are kept as the option factors, in
   * which Excel's array constants allow no blank, so empty text stands for one.
   *
   * @returns {Cell[]}
   */
  get factors() {
    const rows = constant(this.options.get("factors") ?? "");
    return Array.isArray(rows) ? rows[0].map((cell) => (cell === "" ? null : cell)) : [];
  }

  set factors(cells) {
    const isAny = cells.some((cell) => !isBlank(cell));
    this.setOption("factors", isAny ? `{${cells.map(written).join(",")}}` : "");
  }

  /**
   * Takes over a review's selections.
   *
   * @param {Record<Selection, Cell[][]>} cells
   * @param {Reading} reading
   * @returns {boolean} true if they differ from those before
   */
  adopt({ Exclusions, SelectedFactors, Tail }, { order, steps }) {
    const before = JSON.stringify(this);
    this.excluded = new Set(
      order.places.flatMap((row, origin) =>
        steps.flatMap((_, age) => (isBlank(Exclusions[row]?.[age]) ? [] : `${origin},${age}`)),
      ),
    );
    this.factors = steps.map((_, age) => SelectedFactors[0]?.[age] ?? null);
    const tail = Tail[0]?.[0];
    const text = tail && typeof tail === "object" ? tail.error : String(tail);
    this.setOption("tail", isBlank(tail) || tail === 1 ? "" : text);
    return JSON.stringify(this) !== before;
  }

  /** Forgets the exclusions and factors if the triangle's size has changed, as they go by position. */
  fitTo(/** @type {string} */ shape) {
    if (this.shape !== shape) {
      Object.assign(this, { shape, excluded: new Set(), weightsAddress: "", factors: [] });
    }
  }
}

/** A selection's cell that is empty or 0 changes nothing. */
function isBlank(/** @type {Cell | undefined} */ cell) {
  return cell === undefined || cell === null || cell === "" || cell === 0;
}

/** @param {Cell} cell */
function written(cell) {
  if (isBlank(cell) || typeof cell === "number") {
    return String(cell || '""');
  }
  return typeof cell === "object" ? cell?.error : `"${String(cell).replaceAll('"', '""')}"`;
}

/** A factor as it is typed, with a decimal point or comma. NaN unless it is above 0. */
export function typedFactor(/** @type {string} */ text) {
  return (/^\d*[.,]?\d*$/.test(text) && Number(text.replace(",", "."))) || Number.NaN;
}
