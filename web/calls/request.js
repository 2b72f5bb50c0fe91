/** One request to the server, whose calls are settled one by one as their lines arrive. */

/** @import { Result } from "./server.js" */
import { Failure, forgetCatalogue, mayRetry, send, unreachable } from "./server.js";
import { Watchdog } from "./watchdog.js";

const TOO_LARGE = 413;

const JSON_BODY = { "Content-Type": "application/json" };

/**
 * @typedef {object} Call
 * @property {string} id
 * @property {string} json
 * @property {number} bytes
 * @property {boolean} settled
 * @property {(outcome: Result | Failure) => void} settle
 * @property {() => void} [stop] ends its work on the server, while it is there
 */

/**
 * Settles every one of the calls, whatever the server does. Calls have no side effects, so those
 * that a busy or restarting server leaves unanswered are simply sent again.
 *
 * @param {Call[]} calls
 * @param {number} requestSeconds the server's limit for one request
 */
export async function deliver(calls, requestSeconds, attempt = 1) {
  try {
    await exchange(unsettled(calls), requestSeconds);
  } catch (thrown) {
    const failure = thrown instanceof Failure ? thrown : unreachable();
    const left = unsettled(calls);
    if (failure.status === TOO_LARGE && left.length > 1) {
      // A proxy, or a server restarted with other settings, may take less than the catalogue said.
      await deliver(left.slice(0, left.length / 2), requestSeconds);
      await deliver(left.slice(left.length / 2), requestSeconds);
    } else if (left.length > 0 && (await mayRetry(failure, attempt))) {
      await deliver(left, requestSeconds, attempt + 1);
    } else {
      if (failure.retrySeconds && left.length > 0) {
        forgetCatalogue();
      }
      for (const call of left) {
        call.settle(failure);
      }
    }
  }
}

function unsettled(/** @type {Call[]} */ calls) {
  return calls.filter((call) => !call.settled);
}

/**
 * @param {Call[]} calls
 * @param {number} requestSeconds
 */
async function exchange(calls, requestSeconds) {
  if (calls.length === 0) {
    return;
  }
  const connection = new AbortController();
  const watchdog = new Watchdog(requestSeconds, connection);
  allowStopping(calls, connection);
  try {
    const response = await send("evaluate", {
      method: "POST",
      headers: { ...JSON_BODY, Accept: "application/x-ndjson" },
      body: `{"calls":[${calls.map((call) => call.json).join(",")}]}`,
      signal: connection.signal,
    });
    for await (const line of lines(response, () => watchdog.heard())) {
      const { index, error, value, notes = [], warnings = [] } = JSON.parse(line);
      const others = notes.filter((/** @type {string} */ note) => !warnings.includes(note));
      calls[index]?.settle(
        error ? new Failure(error.message, error) : { value, warnings, notes: others },
      );
    }
    if (unsettled(calls).length > 0) {
      throw unreachable();
    }
  } catch (failure) {
    throw watchdog.failure ?? failure;
  } finally {
    watchdog.stop();
  }
}

/**
 * Cancellations that come together go in one message. If no call is left, it hangs up instead.
 *
 * @param {Call[]} calls
 * @param {AbortController} connection
 */
function allowStopping(calls, connection) {
  /** @type {string[]} */
  const ids = [];
  const tellServer = () => {
    const body = JSON.stringify({ ids: ids.splice(0) });
    if (unsettled(calls).length === 0) {
      connection.abort();
    } else {
      // If this is lost, the server only does work that nobody waits for.
      send("cancel", { method: "POST", headers: JSON_BODY, body }).catch(() => {});
    }
  };
  for (const call of calls) {
    call.stop = () => {
      if (ids.push(call.id) === 1) {
        setTimeout(tellServer);
      }
    };
  }
}

/**
 * @param {Response} response
 * @param {() => void} onProgress
 */
async function* lines(response, onProgress) {
  const reader = /** @type {ReadableStream<Uint8Array>} */ (response.body).getReader();
  const decoder = new TextDecoder();
  let unfinished = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    onProgress();
    const parts = decoder.decode(chunk.value, { stream: true }).split("\n");
    parts[0] = unfinished + parts[0];
    unfinished = parts.pop() ?? "";
    yield* parts.filter((line) => line.trim());
  }
}
