import { isFit, isObject, isPlain } from "../present/tables/kinds.ts";
import { forgiving } from "../present/unawaited.ts";
import type { VarRecord } from "../risk/backtests/coverage.ts";
import { likelySlip } from "../risk/backtests/slips.ts";
import { Arguments } from "./arguments.ts";
import { checkPaired, finished, originOf } from "./results.ts";
import type { Shape } from "./shape.ts";
import { SIGNATURES } from "./signatures.ts";
import type { AnyFunction, Public } from "./types.ts";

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
  return isRecord && !("flags" in value) ? likelySlip(value as unknown as VarRecord) : undefined;
}

/** An item that is picked from a list stays the same object, so that `indexOf` finds it. */
function isPickedFrom(list: unknown, result: unknown): boolean {
  return isObject(result) && Array.isArray(list) && list.includes(result);
}

/** The arguments as the function's types ask for them, and what was found on the way. */
function takenArguments(user: string, shapes: readonly Shape[], args: unknown[]): [unknown[], Arguments] {
  const taken = new Arguments(user);
  const plain = taken.takeAll(withoutMapArguments(args, shapes), shapes);
  if (!shapes[0]?.unpaired) checkPaired(user, taken.series);
  taken.warnings.forEach(warn);
  return [plain, taken];
}

/** The methods of a function's fit, each with the same checks of its arguments. */
function checkedMethods(key: string, fit: unknown): Record<string, AnyFunction> {
  const names = isFit(fit) ? Object.keys(fit).filter((name) => Object.hasOwn(SIGNATURES, `${key}().${name}`)) : [];
  return Object.fromEntries(names.map((name) => {
    const method = (fit as Record<string, AnyFunction>)[name];
    return [name, (...args: unknown[]) => method(...takenArguments(name, SIGNATURES[`${key}().${name}`], args)[0])];
  }));
}

/** A function's name in messages, without its study's. */
function userOf(key: string): string {
  return key.replace(/^.*\//, "");
}

function callChecked(key: string, args: unknown[], call: (args: unknown[]) => unknown): unknown {
  const user = userOf(key);
  const [plain, taken] = takenArguments(user, SIGNATURES[key], args);

  const result = call(plain);
  const slip = slipIn(plain[0]);
  if (slip) warn(`${user}: ${slip}`);
  if (isPickedFrom(args[0], result)) return result;

  const origin = { ...originOf(taken.series, args), methods: checkedMethods(key, result) };
  return finished(result, origin, taken.warnings);
}

function checkedFunction(key: string, inner: AnyFunction): AnyFunction {
  const isAsync = inner.constructor.name === "AsyncFunction";
  return new Proxy(inner, {
    apply(target, self, args): unknown {
      const call = (): unknown => callChecked(key, args, (plain) => Reflect.apply(target, self, plain));
      // What promises a result also promises its errors.
      return isAsync ? forgiving(userOf(key), new Promise((resolve) => resolve(call()))) : call();
    },
    construct(target, args, newTarget): object {
      return callChecked(key, args, (plain) => Reflect.construct(target, plain, newTarget)) as object;
    },
  });
}

function checkMethods(key: string, prototype: Record<string, AnyFunction> = {}): void {
  for (const method of Object.getOwnPropertyNames(prototype)) {
    if (!Object.hasOwn(SIGNATURES, `${key}.${method}`)) continue;
    prototype[method] = checkedFunction(`${key}.${method}`, prototype[method]);
  }
}

/**
 * The public form of functions and classes. Each checks its options against its own types, takes dated series and
 * danfo's columns for vectors, and gives results that keep their dates and show themselves. A study names itself as the
 * `scope`, since studies may share names.
 */
export function checked<Module extends object>(
  functions: Module,
  scope?: string,
): { readonly [Name in keyof Module]: Public<Module[Name]> } {
  const entries = Object.entries(functions).map(([name, value]) => {
    const key = scope ? `${scope}/${name}` : name;
    if (!Object.hasOwn(SIGNATURES, key)) return [name, value];
    checkMethods(key, value.prototype);
    return [name, checkedFunction(key, value)];
  });
  return Object.fromEntries(entries);
}
