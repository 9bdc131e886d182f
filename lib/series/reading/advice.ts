// A message whose cure is one of the reader's options. Each place has its own words for that: code, a command, a page.
import { InputError } from "../../numeric/checks.ts";
import type { ReadOptions } from "./options.ts";

export type Option = keyof ReadOptions;

/** How a place names an option, alone or with a value. */
export type Wording = (option: Option, value?: string) => string;

export const AS_OPTION: Wording = (option, value = "…") => `{ ${option}: ${JSON.stringify(value)} }`;

export const AS_FLAG: Wording = (option, value) => {
  const flag = `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  return value ? `${flag} ${value}` : flag;
};

/** The options that can settle a doubt, each with the candidates that the file offers, if it offers any. */
export type Choices = Readonly<Partial<Record<Option, readonly string[]>>>;

export interface Advice {
  readonly choices: Choices;
  readonly text: (say: Wording) => string;
}

export type Message = string | Advice;

export function advice(choices: Choices, text: Advice["text"]): Advice {
  return { choices, text };
}

export function worded(message: Message, wording: Wording): string {
  return typeof message === "string" ? message : message.text(wording);
}

export function joined(messages: readonly Message[]): Advice {
  const choices = messages.map((message) => typeof message === "string" ? {} : message.choices);
  return advice(Object.assign({}, ...choices), (say) => messages.map((message) => worded(message, say)).join(" "));
}

/** A file that cannot be read until a choice is made. */
export class ChoiceError extends InputError {
  readonly #advice: Advice;

  constructor(needed: Advice, wording: Wording = AS_OPTION) {
    super(needed.text(wording));
    this.#advice = needed;
  }

  static messageOf(error: Error): Message {
    return error instanceof ChoiceError ? error.#advice : error.message;
  }
}

export function ask(choices: Choices, text: Advice["text"]): never {
  throw new ChoiceError(advice(choices, text));
}
