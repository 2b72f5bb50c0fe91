/** @import { Result } from "../../calls/server.js" */
/** @import { Child } from "./dom.js" */
import { fill, h } from "./dom.js";

/** A part of the page that is filled from the server. Newer work cancels older. */
export class Panel {
  #work = new AbortController();

  /** @param {Record<string, string>} [attributes] */
  constructor(attributes = {}) {
    this.element = h("div", { "data-panel": true, ...attributes });
  }

  /**
   * Shows what the work gives, or why it failed.
   *
   * @param {(signal: AbortSignal) => Promise<Child | Child[]>} work
   * @returns {Promise<boolean>} false if it failed
   */
  async show(work) {
    this.#work.abort();
    this.#work = new AbortController();
    const { signal } = this.#work;
    this.element.setAttribute("aria-busy", "true");
    let succeeded = true;
    const content = await work(signal).catch((failure) => {
      succeeded = false;
      const retry = link("Try again", () => this.show(work));
      return problem(failure, failure.temporary && retry);
    });
    if (signal.aborted) {
      return true;
    }
    fill(this.element, content).removeAttribute("aria-busy");
    return succeeded;
  }

  get isBusy() {
    return this.element.hasAttribute("aria-busy");
  }

  clear() {
    return this.show(async () => null);
  }
}

/**
 * @param {unknown} failure
 * @param {Child} [remedy]
 */
export function problem(failure, remedy) {
  const message = failure instanceof Error ? failure.message : String(failure);
  return h("p", { class: "message problem", role: "alert" }, message, remedy);
}

export function done(/** @type {string} */ message) {
  return h("p", { class: "message done", role: "status" }, message);
}

export function hint(/** @type {Child[]} */ ...content) {
  return h("p", { class: "hint" }, content);
}

/** A button that looks like a link. */
export function link(/** @type {string} */ text, /** @type {() => unknown} */ onclick) {
  return h("button", { class: "link", onclick }, text);
}

export function warning(/** @type {Child[]} */ ...content) {
  return h("p", { class: "message warning" }, content);
}

/** Why results need care. Several results of one triangle often share a warning. */
export function warningsList(/** @type {(Pick<Result, "warnings"> | undefined)[]} */ ...results) {
  const warnings = new Set(results.flatMap((result) => result?.warnings ?? []));
  const items = [...warnings].map((text) => h("li", { class: "message warning" }, text));
  return items.length > 0 && h("ul", { class: "warnings", "aria-label": "Warnings" }, items);
}

/** What was assumed, excluded or replaced to get a result. */
export function notesList(/** @type {string[]} */ notes) {
  const items = [...new Set(notes)].map((note) => h("li", {}, note));
  return items.length > 0 && h("ul", { class: "notes", "aria-label": "Notes" }, items);
}

/**
 * @param {string} title
 * @param {...(Child | Child[])} content
 */
export function card(title, ...content) {
  return h("section", { class: "card", "aria-label": title }, h("h2", {}, title), ...content);
}

/**
 * @param {string} title
 * @param {...(Child | Child[])} content
 */
export function folded(title, ...content) {
  return h("details", {}, h("summary", {}, title), ...content);
}
