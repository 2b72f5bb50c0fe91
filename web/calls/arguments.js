/** Turns what Excel hands to a custom function back into the arguments as they were typed. */

/** @import { Argument, Cell, Definition } from "./server.js" */
/** @typedef {Pick<Definition, "data" | "options" | "outputs">} Signature */

/**
 * Excel passes each declared parameter as a matrix, or null if it is left out, and all the options
 * as one list of matrices. They are told apart by their depth and not by their position, because
 * Excel may hold an older description of the function than this script does.
 *
 * @param {Signature} definition
 * @param {unknown[]} parameters without the invocation
 * @returns {Argument[]}
 */
export function typedArguments(definition, parameters) {
  const last = parameters.at(-1);
  const repeated = Array.isArray(last) && !isMatrix(last) ? last.map(toArgument) : null;
  const fixed = (repeated ? parameters.slice(0, -1) : parameters).map(toArgument);
  if (repeated && !meansNoOptions(repeated, fixed.at(-1), definition)) {
    return [...fixed, ...repeated];
  }
  while (fixed.at(-1) === null && fixed.length > definition.data.length) {
    fixed.pop();
  }
  return fixed;
}

/**
 * Excel may pass one blank where there are no options. The blank is an option's value only if
 * that option's name stands before it, in the place of show.
 *
 * @param {Argument[]} repeated
 * @param {Argument | undefined} show
 * @param {Signature} definition
 */
function meansNoOptions(repeated, show, definition) {
  if (repeated.length !== 1 || repeated[0] !== null) {
    return repeated.length === 0;
  }
  const name = String(show).trim().toLowerCase().replace(/[ -]/g, "_");
  const isNamed = (/** @type {{ name: string }} */ each) => each.name === name;
  return definition.outputs.some(isNamed) || !definition.options.some(isNamed);
}

/** @returns {value is unknown[][]} */
function isMatrix(/** @type {unknown} */ value) {
  return Array.isArray(value) && Array.isArray(value[0]) && !Array.isArray(value[0][0]);
}

/** @returns {Argument} */
function toArgument(/** @type {unknown} */ value) {
  if (!isMatrix(value)) {
    return toCell(value);
  }
  const isOneCell = value.length === 1 && value[0].length === 1;
  return isOneCell ? toCell(value[0][0]) : value.map((row) => row.map(toCell));
}

/**
 * An error comes as a CustomFunctions.Error or, like any rich value, with a basicValue.
 *
 * @param {any} value
 * @returns {Cell}
 */
function toCell(value) {
  if (typeof value !== "object" || value === null) {
    return value ?? null;
  }
  if ("basicValue" in value && value.type !== "Error") {
    return value.basicValue;
  }
  return { error: value.basicValue ?? value.code ?? "#VALUE!" };
}
