// What the code inside a kernel and the program outside it agree on.

export const STOPPED = "Interrupted. The variables of earlier cells are kept.";

/** The variable that names the file by which a cell is asked to stop. */
export const STOP_FILE = "TAILBOOK_STOP_FILE";

/** The resident, as an expression in a cell. */
export const RESIDENT = 'globalThis[Symbol.for("tailbook.host")]';

const COLLECTOR = "tailbookCollectGarbage";
export const V8_FLAG = `--expose-gc-as=${COLLECTOR}`;

/**
 * Deno waits for a cell's promise until that settles or is collected. So this ends a cell that nothing can resume: one
 * that was terminated after an `await`, or that waits for a callback that threw.
 */
export function collectGarbage(): void {
  Reflect.get(globalThis, COLLECTOR)();
}
