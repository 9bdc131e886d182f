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

export function worded(message: Message, wording: Wording): string {
  return typeof message === "string" ? message : message.text(wording);
}

export function joined(messages: readonly Message[], separator = " "): Advice {
  const choices = messages.map((message) => typeof message === "string" ? {} : message.choices);
  const text = (say: Wording): string => messages.map((message) => worded(message, say)).join(separator);
  return { choices: Object.assign({}, ...choices), text };
}

/** An option's name in a message. A page shows its control, with these candidates. */
export function option(name: Option, candidates: readonly string[] = []): Advice {
  return { choices: { [name]: candidates }, text: (say) => say(name) };
}

/** An option with a value. */
export function setting(name: Option, value: string): Advice {
  return { choices: { [name]: [] }, text: (say) => say(name, value) };
}

/** Choices that a message offers without a word. */
export function offering(choices: Choices): Advice {
  return { choices, text: () => "" };
}

/** A template for a message with options in it. A break in the template is one space. */
export function advice(words: TemplateStringsArray, ...parts: (Message | number)[]): Advice {
  const messages = parts.map((part) => typeof part === "number" ? String(part) : part);
  return joined(words.flatMap((text, i) => [text.replace(/\n\s*/g, " "), messages[i] ?? ""]), "");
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

/** As {@link advice}, for a message to throw. */
export function refusal(words: TemplateStringsArray, ...parts: (Message | number)[]): ChoiceError {
  return new ChoiceError(advice(words, ...parts));
}
