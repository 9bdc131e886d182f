// Run All sends its cells one by one, so when one fails, others are still on their way, or not even sent. They must not
// run, while a cell that the user runs afterwards must. Two things tell them apart, however late they come.
//
// - A request is dated by its client's clock, as the failed one was. So we know when, by that clock, the client can first
//   have heard of the failure.
// - JupyterLab can still be sending the cells of a Run All after that. But the protocol has a client close any comm whose
//   target it does not know, and JupyterLab does so behind those cells, and ahead of whatever the user does next.
import { pause, until } from "../../lib/parallel/pause.ts";
import type { Content, Message } from "./messages.ts";

const PROBE = "tailbook.probe";
/** A client that has closed no probe this long after its first is taken to close none. */
const DEAF_AFTER_MILLISECONDS = 15_000;
/** A client that gets no probes hears of a failure this much later, by when it has dated the rest of its cells. */
const GRACE_MILLISECONDS = 150;

/** A request, with its place in the order of arrival and its time by our clock. */
export interface Arrival {
  readonly request: Message;
  readonly number: number;
  readonly time: number;
}

interface Client {
  firstProbed?: number;
  closesProbes?: boolean;
  /** Its last failure: the dates between which it knew nothing of it, and the number of the next probe that it closed. */
  failure?: { readonly from: number; readonly to: number; closedAt?: number };
}

/** Other clients would log a warning for a probe. Notebook 7 is built from JupyterLab, and sends the same. */
function isFromJupyterLab({ metadata = {} }: Message): boolean {
  return "deletedCells" in metadata;
}

function dateOf({ header }: Message): number {
  return Date.parse(header.date ?? "");
}

/** Decides which cells a failure takes with it. */
export class Latecomers {
  readonly #clients = new Map<string | undefined, Client>();
  readonly #openComm: (request: Message, content: Content) => void;
  #received = 0;
  /** Cells up to this number, from any client, were waiting when one failed. */
  #droppedUpTo = 0;

  constructor(openComm: (request: Message, content: Content) => void) {
    this.#openComm = openComm;
  }

  #clientOf({ header: { session } }: Message): Client {
    if (!this.#clients.has(session)) this.#clients.set(session, {});
    return this.#clients.get(session)!;
  }

  #probe(request: Message): void {
    this.#clientOf(request).firstProbed ??= performance.now();
    this.#openComm(request, { comm_id: `${PROBE}-${crypto.randomUUID()}`, target_name: PROBE, data: {} });
  }

  /** Call it for each message on the shell channel, as soon as it comes. */
  note(request: Message): Arrival {
    const number = ++this.#received;
    const client = this.#clientOf(request);
    if (isFromJupyterLab(request) && client.firstProbed === undefined) this.#probe(request);

    if (request.header.msg_type === "comm_close" && String(request.content.comm_id).startsWith(PROBE)) {
      client.closesProbes = true;
      if (client.failure) client.failure.closedAt ??= number;
    }

    return { request, number, time: performance.now() };
  }

  /** Call it before the failed cell's reply is sent. */
  async failed({ request, time }: Arrival): Promise<void> {
    if (isFromJupyterLab(request)) this.#probe(request);
    else await pause(GRACE_MILLISECONDS);

    // Dates are cut to whole milliseconds.
    const from = dateOf(request);
    this.#clientOf(request).failure = { from, to: from + performance.now() - time - 1 };
    this.#droppedUpTo = this.#received;
  }

  async isDropped({ request, number }: Arrival): Promise<boolean> {
    if (number <= this.#droppedUpTo) return true;

    const client = this.#clientOf(request);
    const { failure } = client;
    if (!failure || (failure.closedAt ?? Infinity) < number) return false;
    if (dateOf(request) >= failure.from && dateOf(request) < failure.to) return true;
    if (!isFromJupyterLab(request)) return false;

    // Should a broken connection have lost the probe, this one lets the user's next cell through.
    if (failure.closedAt === undefined) this.#probe(request);
    const patience = client.firstProbed! + DEAF_AFTER_MILLISECONDS - performance.now();
    return await until(() => client.closesProbes === true, patience);
  }
}
