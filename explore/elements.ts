import type { Control } from "./part.ts";

/** Children that are strings become text, and never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * After Back, a browser would put the old values into the controls without an event, and the results would not follow.
 * Enter in a field of text would load the page anew.
 */
export function formOf(...controls: Node[]): HTMLFormElement {
  const onsubmit = (event: Event): void => event.preventDefault();
  return element("form", { className: "sans", autocomplete: "off", onsubmit }, ...controls);
}

export function labelled(label: string, control: HTMLElement): HTMLLabelElement {
  return element("label", {}, element("span", {}, label), control);
}

export function selectOf(name: string, choices: Iterable<readonly [string, string]>): HTMLSelectElement {
  return element("select", { name }, ...Array.from(choices, ([value, text]) => element("option", { value }, text)));
}

export function controlElement(name: string, control: Control): HTMLLabelElement {
  if ("choices" in control) return labelled(control.label, selectOf(name, Object.entries(control.choices)));

  const [min, max, step, value] = [control.from, control.to, control.step, control.start].map(String);
  const shown = element("b", {}, value);
  const slider = element("input", { type: "range", name, min, max, step, value });
  slider.addEventListener("input", () => shown.textContent = slider.value);
  return element("label", {}, element("span", {}, `${control.label} `, shown), slider);
}

export function controlsOf(form: HTMLFormElement): (HTMLInputElement | HTMLSelectElement)[] {
  return [...form.querySelectorAll<HTMLInputElement | HTMLSelectElement>("[name]")];
}

export function valuesOf(form: HTMLFormElement): Record<string, string> {
  return Object.fromEntries(controlsOf(form).map(({ name, value }) => [name, value]));
}

/** About 300 dots an inch. */
const PNG_SCALE = 3;

async function pngUrl(svgUrl: string): Promise<string> {
  const image = element("img", { src: svgUrl });
  await image.decode();
  const canvas = element("canvas", { width: PNG_SCALE * image.width, height: PNG_SCALE * image.height });
  canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/png");
}

export function downloadButtons(name: string, svgOf: () => string): HTMLButtonElement[] {
  return ["svg", "png"].map((format) => {
    const onclick = async (): Promise<void> => {
      const url = `data:image/svg+xml,${encodeURIComponent(svgOf())}`;
      element("a", { href: format === "png" ? await pngUrl(url) : url, download: `${name}.${format}` }).click();
    };
    return element("button", { type: "button", onclick }, `Save as ${format.toUpperCase()}`);
  });
}
