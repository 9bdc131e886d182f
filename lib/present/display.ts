import { demand } from "../numeric/checks.ts";
import { pause } from "../parallel/pause.ts";

/** The MIME type under which an output carries its {@link Payload}. Jupyter ignores it; the report reads it. */
export const PAYLOAD_TYPE = "application/vnd.tailbook+json";

export interface FigurePayload {
  readonly kind: "figure";
  readonly name: string;
  readonly caption: string;
  readonly csv: string;
}

export interface TablePayload {
  readonly kind: "table";
  readonly name: string;
  readonly caption: string;
  readonly csv: string;
  readonly header: readonly string[];
  readonly cells: readonly (readonly string[])[];
  readonly numeric: readonly boolean[];
}

export type Payload =
  | FigurePayload
  | TablePayload
  | { readonly kind: "caption" }
  | { readonly kind: "progress"; readonly label: string; readonly done: number; readonly total: number }
  | { readonly kind: "result"; readonly name: string; readonly value: unknown };

export type Bundle = Record<string, unknown>;

const DISPLAY = Symbol.for("Jupyter.display");

/** Something that knows how to show itself, also as the last value of a cell. */
export interface Displayable {
  readonly bundle: Bundle;
}

export function displayable(bundle: Bundle): Displayable {
  return { bundle, [DISPLAY]: () => bundle } as Displayable;
}

export function checkName(name: string): void {
  demand(
    /^[a-z0-9][a-z0-9-]{0,80}$/.test(name),
    `"${name}" becomes a file name, so it may hold only a to z, digits and hyphens.`,
  );
}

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
  await pause(10);
}
