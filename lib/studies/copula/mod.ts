/**
 * The tables and graphs of Kokkinos (2009), and the bookkeeping of its ledger.
 *
 * @module
 */
export * from "./public.ts";
