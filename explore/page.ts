import { dataSection } from "./data_section.ts";
import { controlElement, controlsOf, downloadButtons, element, formOf, valuesOf } from "./elements.ts";
import { Helper } from "./helper.ts";
import type { Data, Part } from "./part.ts";
import { PARTS } from "./parts/mod.ts";
import type { View } from "./worker.ts";

/** Figures are shown a little above their size on paper. */
const PIXELS_PER_MILLIMETRE = 4.4;
const IMPORTS = 'import * as tb from "tailbook";\nimport * as nb from "tailbook/notebook";\n\n';

type Use = (data: Data) => void;

function addPart(main: HTMLElement, id: string, part: Part, scriptUrl: string): Use {
  const form = formOf(...Object.entries(part.controls).map((entry) => controlElement(...entry)));
  const progress = element("progress", { value: 0, ariaLabel: "Progress" });
  const picture = element("figure");
  const words = element("p", { className: "computed", ariaLive: "polite" });
  const code = element("code");
  let svg = "";

  const tools = element("p", {}, ...downloadButtons(id, () => svg));
  const listing = element("details", {}, element("summary", {}, "The same in a notebook"), element("pre", {}, code));
  const result = element("div", {}, picture, tools, listing);
  const question = element("p", {}, element("b", {}, "Try: "), part.question);
  const section = element(
    "section",
    { id },
    element("h2", {}, part.title),
    element("p", {}, part.about),
    question,
    form,
    progress,
    words,
    result,
  );
  main.append(section);

  const helper = new Helper(scriptUrl, (reply, isLast) => {
    if ("progress" in reply) return void (progress.value = reply.progress);
    const view = "error" in reply ? undefined : reply.result as View;
    progress.value = 0;
    result.hidden = !view;
    words.textContent = "error" in reply ? reply.error : view!.sentences.join(" ");
    words.classList.toggle("failed", !view);
    code.textContent = IMPORTS + view?.code;

    // The library has escaped every text in its drawing.
    picture.innerHTML = svg = view?.svg ?? "";
    section.dataset.numbers = JSON.stringify(view?.numbers ?? []);
    section.ariaBusy = String(!isLast);
  });

  const redraw = (): void => {
    const values = valuesOf(form);
    const idle = part.idleControls?.(values) ?? [];
    for (const control of controlsOf(form)) control.disabled = idle.includes(control.name);

    section.ariaBusy = "true";
    helper.ask({ part: id, values, width: Math.max(60, Math.round(section.clientWidth / PIXELS_PER_MILLIMETRE)) });
  };

  form.addEventListener("input", redraw);
  return (data) => {
    helper.use(data);
    redraw();
  };
}

export function buildPage(): void {
  const scriptUrl = URL.createObjectURL(new Blob([document.currentScript!.textContent], { type: "text/javascript" }));
  const stored: Data[] = JSON.parse(document.getElementById("built-in")!.textContent);
  const builtIn = stored.map(({ returns, code }) => ({
    code,
    returns: { ...returns, values: Float64Array.from(returns.values) },
  }));

  const main = document.querySelector("main")!;
  const users = Object.entries(PARTS).map(([id, part]) => addPart(main, id, part, scriptUrl));
  const useEverywhere: Use = (data) => users.forEach((use) => use(data));
  main.prepend(dataSection(builtIn, scriptUrl, useEverywhere));
  useEverywhere(builtIn[0]);
}
