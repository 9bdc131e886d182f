// One cell, as both `run` and Jupyter want it: its last value shown, and each failure an output that says why.
import { parse } from "@babel/parser";
import type { Kernel } from "./kernel.ts";
import { type Content, type Message, newHeader } from "./messages.ts";
import { RESIDENT, STOPPED } from "./resident/names.ts";
import { syntaxError } from "./syntax.ts";

const STRANDED = "The cell waits for a promise that nothing will ever settle.";

/** An error as Jupyter's messages carry it. */
export type Failure = { readonly ename: string; readonly evalue: string; readonly traceback: readonly string[] };

export interface CellOptions {
  /** The client's own request. With it, a prompt reaches that client. */
  readonly request?: Message;
  wasStopped?(): boolean;
}

/** A failure that needs no stack. */
export function failure(ename: string, evalue: string): Failure {
  return { ename, evalue, traceback: `${ename}: ${evalue}`.split("\n") };
}

export function errorMessage(content: Failure): Message {
  return { header: newHeader("error"), parent: {}, content };
}

/** The code, with a last expression also handed to the resident. What does not parse is left for Deno to judge. */
function keepingLastValue(code: string): string {
  try {
    const last = parse(code, { sourceType: "module", plugins: ["typescript"] }).program.body.at(-1);
    if (last?.type !== "ExpressionStatement") return code;

    const expression = code.slice(last.start!, last.end!).replace(/;$/, "");
    return `${code.slice(0, last.start!)}${RESIDENT}.lastValue = (${expression});`;
  } catch {
    return code;
  }
}

/** Deno gives no reason when it could not parse a cell, or gave up waiting for it. */
async function unexplained(code: string): Promise<Failure> {
  const syntax = await syntaxError(code);
  return syntax ? failure("SyntaxError", syntax) : failure("Error", STRANDED);
}

/** Gives the reply. That is an error if any of the outputs is, as when a timer or a display threw. */
export async function runCell(
  kernel: Kernel,
  code: string,
  onOutput: (message: Message) => void,
  { request, wasStopped }: CellOptions = {},
): Promise<Content> {
  const failures: Failure[] = [];
  const fail = (error: Failure): void => {
    const { ename, evalue, traceback } = error;
    if (failures.some((earlier) => earlier.evalue === evalue)) return;

    // The message of these says it all, and our stack would bury it.
    const isPlain = /^(Input|Study)Error$/.test(ename) || evalue === STOPPED || !traceback?.join("");
    failures.push(isPlain ? failure(ename, evalue) : error);
    onOutput(errorMessage(failures.at(-1)!));
  };

  const listener = (message: Message): void =>
    message.header.msg_type === "error" ? fail(message.content as Failure) : onOutput(message);
  const reply = await kernel.execute(keepingLastValue(code), listener, request);

  // Stop is meant for the cells that wait too, even if this one came to its end first.
  if (failures.length === 0 && wasStopped?.()) fail(failure("Error", STOPPED));
  if (failures.length === 0 && reply.status !== "ok") fail(await unexplained(code));

  return failures.length > 0 ? { status: "error", ...failures[0] } : reply;
}
