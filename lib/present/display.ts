import { pause } from "../parallel/pause.ts";
import { type Bundle, DISPLAY } from "./payload.ts";
import { forgiving } from "./unawaited.ts";

export * from "./payload.ts";

/** Something that knows how to show itself, also as the last value of a cell. */
export interface Displayable {
  readonly bundle: Bundle;
  /**
   * Writes a file in the format of its extension: pdf, svg, png, docx or csv for a figure, and tex, docx, pdf, html, md
   * or csv for a table. A relative path starts at the notebook's folder. Gives the file's full path.
   */
  save(path: string): Promise<string>;
}

export function displayable(bundle: Bundle): Displayable {
  const write = async (path: string): Promise<string> => (await import("./print/save.ts")).saveOutput(bundle, path);
  const save = (path: string): Promise<string> => forgiving("save", write(path));
  const text = { value: (): string => String(bundle["text/plain"]) };
  const shown = { bundle, save, [DISPLAY]: () => bundle };
  return Object.defineProperties(shown, { toString: text, [Symbol.for("Deno.customInspect")]: text });
}

/** The variable by which a client says that it waits for all of a cell's outputs. */
export const PATIENT_CLIENT = "TAILBOOK_PATIENT_CLIENT";

export function inKernel(): boolean {
  try {
    return typeof Deno.jupyter.broadcast === "function";
  } catch {
    return false; // Reading Deno.jupyter throws outside a kernel.
  }
}

/** Sends an output to the notebook; outside a kernel, prints its plain text. */
export async function publish(bundle: Bundle, id?: string, update = false): Promise<void> {
  if (!inKernel()) return console.log(bundle["text/plain"]);
  const transient = id ? { display_id: id } : {};
  await Deno.jupyter.broadcast(update ? "update_display_data" : "display_data", {
    data: bundle,
    metadata: {},
    transient,
  });
  // The kernel can report that a cell is done before its last output has left, and Jupyter's clients then drop it.
  if (!Deno.env.has(PATIENT_CLIENT)) await pause(10);
}
