/**
 * The reading of Osińska and Fałdziński (2007) that reaches their numbers, their contest, and the bookkeeping of its ledger.
 *
 * @module
 */
export * from "./public.ts";
