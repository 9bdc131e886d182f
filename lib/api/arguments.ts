import { demand, InputError, type Vector } from "../numeric/checks.ts";
import { isObject, isPlain } from "../numeric/kinds.ts";
import { isFrame, isSeries } from "../series/dated.ts";
import type { DatedSeries } from "../series/series.ts";
import { type Column, columnsOf } from "./columns.ts";
import { checkChoiceOf, checkKeys, notAnObject } from "./options.ts";
import type { Shape } from "./shape.ts";

function allowsOnly(shape: Shape, ...kinds: (keyof Shape)[]): boolean {
  const all = ["number", "flag", "text", "choices", "vector", "series", "items", "entries", "keys", "other"] as const;
  return all.every((kind) => shape[kind] === undefined || kinds.includes(kind));
}

/** One call's arguments, made into what the function's types ask for. What needs no change stays the same object. */
export class Arguments {
  readonly warnings: string[] = [];
  /** The dated series that stand where a vector may. */
  readonly #series: DatedSeries[] = [];

  constructor(readonly user: string) {}

  takeAll(args: readonly unknown[], shapes: readonly Shape[]): unknown[] {
    const ignored = shapes.at(-1)?.rest ? [] : args.slice(shapes.length).filter((value) => value !== undefined);
    if (ignored.length > 0) {
      const takes = shapes.length > 0 ? `only (${shapes.map(({ name }) => name).join(", ")})` : "no arguments";
      this.warnings.push(`${this.user} takes ${takes}, and ignores what else it was given.`);
    }

    const taken = args.map((value, i) => i < shapes.length ? this.take(value, shapes[i], shapes[i].name!) : value);
    if (!shapes[0]?.unpaired) this.#checkPaired();
    return taken;
  }

  /** Series that are used day by day together must be on the same days. Lengths that differ are the function's to judge. */
  #checkPaired(): void {
    const [first, ...others] = this.#series;
    for (const other of others) {
      if (other.dates === first.dates || other.dates.length !== first.dates.length) continue;
      const t = first.dates.findIndex((date, i) => date !== other.dates[i]);
      demand(
        t < 0,
        `${this.user} needs series on the same dates, ` +
          `but ${first.name} has ${first.dates[t]} where ${other.name} has ${other.dates[t]}. ` +
          "Use align() on the prices first, or pass .values to pair them as they stand.",
      );
    }
  }

  take(value: unknown, shape: Shape, name: string): unknown {
    if (value === undefined || value === null) return value;
    if (value instanceof Promise && !shape.rest) {
      throw new InputError(`${this.user} got a promise for ${name}. Put "await" before the call that makes it.`);
    }
    if (!isObject(value)) return this.#simple(value, shape, name);

    if ((shape.vector || shape.series || shape.items || shape.entries) && !ArrayBuffer.isView(value)) {
      if (isSeries(value)) {
        return shape.series ? this.#column(value, shape) : this.#columns([value], shape, name) ?? value;
      }
      if (isFrame(value)) return this.#columns(columnsOf(value, this.user), shape, name) ?? value;
    }

    if (Array.isArray(value) && shape.items) return this.#list(value, shape.items, name);
    if (isPlain(value) && shape.keys) return this.#object(value, shape, shape.keys);
    if (isPlain(value) && shape.entries) return this.#fields(value, () => shape.entries);
    if (shape.options && allowsOnly(shape, "keys") && "length" in value) {
      throw notAnObject(this.user, value, shape.keys!);
    }

    return value;
  }

  #simple(value: unknown, shape: Shape, name: string): unknown {
    if (shape.text || value === "") return value;
    if (shape.other && !(shape.choices && typeof value === "string")) return value;
    if (shape.options && allowsOnly(shape, "keys")) throw notAnObject(this.user, value, shape.keys!);

    if (typeof value === "string" && shape.number && Number.isFinite(Number(value))) {
      this.warnings.push(`${this.user} read the text "${value}" as a number for ${name}. Leave out the quotes.`);
      return Number(value);
    }

    if (shape.choices && (typeof value === "string" || allowsOnly(shape, "choices"))) {
      checkChoiceOf(this.user, name, value, shape.choices);
    } else if (typeof value === "string" && (shape.flag || shape.number)) {
      const kind = shape.flag ? "true or false, without quotes" : "a number";
      throw new InputError(`${this.user} needs ${kind} for ${name}, but got the text "${value}".`);
    }

    return value;
  }

  /** Dated series or a frame's columns, as the vector, series, list or record that is asked for. */
  #columns(columns: readonly Column[], shape: Shape, name: string): unknown {
    const takesOne = (part?: Shape): boolean => Boolean(part?.vector || part?.series);
    if (takesOne(shape) && columns.length === 1) return this.#column(columns[0], shape);
    if (takesOne(shape.items)) return columns.map((column) => this.#column(column, shape.items!));
    if (takesOne(shape.entries)) {
      return Object.fromEntries(columns.map((column) => [column.name, this.#column(column, shape.entries!)]));
    }

    demand(
      !takesOne(shape),
      `${this.user} needs one column for ${name}, but the frame has ${columns.length} of numbers. ` +
        `Pick one, as in frame["${columns[0]?.name}"].`,
    );

    // A plain list of numbers, such as weights or thresholds.
    return shape.items?.number && columns.length === 1 ? Array.from(columns[0].values) : undefined;
  }

  #column(column: Column, shape: Shape): Vector | DatedSeries {
    if (!column.dates) {
      demand(shape.vector, `${this.user} needs dates, but "${column.name}" has none. Make them the frame's index.`);
      return column.values;
    }
    if (shape.vector) this.#series.push(column as DatedSeries);
    return shape.series ? column as DatedSeries : column.values;
  }

  #list(items: readonly unknown[], shape: Shape, name: string): readonly unknown[] {
    if (allowsOnly(shape, "other")) return items;
    const taken = items.map((item) => typeof item === "number" && !shape.choices ? item : this.take(item, shape, name));
    return taken.every((item, i) => Object.is(item, items[i])) ? items : taken;
  }

  #object(given: Record<string, unknown>, shape: Shape, keys: NonNullable<Shape["keys"]>): object {
    const taken = this.#fields(given, (key) => Object.hasOwn(keys, key) ? keys[key] : shape.entries);
    // Where the names may be the user's own, or the object another kind of thing, no key is unknown.
    if (!shape.entries && !shape.other) this.warnings.push(...checkKeys(this.user, given, shape));
    return taken;
  }

  #fields(given: Record<string, unknown>, shapeAt: (key: string) => Shape | undefined): object {
    const changes = Object.keys(given).flatMap((key) => {
      const shape = shapeAt(key);
      if (!shape) return [];
      const taken = this.take(given[key], shape, key);
      return Object.is(taken, given[key]) ? [] : [[key, taken]];
    });
    return changes.length > 0 ? { ...given, ...Object.fromEntries(changes) } : given;
  }
}
