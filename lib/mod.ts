/**
 * Tailbook's estimators: pure functions of arrays, for Deno, Node and the browser.
 *
 * Returns are log returns as fractions. VaR and ES are positive losses. `level` is the tail probability. A positive GEV
 * or GPD shape is a heavy tail.
 *
 * @module
 */

export * from "./api/estimators.ts";
export { InputError } from "./numeric/checks.ts";
