/** How another thread can rebuild a value: import `module`, and call its export `name` with `args`. */
export interface Recipe {
  readonly module: string;
  readonly name: string;
  readonly args: unknown[];
}

const RECIPE = Symbol.for("tailbook.recipe");

/**
 * Marks an object or a function as the result of an exported factory, so that a worker can make its own copy.
 * `module` is the factory's `import.meta.url`.
 * @category Numbers
 */
export function portable<T extends object>(module: string, factory: { name: string }, args: unknown[], value: T): T {
  return Object.defineProperty(value, RECIPE, { value: { module, name: factory.name, args } satisfies Recipe });
}

export function recipeOf(value: object): Recipe | undefined {
  return (value as { [RECIPE]?: Recipe })[RECIPE];
}
