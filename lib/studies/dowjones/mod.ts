/**
 * The grid of blocks that comes nearest to Kovács's paper, its tables and pictures, and the bookkeeping of its ledger.
 *
 * @module
 */
export * from "./public.ts";
