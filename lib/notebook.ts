/**
 * What a notebook needs besides the estimators: data, the worker pool, figures, tables and the ledger. Needs Deno.
 *
 * @module
 */
import { host } from "./numeric/host.ts";
import { lastValueBundle } from "./present/last_value.ts";

export * from "./api/notebook.ts";
export * as Plot from "./present/plot.ts";
export { COLOURS } from "./present/style.ts";

host()?.showLastValuesBy(lastValueBundle);
