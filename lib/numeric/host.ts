/** Where a notebook's kernel leaves its {@link Host}, on the global object. Anywhere else there is none. */
export const HOST: unique symbol = Symbol.for("tailbook.host");

/** What the program that runs a cell offers to the library. It changes no result. */
export interface Host {
  /** Throws if the user has pressed Stop. */
  stopIfAsked(): void;
  /** The same outcome, for which the cell now waits even if its author forgot to. */
  finishWithCell<T>(work: Promise<T>): Promise<T>;
  /** Says how a cell's last value is shown. Where that gives nothing, Deno shows it as it is. */
  showLastValuesBy(bundleOf: (value: unknown) => object | undefined): void;
}

export function host(): Host | undefined {
  return (globalThis as { [HOST]?: Host })[HOST];
}

/** Marks a place in a long computation at which it may end with an error, and leave nothing half changed. */
export function stopIfAsked(): void {
  host()?.stopIfAsked();
}
