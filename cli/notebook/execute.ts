import { dirname } from "node:path";
import { PATIENT_CLIENT, PAYLOAD_TYPE } from "../../lib/present/display.ts";
import { INTERRUPTED } from "../interruptible.ts";
import { type Failure, runCell } from "../kernel/cell.ts";
import { Kernel } from "../kernel/kernel.ts";
import type { Message } from "../kernel/messages.ts";
import { type Cell, hasTag, type Notebook, type NotebookFile, type Output, payloadOf, sourceOf } from "./notebook.ts";
import { declaredParameters, withParameters } from "./parameters.ts";

export interface Execution {
  readonly name: string;
  readonly notebook: Notebook;
  /** The value of each parameter, given or default. */
  readonly parameters: Record<string, unknown>;
}

export interface ExecuteOptions {
  readonly parameters: Record<string, unknown>;
  readonly env: Record<string, string>;
  readonly signal: AbortSignal;
  onProgress(status: string): void;
}

/** A cell that failed. `cause` is the name of the error that it threw. */
export class CellError extends Error {
  constructor(place: string, readonly problem: string, cause?: string) {
    super(`${place}\n${problem}`, { cause });
  }
}

/** Collects a cell's outputs as nbformat stores them. Progress bars go to the terminal and not into the notebook. */
function collector(
  outputs: Output[],
  displays: Map<string, Output[]>,
  onProgress: (status: string) => void,
): (message: Message) => void {
  return ({ header: { msg_type: type }, content }) => {
    const { transient, ...fields } = content;
    const output = { output_type: type, ...fields } as Output;
    const last = outputs.at(-1);
    const id = (transient as { display_id?: string } | undefined)?.display_id;
    const payload = payloadOf(output);

    if (payload?.kind === "progress") {
      onProgress(`${payload.label} ${Math.round(100 * payload.done / payload.total)}%`);
    } else if (type === "clear_output") {
      outputs.length = 0;
    } else if (type === "update_display_data") {
      for (const shown of displays.get(id ?? "") ?? []) shown.data = output.data;
    } else if (type === "stream" && last?.output_type === "stream" && last.name === output.name) {
      last.text += output.text ?? "";
    } else if (["stream", "display_data", "execute_result", "error"].includes(type)) {
      outputs.push(output);
      if (id) displays.set(id, [...displays.get(id) ?? [], output]);
    }
  };
}

async function runOrFail(
  kernel: Kernel,
  cell: Cell,
  place: string,
  collect: (message: Message) => void,
): Promise<void> {
  const reply = await runCell(kernel, sourceOf(cell), collect).catch((error: Error) => {
    throw new CellError(place, error.message);
  });
  if (reply.status === "ok") return;

  const { ename, evalue, traceback } = reply as Failure;
  const hasStack = traceback.length > evalue.split("\n").length;
  throw new CellError(place, hasStack ? traceback.slice(0, 6).join("\n") : evalue, ename);
}

async function parameterValues(kernel: Kernel, file: NotebookFile): Promise<Record<string, unknown>> {
  const names = [...declaredParameters(file).keys()].join(", ");
  const data = `{ "${PAYLOAD_TYPE}": { json: JSON.stringify({ ${names} }) } }`;
  const code = `await Deno.jupyter.broadcast("display_data", { data: ${data}, metadata: {} });`;

  let values = {};
  await kernel.execute(code, ({ header, content }) => {
    if (header.msg_type === "display_data") {
      values = JSON.parse((content.data as Record<string, { json: string }>)[PAYLOAD_TYPE].json);
    }
  });

  return values;
}

/** Runs every code cell on a new kernel, and stops at the first that fails. The kernel never outlives the call. */
export async function executeNotebook(file: NotebookFile, options: ExecuteOptions): Promise<Execution> {
  const { signal, onProgress } = options;
  const notebook = withParameters(file.notebook, options.parameters);
  const displays = new Map<string, Output[]>();
  signal.throwIfAborted();

  const kernel = new Kernel(dirname(file.path), { ...options.env, [PATIENT_CLIENT]: "1" });
  const stop = (): Promise<void> => kernel.stop();
  signal.addEventListener("abort", stop);
  let place = file.name;
  try {
    await kernel.connect();

    let parameters = {};
    let count = 0;
    // A cell is named by its place in the user's file, which lacks the injected one.
    let number = 0;
    for (const cell of notebook.cells) {
      const injected = hasTag(cell, "injected-parameters");
      if (!injected) number++;
      if (cell.cell_type !== "code") continue;

      const status = `cell ${number} of ${file.notebook.cells.length}`;
      place = `${file.name}, ${status}: ${sourceOf(cell).trim().split("\n")[0].slice(0, 80)}`;
      onProgress(status);

      cell.outputs = [];
      cell.execution_count = ++count;
      const collect = collector(cell.outputs, displays, (job) => onProgress(`${status}, ${job}`));
      await runOrFail(kernel, cell, place, collect);
      for (const output of cell.outputs) if (output.output_type === "execute_result") output.execution_count = count;
      if (injected || hasTag(cell, "parameters")) parameters = await parameterValues(kernel, file);
    }

    return { name: file.name, notebook, parameters };
  } catch (error) {
    throw signal.aborted ? new CellError(place, INTERRUPTED) : error;
  } finally {
    signal.removeEventListener("abort", stop);
    await stop();
  }
}
