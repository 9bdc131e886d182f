import type { Choices, Option } from "../lib/series/reading/advice.ts";
import type { ReadOptions } from "../lib/series/reading/options.ts";
import { element, formOf, labelled, selectOf, valuesOf } from "./elements.ts";
import { READING_CONTROLS } from "./reading_controls.ts";

const OPTIONS = Object.keys(READING_CONTROLS) as Option[];

/** How a file is to be read. A control comes into sight once the reader asks for it, or the user asks for all. */
export class ReadingForm {
  readonly #form = formOf();
  readonly #showAll = element("input", { type: "checkbox", id: "all-settings", autocomplete: "off" });
  readonly #labels = new Map<Option, HTMLLabelElement>();
  #asked: Choices = {};

  readonly element = element(
    "div",
    { hidden: true },
    this.#form,
    element("label", { className: "sans all" }, this.#showAll, " Show all settings for reading the file"),
  );

  constructor(onChange: () => void) {
    this.#form.addEventListener("change", onChange);
    this.#showAll.addEventListener("change", () => this.#reveal());
  }

  get options(): ReadOptions {
    return Object.fromEntries(Object.entries(valuesOf(this.#form)).filter(([, value]) => value));
  }

  /** For a new file. */
  reset(): void {
    this.#asked = {};
    for (const option of OPTIONS) this.#labels.set(option, controlOf(option, [], ""));
    this.#form.replaceChildren(...this.#labels.values());
    this.element.hidden = false;
    this.#reveal();
  }

  offer(choices: Choices): void {
    const { options } = this;
    for (const option of OPTIONS.filter((one) => choices[one]?.length && !READING_CONTROLS[one].choices)) {
      // A control that is made anew loses the keyboard.
      if (String(choices[option]) === String(this.#asked[option])) continue;

      const label = controlOf(option, choices[option]!, options[option] ?? "");
      this.#labels.get(option)!.replaceWith(label);
      this.#labels.set(option, label);
    }

    this.#asked = { ...this.#asked, ...choices };
    this.#reveal();
  }

  #reveal(): void {
    const { options } = this;
    for (const [option, label] of this.#labels) {
      label.hidden = !(this.#showAll.checked || option in this.#asked || option in options);
    }
  }
}

function controlOf(name: Option, candidates: readonly string[], value: string): HTMLLabelElement {
  const { label, choices, placeholder = "" } = READING_CONTROLS[name];
  if (!choices && candidates.length === 0) return labelled(label, element("input", { name, placeholder }));

  // What was chosen stays in sight, even if the file no longer offers it.
  const offered = choices ? Object.entries(choices) : [...candidates, value].filter(Boolean).map((one) => [one, one]);
  const select = selectOf(name, new Map([["", "not chosen"], ...offered] as [string, string][]));
  select.value = value;
  return labelled(label, select);
}
