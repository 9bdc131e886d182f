// Imported into every kernel before its first cell. It sees to it that a cell's work, value and errors are the cell's own.
import { HOST, type Host } from "../../../lib/numeric/host.ts";
import { collectGarbage, STOPPED } from "./names.ts";
import { isAsked, makeTimersStoppable, nap, stopIfAsked, watchForStop } from "./stop.ts";

const NAP_MILLISECONDS = 5;
/** After Stop, work that nobody awaited has this many naps in which to notice it. */
const NAPS_AFTER_STOP = 60;

/** Tokens, and not the promises: holding those would keep a terminated cell from being collected. */
const unfinished = new Set<symbol>();
const ours = new WeakSet<object>();

function report(thrown: unknown): void {
  const { name, message, stack = "" } = thrown instanceof Error ? thrown : new Error(String(thrown));
  if (message === STOPPED) return;
  void Deno.jupyter.broadcast("error", { ename: name, evalue: message, traceback: stack.split("\n") });
}

function finishWithCell<T>(work: Promise<T>): Promise<T> {
  const token = Symbol();
  unfinished.add(token);
  const promise = work.finally(() => unfinished.delete(token));
  ours.add(promise);
  return promise;
}

let lastValueBundle: (value: unknown) => object | undefined = () => undefined;

function showLastValuesBy(bundleOf: typeof lastValueBundle): void {
  lastValueBundle = bundleOf;
}

function displayed(value: unknown): unknown {
  const bundle = lastValueBundle(value);
  return bundle ? { [Deno.jupyter.$display]: () => bundle } : value;
}

const resident = {
  ...{ stopIfAsked, finishWithCell, showLastValuesBy } satisfies Host,

  /** The value of the cell's last expression. Deno's own copy of NaN, Infinity, −0, null or a BigInt is undefined. */
  lastValue: undefined as unknown,

  /** Runs after each cell. */
  async finishCell(): Promise<void> {
    for (let left = NAPS_AFTER_STOP; unfinished.size > 0 && left > 0; left -= Number(isAsked())) {
      await nap(NAP_MILLISECONDS);
    }

    unfinished.clear();
    resident.lastValue = undefined;
    watchForStop();
  },
};

type ShowResult = (count: number, value: unknown) => Promise<void>;

/** Shows the values that Deno loses, and the outcome of a library call in place of its promise. */
function showEveryLastValue(): void {
  const internals: { broadcastResult: ShowResult } = Reflect.get(Deno, Reflect.get(Deno, "internal")).jupyter;
  const { broadcastResult } = internals;
  const showResult: ShowResult = async (count, value) =>
    await broadcastResult(count, displayed(ours.has(value as object) ? await value : value));

  internals.broadcastResult = (count, value = resident.lastValue) =>
    finishWithCell(showResult(count, value).catch(report));
}

/** An error outside the cell's own flow would otherwise stall the kernel in silence. */
function reportStrayErrors(): void {
  const onStray = (event: Event, thrown: unknown): void => {
    event.preventDefault();
    report(thrown);
    void nap(0).then(collectGarbage);
  };
  globalThis.addEventListener("error", (event) => onStray(event, event.error));
  globalThis.addEventListener("unhandledrejection", (event) => onStray(event, event.reason));

  // An interval that went on throwing would fail every later cell.
  const { setInterval: repeat, clearInterval } = globalThis;
  const untilItThrows = (callback: (...args: unknown[]) => void, delay?: number, ...rest: unknown[]): unknown => {
    const timer = repeat(() => {
      try {
        callback.apply(timer, rest);
      } catch (error) {
        clearInterval(timer);
        throw error;
      }
    }, delay);
    return timer;
  };
  Object.assign(globalThis, { setInterval: untilItThrows });
}

Object.defineProperty(globalThis, HOST, { value: resident });
showEveryLastValue();
reportStrayErrors();
makeTimersStoppable();
