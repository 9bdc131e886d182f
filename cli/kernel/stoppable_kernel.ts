// A cell is first asked to stop by itself, through a file that the library and timers look for. Only then is its
// JavaScript terminated, which can leave what it was doing half done.
import { until } from "../../lib/parallel/pause.ts";
import { errorMessage, failure, runCell } from "./cell.ts";
import { Kernel, type SharedConnection } from "./kernel.ts";
import type { Content, Message } from "./messages.ts";

const PATIENCE_MILLISECONDS = 3000;
const LAST_CHANCE_MILLISECONDS = 5000;

const RESTARTED = "so the kernel was started again. Its variables are lost: run the cells above once more.";

interface RunningCell {
  stopped: boolean;
  prompting: boolean;
}

/** A kernel whose cells always end when asked to, and always say why they failed. */
export class StoppableKernel {
  readonly #shared: SharedConnection;
  #kernel: Promise<Kernel>;
  #running?: RunningCell;

  constructor(shared: SharedConnection) {
    this.#shared = shared;
    this.#kernel = this.#start();
  }

  async #start(): Promise<Kernel> {
    const kernel = new Kernel(Deno.cwd(), {}, this.#shared);
    await kernel.connect();
    return kernel;
  }

  /** Anything but code to run. */
  async ask(request: Message): Promise<Content> {
    return await (await this.#kernel).ask(request);
  }

  /** Gives the reply. If that is an error, the error is among the outputs too. */
  async execute(request: Message, onOutput: (message: Message) => void): Promise<Content> {
    const cell: RunningCell = this.#running = { stopped: false, prompting: false };
    const listener = (message: Message): void => {
      if (message.header.msg_type === "input_request") cell.prompting = true;
      onOutput(message);
    };

    const kernel = await this.#kernel;
    try {
      return await runCell(kernel, String(request.content.code), listener, { request, wasStopped: () => cell.stopped });
    } catch (error) {
      const cause = cell.stopped
        ? "Interrupted. The cell would not stop,"
        : `${(error as Error).message}\nIt cannot go on,`;
      this.#kernel = kernel.stop().then(() => this.#start());

      const loss = failure("Error", `${cause} ${RESTARTED}`);
      onOutput(errorMessage(loss));
      return { status: "error", ...loss };
    } finally {
      this.#running = undefined;
      await Deno.remove(kernel.stopFile).catch(() => {});
    }
  }

  /** Answers the running cell's prompt, if it has one open. */
  async input(value: unknown): Promise<void> {
    if (!this.#running?.prompting) return;
    this.#running.prompting = false;
    await (await this.#kernel).input(value);
  }

  /** Asks the running cell to stop, then terminates its JavaScript, and last of all its process. */
  async interrupt(): Promise<void> {
    const cell = this.#running;
    const ended = (): boolean => this.#running !== cell;
    const kernel = await this.#kernel;
    if (!cell || cell.stopped || ended()) return;

    cell.stopped = true;
    Deno.writeTextFileSync(kernel.stopFile, "");
    if (await until(ended, PATIENCE_MILLISECONDS)) return;

    await kernel.interrupt();
    // A prompt blocks outside JavaScript, where nothing is terminated until it returns.
    await this.input("");
    if (!await until(ended, LAST_CHANCE_MILLISECONDS)) await kernel.stop();
  }

  async stop(): Promise<void> {
    await (await this.#kernel).stop();
  }
}
