// Stop, as seen from inside the kernel. The guard makes a file, and removes it once the cell has ended.
import { existsSync } from "node:fs";
import { collectGarbage, STOP_FILE, STOPPED } from "./names.ts";

/** A hot loop asks far more often than the disk should be. */
const LOOK_MILLISECONDS = 20;
const POLL_MILLISECONDS = 100;

const file = Deno.env.get(STOP_FILE);
const { setTimeout: startTimer, setInterval, clearInterval } = globalThis;

/** The promises that wait for a timer, by their `resolve`. */
const sleepers = new Set<(value?: unknown) => void>();
let lookedAt = -Infinity;
let poll: ReturnType<typeof setInterval> | undefined;

export function isAsked(): boolean {
  return file !== undefined && existsSync(file);
}

export function stopIfAsked(): void {
  if (file === undefined || performance.now() - lookedAt < LOOK_MILLISECONDS) return;
  if (isAsked()) throw new Error(STOPPED);
  lookedAt = performance.now();
}

/** A wait that Stop does not end. */
export function nap(milliseconds: number): Promise<void> {
  return new Promise((resolve) => startTimer(resolve, milliseconds));
}

/** Resolving a promise with a rejection rejects it. */
function wakeSleepers(): void {
  for (const resolve of sleepers) resolve(Promise.reject(new Error(STOPPED)));
  sleepers.clear();
}

/** Starts the watch afresh, since terminating a cell can take a timer with it. */
export function watchForStop(): void {
  if (file === undefined) return;

  clearInterval(poll);
  poll = setInterval(() => {
    if (!isAsked()) return;
    wakeSleepers();
    collectGarbage();
  }, POLL_MILLISECONDS);
}

/** Makes Stop end `await new Promise((resolve) => setTimeout(resolve, …))`. */
export function makeTimersStoppable(): void {
  if (file === undefined) return;

  const stoppable = (callback: (...args: unknown[]) => void, delay?: number, ...rest: unknown[]): unknown => {
    const resolves = callback?.name === "" && String(callback).includes("[native code]");
    if (!resolves) return startTimer(callback, delay, ...rest);

    sleepers.add(callback);
    const wake = (): void => {
      if (isAsked()) wakeSleepers();
      sleepers.delete(callback);
      callback(...rest);
    };
    return startTimer(wake, delay);
  };
  Object.assign(globalThis, { setTimeout: Object.assign(stoppable, startTimer) });
}
