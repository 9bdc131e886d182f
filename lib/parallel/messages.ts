import { type Recipe, recipeOf } from "../numeric/portable.ts";

/** To a worker: an input, with the packed task if that is not the one it ran last. */
export interface Request {
  readonly task?: unknown;
  readonly input: unknown;
}

export type Reply =
  | { readonly output: unknown }
  | { readonly error: { readonly name: string; readonly message: string; readonly stack?: string } };

/** Thrown by {@link pack} on meeting a function that has no recipe. */
export class NotPortable extends Error {}

function isPlain(value: object): boolean {
  return Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
}

/** Replaces each portable value by its recipe. What is shared stays shared, as structured cloning keeps identity. */
export function pack(value: unknown, seen = new Map<object, unknown>()): unknown {
  if ((typeof value !== "object" && typeof value !== "function") || value === null || ArrayBuffer.isView(value)) {
    return value;
  }
  if (!seen.has(value)) {
    const recipe = recipeOf(value);
    if (recipe) seen.set(value, { $recipe: { ...recipe, args: pack(recipe.args, seen) } });
    else if (typeof value === "function" || !isPlain(value)) throw new NotPortable();
    else if (Array.isArray(value)) seen.set(value, value.map((item) => pack(item, seen)));
    else seen.set(value, Object.fromEntries(Object.entries(value).map(([key, item]) => [key, pack(item, seen)])));
  }
  return seen.get(value);
}

/** Rebuilds what {@link pack} took apart. */
export async function unpack(value: unknown, seen = new Map<object, unknown>()): Promise<unknown> {
  if (typeof value !== "object" || value === null || !isPlain(value)) return value;
  if (!seen.has(value)) {
    if ("$recipe" in value) {
      const { module, name, args } = value.$recipe as Recipe;
      const factory = (await import(module))[name];
      if (typeof factory !== "function") throw new Error(`A worker needs ${module} to export ${name}.`);
      seen.set(value, factory(...await unpack(args, seen) as unknown[]));
    } else {
      const copy: Record<string, unknown> = Array.isArray(value) ? [] as never : {};
      for (const [key, item] of Object.entries(value)) copy[key] = await unpack(item, seen);
      seen.set(value, copy);
    }
  }
  return seen.get(value);
}
