/** The checks that types would make, for the kernel and plain JavaScript, where none are made. */
import { InputError } from "../numeric/checks.ts";
import { listed } from "../numeric/listed.ts";
import { once } from "../numeric/results.ts";
import type { Shape } from "./shape.ts";
import { SIGNATURES } from "./signatures.ts";
import { choiceMeant, isVague, nearestWord, optionsForPeerName } from "./spelling.ts";

type Keys = NonNullable<Shape["keys"]>;

/** The name of every option of every function. One of these is no misspelling: it came with options meant for another. */
const everyOption: () => Set<string> = once(() => {
  const keysIn = ({ keys = {}, options }: Shape): string[] => options ? Object.keys(keys) : [];
  return new Set(Object.values(SIGNATURES).flat().flatMap(keysIn));
});

function quoted(words: readonly string[], conjunction: "and" | "or"): string {
  return listed(words.map((word) => `"${word}"`), conjunction);
}

/** The options that an unknown key was meant to be. There are none if any of them is given as well. */
function optionsMeant(key: string, given: Readonly<Record<string, unknown>>, keys: Keys): string[] {
  const known = Object.keys(keys);
  const value = given[key];
  const takesValue = (option: string): boolean =>
    typeof value === "string" && choiceMeant(value, keys[option].choices ?? []) !== undefined;

  let meant = optionsForPeerName(key, known);
  if (meant.length === 0 && isVague(key)) meant = known.filter(takesValue);
  if (meant.length === 0 && !everyOption().has(key)) meant = [nearestWord(key, known) ?? []].flat();
  return meant.some((option) => option in given) ? [] : meant;
}

/**
 * Refuses a key that is a near miss of one of ours, or a peer's name for it. Any other unknown option is only warned of,
 * since programs may well spread one set of options into several calls.
 */
export function checkKeys(user: string, given: Readonly<Record<string, unknown>>, shape: Shape): string[] {
  const { keys = {} } = shape;
  const unknown = Object.keys(given).filter((key) => !Object.hasOwn(keys, key) && given[key] !== undefined);
  for (const key of unknown) {
    const meant = optionsMeant(key, given, keys);
    if (meant.length === 0) continue;
    const together = meant.includes("p") && meant.includes("q");
    throw new InputError(`${user} has no option "${key}". Use ${quoted(meant, together ? "and" : "or")}.`);
  }

  if (unknown.length === 0 || !shape.options) return [];
  return [`${user} ignores ${quoted(unknown, "and")}. Its options are: ${Object.keys(keys).join(", ")}.`];
}

function shown(value: unknown): string {
  if (typeof value === "function") return "a function";
  if (typeof value === "object") return "a list";
  return typeof value === "string" ? `"${value}"` : String(value);
}

/** The error for a number, text or list where an object of options belongs. It offers the option that the value fits. */
export function notAnObject(user: string, value: unknown, keys: Keys): InputError {
  const fits = ({ number, choices, items }: Shape): boolean | undefined => {
    if (typeof value === "string") return choices?.includes(value);
    return typeof value === "number" ? number : Array.isArray(value) && items !== undefined;
  };
  const key = Object.keys(keys).find((option) => fits(keys[option]));
  const example = key ? `, such as { ${key}: ${Array.isArray(value) ? "[…]" : shown(value)} }` : "";
  const known = Object.keys(keys).join(", ");
  return new InputError(
    `${user} takes its options as an object${example}, but got ${shown(value)}. They are: ${known}.`,
  );
}

/** Refuses a value that is none of the choices, and names the one that was likely meant. */
export function checkChoiceOf(user: string, name: string, value: unknown, choices: readonly string[]): void {
  if (choices.includes(value as string)) return;
  const meant = typeof value === "string" ? choiceMeant(value, choices) : undefined;
  const hint = meant ? ` Did you mean "${meant}"?` : "";
  throw new InputError(`Unknown ${name} ${shown(value)} for ${user}.${hint} Choose from: ${choices.join(", ")}.`);
}
