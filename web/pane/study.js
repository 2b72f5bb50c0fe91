/** The triangle that the pane is looking at, and what the user has decided about it. */

/** @import { Catalogue, Cell, Definition, Result } from "../calls/server.js" */
/** @import { Value } from "./call.js" */
/** @import { Host, Ranges, Source } from "./hosts/host.js" */
/** @import { Entry, ReviewSheet, Selection } from "./hosts/excel-review.js" */
import { PaneCall, readValue } from "./call.js";
import { Decisions, typedFactor } from "./decisions.js";
import { OriginOrder } from "./origin-order.js";
import { count } from "./parts/format.js";

/** The options that say how the cells are to be read, as opposed to judgements about them. */
export const READING_OPTIONS = ["incremental", "labels", "ages_per_origin", "decimal"];

/** @typedef {"prior" | "premium" | "loss_ratio" | "incurred"} RangeName */

/**
 * The triangle as the server understood it.
 *
 * @typedef {object} Reading
 * @property {Source} source
 * @property {OriginOrder} order
 * @property {string[]} origins oldest first
 * @property {string[]} ages
 * @property {string[]} steps from each age to the next: "12–24"
 * @property {Result["value"]} amounts cumulative; "" is the future and "NA" a hole
 */

/** Fires "change" when the triangle or a decision changes, and "edit" when other cells may have. */
export class Study extends EventTarget {
  /** The triangle's address or pasted cells; empty if there is none yet. */
  text = "";
  decisions = new Decisions();
  /** @type {ReviewSheet | undefined} on a review, the cells that hold the decisions */
  review;
  /** False if a review's sheet has no formula that reads its selections. */
  isLive = true;
  /** Why the last choice could not be written to the review. */
  refusal = "";
  /** @type {Study | undefined} the incurred triangle beside this one */
  incurred;
  /** True while the incurred triangle is the one in view, or is being asked for. */
  showsIncurred = false;
  /** @type {Study | undefined} */
  #paid;
  /** @type {Map<string, Decisions>} by triangle, so that a stray selection loses nothing */
  #remembered = new Map();
  /** @type {Promise<unknown>} */
  #writing = Promise.resolve();
  /** @type {Promise<Reading> | undefined} */
  #reading;
  #work = new AbortController();

  /**
   * @param {Host} host
   * @param {Catalogue} catalogue
   * @param {Study} [paid] makes this the study of its incurred triangle, which is read as it is
   */
  constructor(host, catalogue, paid) {
    super();
    this.host = host;
    this.catalogue = catalogue;
    this.#paid = paid;
    this.incurred = paid ? undefined : new Study(host, catalogue, this);
  }

  /** @returns {Study} the measure that is in view */
  get shown() {
    return (this.showsIncurred && this.incurred) || this;
  }

  /** @returns {boolean} true if what is still to develop is IBNR, and not the whole reserve */
  get isIncurred() {
    return Boolean(this.#paid || this.review?.isIncurred);
  }

  showIncurred(/** @type {boolean} */ wanted) {
    this.showsIncurred = wanted;
    this.#changed();
  }

  /** @param {Partial<Ranges> & { triangle: string, review?: ReviewSheet }} ranges */
  open({ triangle, review, ...others }) {
    this.text = triangle;
    this.review = review;
    this.refusal = "";
    this.decisions = Object.assign(this.#remembered.get(triangle) ?? new Decisions(), others);
    this.remember(triangle, this.decisions);
    this.showsIncurred &&= Boolean(this.decisions.incurred);
    this.reread();
  }

  remember(/** @type {string} */ triangle, /** @type {Decisions} */ decisions) {
    this.#remembered.set(triangle, decisions);
  }

  /** Forgets every triangle and decision. */
  clear() {
    this.#remembered.clear();
    this.open({ triangle: "" });
    this.incurred?.clear();
    this.dispatchEvent(new Event("clear"));
  }

  setRange(/** @type {RangeName} */ name, /** @type {string} */ text) {
    this.decisions[name] = text;
    name === "incurred" ? this.#openIncurred() : this.#changed();
  }

  /**
   * Those of these ranges that have been given, as options.
   *
   * @param {RangeName[]} names
   */
  async ranges(...names) {
    /** @type {[string, Value][]} */
    const pairs = [];
    for (const name of names.filter((each) => this.decisions[each])) {
      const form = { name, range: true };
      pairs.push([
        name,
        await readValue(this.host, form, this.decisions[name], name !== "incurred"),
      ]);
    }
    return pairs;
  }

  reread() {
    this.#dropReading();
    this.incurred ? this.#openIncurred() : this.#changed();
  }

  /** Follows an edit to the workbook that has touched a triangle, or a review's selections. */
  async noticeEdit() {
    const touched = await Promise.all([
      this.#followEdit(),
      this.incurred ? this.incurred.#followEdit() : false,
    ]);
    this.dispatchEvent(new Event(touched.includes(true) ? "change" : "edit"));
  }

  /** The same object until the cells, or the way to read them, change. */
  reading() {
    const { signal } = this.#work;
    this.#reading ??= this.#read(signal).catch((failure) => {
      if (failure.temporary && !signal.aborted) {
        this.#reading = undefined;
      }
      throw failure;
    });
    return this.#reading;
  }

  async setOption(/** @type {string} */ name, /** @type {string} */ text) {
    if (this.review && name === "tail") {
      return this.#write("Tail", () => [{ row: 0, column: 0, value: this.#tailEntry(text) }]);
    }
    this.decisions.setOption(name, text);
    READING_OPTIONS.includes(name) ? this.reread() : this.#changed();
  }

  isExcluded(/** @type {number} */ origin, /** @type {number} */ age) {
    return this.decisions.excluded.has(`${origin},${age}`);
  }

  toggle(/** @type {number} */ origin, /** @type {number} */ age) {
    return this.#exclude((excluded) => [{ origin, age, isOut: !excluded.has(`${origin},${age}`) }]);
  }

  includeAll() {
    return this.#exclude((excluded) =>
      [...excluded].map((key) => {
        const [origin, age] = key.split(",").map(Number);
        return { origin, age, isOut: false };
      }),
    );
  }

  /** @param {Map<number, number | null>} byAge null goes back to the estimate */
  async selectFactors(byAge) {
    if (this.review) {
      return this.#write("SelectedFactors", () =>
        [...byAge].map(([column, value]) => ({ row: 0, column, value })),
      );
    }
    const { steps } = await this.reading();
    const { factors } = this.decisions;
    this.decisions.factors = steps.map(
      (_, age) => (byAge.has(age) ? byAge.get(age) : factors[age]) ?? null,
    );
    this.#changed();
  }

  /** The exclusions as a 0 or 1 for each link ratio, oldest origin first. */
  weightsByOrigin(/** @type {Reading} */ { origins, steps }) {
    return origins.map((_, origin) =>
      steps.map((_, age) => (this.isExcluded(origin, age) ? 0 : 1)),
    );
  }

  /** The same, as the option weights takes them. */
  weights(/** @type {Reading} */ reading) {
    return reading.order.asInRange(this.weightsByOrigin(reading));
  }

  definition(/** @type {string} */ id) {
    return /** @type {Definition} */ (this.catalogue.functions.find((each) => each.id === id));
  }

  /** The options that have been set; those of reading only, or the judgements too. */
  async options(withJudgements = true) {
    const { options } = this.definition("CL_RESERVE");
    /** @type {[string, Value][]} */
    const pairs = [];
    for (const option of options) {
      const isReading = READING_OPTIONS.includes(option.name);
      const text = ((isReading && this.#paid) || this).decisions.options.get(option.name);
      if (text && (withJudgements || isReading)) {
        pairs.push([option.name, await readValue(this.host, option, text)]);
      }
    }
    return pairs;
  }

  /**
   * A function of the triangle, under those of the user's choices that it takes.
   *
   * @param {string} id
   * @param {string} show
   * @param {AbortSignal} signal
   * @param {[string, Value][]} more further options, which go before the user's
   * @returns {Promise<Result & { ignored: string[] }>} with the choices that it does not take
   */
  async evaluate(id, show, signal, more = []) {
    const reading = await this.reading();
    const chosen = await this.options();
    if (this.decisions.excluded.size > 0) {
      chosen.push(["weights", { cells: this.weights(reading) }]);
    }
    const takes = new Set(this.definition(id).options.map(({ name }) => name));
    const taken = chosen.filter(([name]) => takes.has(name) && !new Map(more).has(name));
    const result = await new PaneCall(id, [reading.source], show, [...taken, ...more]).evaluate(
      signal,
    );
    return { ...result, ignored: chosen.map(([name]) => name).filter((name) => !takes.has(name)) };
  }

  /**
   * A function of the triangle as it is read, without any judgement.
   *
   * @param {string} id
   * @param {string} show
   * @param {AbortSignal} signal
   */
  async evaluatePlain(id, show, signal) {
    const { source } = await this.reading();
    return new PaneCall(id, [source], show, await this.options(false)).evaluate(signal);
  }

  /** The sum of the latest diagonal. */
  async latestTotal() {
    const { amounts } = await this.reading();
    return d3.sum(amounts, (row) => row.filter((amount) => typeof amount === "number").at(-1));
  }

  /** The user's judgements in a few words each. */
  judgements() {
    const { options, excluded, factors } = this.decisions;
    return [
      ...[...options]
        .filter(([name]) => !READING_OPTIONS.includes(name))
        .map(([name, text]) =>
          name === "factors"
            ? `${count(factors.filter(Boolean).length, "factor")} selected`
            : `${name} ${text}`,
        ),
      ...(excluded.size > 0 ? [`${count(excluded.size, "ratio")} excluded`] : []),
    ];
  }

  /** @returns {Promise<Reading>} */
  async #read(/** @type {AbortSignal} */ signal) {
    const { decisions, review } = this;
    const source = await this.host.read(this.text, this.#paid ? "incurred" : "triangle");
    if (review) {
      const written = await review.writtenOptions();
      decisions.options = new Map(written);
      this.isLive = Boolean(written);
    }
    const options = await this.options(false);
    const ask = async (/** @type {string} */ id, /** @type {string} */ show) =>
      (await new PaneCall(id, [source], show, options).evaluate(signal)).value;
    const [[header, ...rows], latest, calendar] = await Promise.all([
      ask("CUMULATIVE", "table"),
      ask("LATEST", ""),
      ask("CHECK", "calendar"),
    ]);
    if (!signal.aborted) {
      decisions.fitTo(`${rows.length} × ${header.length}`);
    }
    const paid = await this.#paid?.reading().catch(() => undefined);
    const ages = orBorrowed(header.slice(1).map(String), paid?.ages);
    const reading = {
      source,
      order: new OriginOrder(latest, calendar),
      origins: orBorrowed(
        asShown(
          rows.map(([origin]) => origin),
          source,
        ),
        paid?.origins,
      ),
      ages,
      steps: d3.pairs(ages, (from, to) => `${from}–${to}`),
      amounts: rows.map((row) => row.slice(1)),
    };
    if (review) {
      decisions.adopt(await review.read(reading), reading);
    }
    return reading;
  }

  /** @returns {Promise<boolean>} true if the edit has changed what the study shows */
  async #followEdit() {
    const { decisions, review } = this;
    const [before, now] = await Promise.all([
      this.#reading?.catch(() => undefined),
      this.text && this.host.read(this.text, "triangle").then(({ cells }) => cells, String),
    ]);
    const isEdited = JSON.stringify(before?.source.cells) !== JSON.stringify(now);
    // Selections that can no longer be read are read again, to show why.
    const cells = before && (await review?.read(before).catch(() => null));
    if (this.#reading && (isEdited || cells === null)) {
      this.#dropReading();
      return true;
    }
    return Boolean(before && cells && decisions.adopt(cells, before));
  }

  #dropReading() {
    this.#work.abort();
    this.#work = new AbortController();
    this.#reading = undefined;
  }

  #openIncurred() {
    const { incurred } = this.decisions;
    const isOwn = incurred === this.review?.incurred.reference("Triangle");
    this.incurred?.open({ triangle: incurred, review: isOwn ? this.review?.incurred : undefined });
  }

  /** @param {(excluded: Set<string>) => { origin: number, age: number, isOut: boolean }[]} changes */
  async #exclude(changes) {
    const { decisions } = this;
    if (this.review) {
      return this.#write("Exclusions", ({ order }) =>
        changes(decisions.excluded).map(({ origin, age, isOut }) => ({
          row: order.places[origin],
          column: age,
          value: isOut ? 1 : null,
        })),
      );
    }
    const { excluded } = decisions;
    for (const { origin, age, isOut } of changes(excluded)) {
      isOut ? excluded.add(`${origin},${age}`) : excluded.delete(`${origin},${age}`);
    }
    this.decisions.weightsAddress = "";
    this.#changed();
  }

  /**
   * Writes to the review, after any earlier click, and takes the decisions from what it then holds.
   * It goes to the sheet on which the choice was made, even if the user has moved on meanwhile.
   *
   * @param {Selection} name
   * @param {(reading: Reading) => Entry[]} entries
   */
  #write(name, entries) {
    const { review, decisions } = this;
    const read = this.reading();
    this.#writing = this.#writing.then(async () => {
      try {
        const reading = await read;
        if (!review) {
          return;
        }
        await review.write(name, entries(reading), reading);
        decisions.adopt(await review.read(reading), reading);
        this.refusal = "";
      } catch (failure) {
        this.refusal = /** @type {Error} */ (failure).message;
      }
      this.#changed();
    });
    return this.#writing;
  }

  /** Only a number or a curve's name reaches the cell, so nothing typed here becomes a formula. */
  #tailEntry(/** @type {string} */ text) {
    const curves = this.definition("CL_RESERVE").options.find(({ name }) => name === "tail")?.words;
    const entry = curves?.includes(text.toLowerCase())
      ? text.toLowerCase()
      : typedFactor(text || "1");
    if (!entry) {
      throw new Error(`The tail must be a factor such as 1.05, or one of ${curves?.join(", ")}.`);
    }
    return entry;
  }

  #changed() {
    (this.#paid ?? this).dispatchEvent(new Event("change"));
  }
}

/**
 * A triangle without labels is numbered from 1, unless the one beside it has as many labels.
 *
 * @param {string[]} labels
 * @param {string[]} [beside]
 */
function orBorrowed(labels, beside) {
  const isNumbered = labels.every((label, k) => label === String(k + 1));
  return isNumbered && beside?.length === labels.length ? beside : labels;
}

/**
 * Origins as the sheet shows them: a date is a mere number until Excel formats it.
 *
 * @param {Cell[]} labels
 * @param {Source} source
 */
function asShown(labels, { cells, texts = [] }) {
  const lines = [...d3.transpose(cells), ...cells];
  const at = lines.findIndex((line) => {
    const values = new Set(line);
    return labels.every((label) => values.has(label));
  });
  const shownLine = [...d3.transpose(texts), ...texts][at];
  const shown = new Map(lines[at]?.map((value, k) => [value, shownLine?.[k]]));
  return labels.map((label) => String(shown.get(label) ?? label));
}
