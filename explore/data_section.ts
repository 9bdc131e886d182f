import { element, formOf, labelled } from "./elements.ts";
import { Helper } from "./helper.ts";
import type { Data } from "./part.ts";
import type { FileReading } from "./read_file.ts";
import { ReadingForm } from "./reading_form.ts";

const ABOUT = "You can drop a price file anywhere on this page. It is read here, and never leaves your machine.";

function optionOf({ returns: { name, dates } }: Data): HTMLOptionElement {
  return element("option", {}, `${name}, ${dates[0].slice(0, 4)} to ${dates.at(-1)!.slice(0, 4)}`);
}

/** Calls back with each file that is picked or dropped, also if it is the same as before. */
function fileButton(open: (files: readonly File[]) => void): HTMLElement {
  const picker = element("input", { type: "file", hidden: true });
  picker.addEventListener("change", () => {
    open([...picker.files!]);
    picker.value = "";
  });

  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    open([...event.dataTransfer?.files ?? []]);
  });

  const button = element("button", { type: "button", onclick: () => picker.click() }, "Choose a file…");
  return element("div", {}, labelled("Or your own prices", button), picker);
}

/** The choice among the built-in series and the user's file. */
export function dataSection(builtIn: readonly Data[], scriptUrl: string, use: (data: Data) => void): HTMLElement {
  const all = [...builtIn];
  const options = builtIn.map(optionOf);
  const choice = element("select", { id: "series", onchange: () => use(all[choice.selectedIndex]) }, ...options);

  const message = element("p", { id: "reading", className: "computed", ariaLive: "polite" });
  const settings = new ReadingForm(read);
  const outcome = element("div", {}, message, settings.element);
  let files: readonly File[] = [];

  function report(text: string, failed = false): void {
    message.textContent = `${files[0].name}: ${text}`;
    message.classList.toggle("failed", failed);
    outcome.scrollIntoView({ block: "nearest" });
  }

  function show({ data, message, choices }: FileReading): void {
    settings.offer(choices);
    if (!data) return report(`${message} The page still shows ${all[choice.selectedIndex].returns.name}.`, true);

    all[builtIn.length] = data;
    choice.replaceChildren(...options, element("option", { selected: true }, data.returns.name));
    use(data);
    report(files.length > 1 ? `${message} The page takes one file at a time, and this was the first.` : message);
  }

  const reader = new Helper(scriptUrl, (reply, isLast) => {
    if (!isLast || "progress" in reply) return;
    show("error" in reply ? { message: reply.error, choices: {} } : reply.result as FileReading);
    section.ariaBusy = "false";
  });

  function read(): void {
    section.ariaBusy = "true";
    reader.ask({ file: files[0], options: settings.options });
  }

  function open(given: readonly File[]): void {
    if (given.length === 0) return;
    files = given;
    settings.reset();
    report("Reading…");
    read();
  }

  const sources = formOf(labelled("Series", choice), fileButton(open));
  const heading = element("h2", {}, "The data");
  const section = element("section", { id: "data" }, heading, element("p", {}, ABOUT), sources, outcome);
  return section;
}
