/** Answers the calls that Excel makes for its cells. */

/** @import { Failure } from "./server.js" */
import { typedArguments } from "./arguments.js";
import { evaluate } from "./batching.js";
import { record } from "./journal.js";
import { catalogue } from "./server.js";

/**
 * @param {string} id
 * @param {unknown[]} parameters as Excel passes them, with the invocation last
 */
export async function calculateCell(id, parameters) {
  const invocation = /** @type {CustomFunctions.CancelableInvocation} */ (parameters.pop());
  const cancellation = new AbortController();
  invocation.onCanceled = () => cancellation.abort();
  try {
    // A server of another version may lack the function, and then says so itself.
    const definition = (await catalogue()).functions.find((each) => each.id === id);
    const args = typedArguments(definition ?? { data: [], options: [], outputs: [] }, parameters);
    const result = evaluate(id, args, cancellation.signal);
    record(id, args, result, cancellation.signal);
    return (await result).value;
  } catch (failure) {
    throw cellError(/** @type {Failure} */ (failure));
  }
}

/** Excel shows a message with these two errors only, and never tries a cell again by itself. */
function cellError(/** @type {Failure} */ { code, message, temporary }) {
  const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  return new CustomFunctions.Error(
    code === "#VALUE!" ? invalidValue : notAvailable,
    temporary ? `${message} Then recalculate with Ctrl+Alt+F9.` : message,
  );
}
