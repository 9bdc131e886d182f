/**
 * Where Tsopanakis (2022) departs from the textbook, and the bookkeeping of its ledger.
 *
 * @module
 */
export * from "./public.ts";
