/** The Runoff server that this page came from: its address, its token and its refusals. */

/** @typedef {number | string | boolean | null | { error: string }} Cell */
/** @typedef {Cell | Cell[][]} Argument */

/**
 * @typedef {object} Result
 * @property {(number | string | boolean)[][]} value
 * @property {string[]} warnings why the result needs care
 * @property {string[]} notes what else was assumed, excluded or replaced
 */

/**
 * @typedef {object} Option
 * @property {string} name
 * @property {string} help
 * @property {string} values every form of the value, in one phrase
 * @property {string} default
 * @property {boolean} flag
 * @property {string[]} words
 * @property {boolean} number
 * @property {boolean} range
 * @property {number} firstNumber above 0 for a numbered option, such as prior1, prior2, …
 */

/**
 * @typedef {object} Definition
 * @property {string} id
 * @property {string} family
 * @property {boolean} [inExcel] false if Office disallows its name
 * @property {string} description
 * @property {string} headline
 * @property {{ name: string, kind: string, optional: boolean, help: string }[]} data
 * @property {Option[]} options
 * @property {{ name: string, shape: string, help: string }[]} outputs
 */

/**
 * @typedef {object} Catalogue
 * @property {string} version
 * @property {boolean} tokenRequired
 * @property {Record<"callsPerRequest" | "bodyBytes" | "requestSeconds" | "workbookBytes", number>} limits
 * @property {{ name: string, description: string, rows: Cell[][] }[]} samples
 * @property {Definition[]} functions
 */

/** The time allowed for what the server answers without calculating. */
const QUICK_SECONDS = 10;

const ATTEMPTS = 3;
const LONGEST_PAUSE_SECONDS = 5;

/** A call or request that has no result. The message says what to do about it. */
export class Failure extends Error {
  /**
   * @param {string} message
   * @param {object} [details]
   * @param {string} [details.code] the cell's error
   * @param {number} [details.status] of the HTTP answer
   * @param {boolean} [details.temporary] the same call may succeed later
   * @param {number} [details.retrySeconds] when to send it again unasked
   */
  constructor(message, { code = "#N/A", status, temporary = false, retrySeconds } = {}) {
    super(message);
    this.code = code;
    this.status = status;
    this.temporary = temporary;
    this.retrySeconds = retrySeconds;
  }
}

/** Fires "refused" whenever the server asks for a token. */
export const access = new EventTarget();

/** Stands in for the browser's storage where that is switched off. */
const remembered = new Map();

/** Office on the web wants stored data kept apart by the site that embeds the add-in. */
function storageKey(/** @type {string} */ name) {
  return `${globalThis.Office?.context?.partitionKey ?? ""}runoff.${name}`;
}

function remember(/** @type {string} */ name, /** @type {string} */ value) {
  try {
    localStorage.setItem(storageKey(name), value);
  } catch {
    remembered.set(name, value);
  }
}

/** @returns {string | null} */
function recall(/** @type {string} */ name) {
  try {
    return remembered.get(name) ?? localStorage.getItem(storageKey(name));
  } catch {
    return null;
  }
}

export function setToken(/** @type {string} */ token) {
  remember("token", token);
}

export function hasToken() {
  return Boolean(recall("token"));
}

export function unreachable() {
  const cure = ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname)
    ? 'Start Runoff from the Start menu, or with "runoff start" or "runoff serve".'
    : "Check your connection, or ask whoever runs the server.";
  return new Failure(`The Runoff server at ${location.host} cannot be reached. ${cure}`, {
    temporary: true,
    retrySeconds: 0.25,
  });
}

/**
 * Pauses before another attempt, if the failure allows one.
 *
 * @param {Failure} failure
 * @param {number} attempt the one that failed, from 1
 * @returns {Promise<boolean>} false if it is final
 */
export async function mayRetry({ retrySeconds }, attempt) {
  if (!retrySeconds || attempt >= ATTEMPTS) {
    return false;
  }
  const pause = Math.min(retrySeconds * attempt, LONGEST_PAUSE_SECONDS);
  return new Promise((resume) => setTimeout(resume, pause * 1000, true));
}

/**
 * The server's answer, if it is a success.
 *
 * @param {string} route relative to api/v1/
 * @param {RequestInit & { headers?: Record<string, string> }} request
 * @throws {Failure} otherwise
 */
export async function send(route, request) {
  const token = recall("token");
  const headers = { ...request.headers, ...(token && { Authorization: `Bearer ${token}` }) };
  const response = await fetch(`api/v1/${route}`, { ...request, headers }).catch(() => {
    throw unreachable();
  });
  if (!response.ok) {
    throw await refusal(response);
  }
  return response;
}

/** @param {Response} response */
async function refusal(response) {
  const { status } = response;
  if (status === 401) {
    access.dispatchEvent(new Event("refused"));
    return new Failure("The Runoff server needs its access token. Enter it in the Runoff pane.", {
      status,
      temporary: true,
    });
  }
  if (status === 503 || status === 429) {
    const retrySeconds = Number(response.headers.get("Retry-After")) || 1;
    return new Failure("The Runoff server is busy. Wait a moment.", {
      temporary: true,
      retrySeconds,
    });
  }
  if (status === 502 || status === 504) {
    return unreachable();
  }
  const body = await response.json().catch(() => null);
  return new Failure(
    body?.error?.message ??
      `The server at ${location.host} refused the request with HTTP ${status}. ` +
        "Ask whoever runs it to check its address and proxy.",
    { status },
  );
}

/** @type {Promise<Catalogue> | undefined} */
let loading;

/** After an outage: the server that comes back may be of another version, or have other limits. */
export function forgetCatalogue() {
  loading = undefined;
}

/** The server's functions and limits. A failure is not kept, so the next caller tries again. */
export function catalogue() {
  loading ??= fetchCatalogue().catch((failure) => {
    loading = undefined;
    throw failure;
  });
  return loading;
}

/** @returns {Promise<Catalogue>} */
async function fetchCatalogue(attempt = 1) {
  try {
    return await (await send("catalogue", { signal: quickTimeout() })).json();
  } catch (thrown) {
    const failure = thrown instanceof Failure ? thrown : unreachable();
    if (await mayRetry(failure, attempt)) {
      return fetchCatalogue(attempt + 1);
    }
    throw failure;
  }
}

export function isAlive() {
  return fetch("healthz", { signal: quickTimeout(), cache: "no-store" }).then(
    (response) => response.ok,
    () => false,
  );
}

/** AbortSignal.timeout, which Excel for Mac lacks before Safari 16. */
function quickTimeout() {
  const timeout = new AbortController();
  setTimeout(() => timeout.abort(), QUICK_SECONDS * 1000);
  return timeout.signal;
}
