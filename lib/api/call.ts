// What happens around every public function: its arguments are checked, and its result learns to show itself.
import { demand } from "../numeric/checks.ts";
import { isFitKind, isObject, isResult } from "../numeric/kinds.ts";
import { withWarnings } from "../numeric/results.ts";
import { hasDisplay, showsItself } from "../present/self_display.ts";
import { forgiving } from "../present/unawaited.ts";
import type { AnyForecast } from "../risk/rolling.ts";
import { Arguments } from "./arguments.ts";
import { perRecord } from "./per_record.ts";
import { COUNT_SHAPES, OF_COUNTS, respelled } from "./released.ts";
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

/** The name that a user typed: that of a study's function without the study, and that of a result's method alone. */
function userOf(key: string): string {
  return key.replace(/^(.*\/|[a-z-]+\.)/, "");
}

function take(
  key: string,
  args: ArrayLike<unknown>,
  shapes = SIGNATURES[key],
): { plain: unknown[]; warnings: readonly string[] } {
  const given = withoutMapArguments(Array.from(args), shapes);
  const taken = new Arguments(userOf(key));
  const plain = taken.takeAll(given.map((value, i) => shapes[i]?.options ? respelled(key, value) : value), shapes);
  taken.warnings.forEach(warn);

  const stream = shapes.findIndex(({ name }) => name === "random");
  demand(
    stream < 0 || isObject(plain[stream]),
    `${userOf(key)} needs a random stream as its argument ${stream + 1}: pass randomStream(1).`,
  );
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
export function call<Result>(
  key: string,
  original: Original,
  args: ArrayLike<unknown>,
  shapes?: readonly Shape[],
): Result {
  const run = (): unknown => {
    const { plain, warnings } = take(key, args, shapes);
    const result = original(...plain as never[]);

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

/** As {@link call}, for a backtest or a loss: a function whose original takes one record of forecasts. */
export function callPerRecord<Result>(key: string, original: Original, args: ArrayLike<unknown>): Result {
  if (key in OF_COUNTS && !isObject(args[0])) {
    return call(key, OF_COUNTS[key as keyof typeof OF_COUNTS], args, COUNT_SHAPES);
  }

  const [given, ...others] = withoutMapArguments(Array.from(args), SIGNATURES[key]);
  const [, ...options] = take(key, [undefined, ...others]).plain;
  const result = perRecord(given, {
    user: userOf(key),
    take: (record) => take(key, [record]).plain[0] as AnyForecast,
    judge: (record) => original(...[record, ...options] as never[]) as object,
    warn,
  });
  finish(result);
  return result as Result;
}
