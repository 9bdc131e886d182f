// What happens around every public function: its arguments are checked, and its result learns to show itself.
import { isFitKind, isObject, isPlain, isResult } from "../numeric/kinds.ts";
import { withWarnings } from "../numeric/results.ts";
import { hasDisplay, showsItself } from "../present/self_display.ts";
import { forgiving } from "../present/unawaited.ts";
import type { VarRecord } from "../risk/backtests/coverage.ts";
import { likelySlip } from "../risk/backtests/slips.ts";
import { type Data, valuesOf } from "../series/dated.ts";
import { Arguments } from "./arguments.ts";
import type { Shape } from "./shape.ts";
import { SIGNATURES } from "./signatures.ts";

type Original = (...args: never[]) => unknown;

/** Results lie at most so deep within a result: a fit in a row of a list. */
const DEEPEST = 2;

/** The warnings given since the program last waited. A loop gives each once, and a cell that runs again gives it again. */
const justWarned = new Set<string>();

function warn(message: string): void {
  if (justWarned.has(message)) return;
  if (justWarned.size === 0) queueMicrotask(() => justWarned.clear());
  justWarned.add(message);
  console.warn(message);
}

/** `list.map(f)` hands f an index and the list as well, which are no options. */
function withoutMapArguments(args: unknown[], shapes: readonly Shape[]): unknown[] {
  const [item, index, list] = args;
  const isList = Array.isArray(list) || list instanceof Float64Array;
  const fromMap = args.length === 3 && typeof index === "number" && isList && Object.is(list[index], item);
  return fromMap && !shapes[1]?.number ? [item] : args;
}

/** A wrong sign or unit in VaR forecasts that were made elsewhere. Those of a rolling run carry their own flags. */
function slipIn(value: unknown): string | undefined {
  const isRecord = isPlain(value) && isObject(value.returns) && isObject(value.var) && typeof value.level === "number";
  if (!isRecord || "flags" in value) return undefined;
  return likelySlip({ ...value as unknown as VarRecord, returns: valuesOf(value.returns as Data) });
}

/** The name that a user typed: that of a study's function without the study, and that of a result's method alone. */
function userOf(key: string): string {
  return key.replace(/^(.*\/|[a-z-]+\.)/, "");
}

function take(key: string, args: ArrayLike<unknown>): { plain: unknown[]; warnings: readonly string[] } {
  const shapes = SIGNATURES[key];
  const taken = new Arguments(userOf(key));
  const plain = taken.takeAll(withoutMapArguments(Array.from(args), shapes), shapes);
  taken.warnings.forEach(warn);
  return { plain, warnings: taken.warnings };
}

/** The arguments as the types of the function or class ask for them. */
export function checkedArguments(key: string, args: ArrayLike<unknown>): unknown[] {
  return take(key, args).plain;
}

/** Gives a new result, and those within it, their display and the checks of their methods. */
function finish(value: unknown, warnings: readonly string[] = [], depth = 0): void {
  if (depth > DEEPEST || !isObject(value) || hasDisplay(value) || !Object.isExtensible(value)) return;
  if (Array.isArray(value) && isResult(value[0])) {
    for (const item of value) finish(item, [], depth + 1);
    showsItself(value);
  }
  if (!isResult(value)) return;

  const fields: Record<string, unknown> = value;
  for (const [name, { value: part }] of Object.entries(Object.getOwnPropertyDescriptors(value))) {
    const key = `${value.kind}.${name}`;
    if (Object.hasOwn(SIGNATURES, key)) fields[name] = (...args: unknown[]) => call(key, part, args);
    else finish(part, [], depth + 1);
  }

  showsItself(value);
  if (!isFitKind(value.kind)) return;
  Object.freeze(withWarnings(value, warnings));
}

/** Calls the original of a public function. `key` names its entry among the signatures. */
export function call<Result>(key: string, original: Original, args: ArrayLike<unknown>): Result {
  const run = (): unknown => {
    const { plain, warnings } = take(key, args);
    const result = original(...plain as never[]);
    const slip = slipIn(plain[0]);
    if (slip) warn(`${userOf(key)}: ${slip}`);

    // An item that is picked from the user's list is left as it is.
    const isPicked = isObject(result) && Array.isArray(args[0]) && args[0].includes(result);
    if (result instanceof Promise) return result.then((value) => (finish(value, warnings), value));
    if (!isPicked) finish(result, warnings);
    return result;
  };

  // What promises a result also promises its errors.
  const isAsync = original.constructor.name === "AsyncFunction";
  return (isAsync ? forgiving(userOf(key), new Promise((resolve) => resolve(run()))) : run()) as Result;
}
