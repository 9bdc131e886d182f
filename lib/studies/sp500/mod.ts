/**
 * Where Koumpas (2015) departs from the textbook, and the bookkeeping of its ledger.
 *
 * @module
 */
export * from "./public.ts";
export { EXHIBITS } from "./exhibits.ts";
