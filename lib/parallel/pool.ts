import { checkCount, InputError } from "../numeric/checks.ts";
import type { Executor } from "../numeric/executor.ts";
import { stopIfAsked } from "../numeric/host.ts";
import { NotPortable, pack, type Reply, type Request } from "./messages.ts";
import { pause } from "./pause.ts";

/** Told after each finished task. If it throws, the job stops. */
export type Progress = (label: string, done: number, total: number) => void | Promise<void>;

/** @category In a notebook */
export interface PoolOptions {
  /** Default: one for each core. */
  workers?: number;
  /** Told of a job's start and of each finished task. If it throws, the job stops. Default: none. */
  onProgress?: Progress;
  /** Stops the running job, and refuses later ones. */
  signal?: AbortSignal;
}

/** The sibling module, whether this file is the source or its compiled form. */
const WORKER = new URL(`./worker.${import.meta.url.endsWith(".ts") ? "ts" : "js"}`, import.meta.url);

/** Work on the calling thread lets messages and signals through this often. A pause after each short task would add up. */
const BUSY_MILLISECONDS = 100;

function ask(worker: Worker, request: Request): Promise<unknown> {
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
      if ("output" in data) return resolve(data.output);
      const { name, message } = data.error;
      reject(Object.assign(name === "InputError" ? new InputError(message) : new Error(message), data.error));
    };
    worker.onerror = (event: ErrorEvent): void => {
      event.preventDefault();
      reject(new Error(`A worker stopped: ${event.message}`));
    };
    worker.postMessage(request);
  });
}

/**
 * Workers that start together at the first job and stay until `close()`. Jobs run one after another. A task that is not
 * portable, such as a forecaster written in a cell, runs on the calling thread with the same results.
 * @category In a notebook
 */
export class Pool implements Executor {
  readonly size: number;
  readonly #options: PoolOptions;
  #workers: Worker[] = [];
  #queue: Promise<unknown> = Promise.resolve();
  #stopJob?: (reason: unknown) => void;

  constructor(options: PoolOptions = {}) {
    this.size = options.workers ?? navigator.hardwareConcurrency;
    checkCount(this.size, "The number of workers");
    this.#options = options;
    options.signal?.addEventListener("abort", () => this.close(options.signal?.reason), { once: true });
  }

  /** The task's output for each input, in their order. */
  map<Input, Output>(task: (input: Input) => Output, inputs: readonly Input[], label: string): Promise<Output[]> {
    const job = this.#queue.then(() => this.#run(task, inputs, label));
    this.#queue = job.catch(() => {});
    return job;
  }

  /** Stops the running job and ends the workers. A later job starts new ones. */
  close(reason: unknown = new Error("The pool was closed.")): void {
    this.#stopJob?.(reason);
    for (const worker of this.#workers.splice(0)) worker.terminate();
  }

  /** Stop does not wait for a worker's task to end. */
  #closeIfAsked(): void {
    try {
      stopIfAsked();
    } catch (error) {
      this.close(error);
    }
  }

  /** One function for each thread that will run the task. */
  #lanes<Input>(task: (input: Input) => unknown): ((input: Input) => Promise<unknown>)[] {
    let paused = -Infinity;
    const runHere = async (input: Input): Promise<unknown> => {
      if (performance.now() - paused > BUSY_MILLISECONDS) {
        await pause(0);
        paused = performance.now();
      }
      stopIfAsked();
      return task(input);
    };

    const here = [runHere];
    if (this.size === 1) return here;
    try {
      const packed = pack(task);
      while (this.#workers.length < this.size) this.#workers.push(new Worker(WORKER, { type: "module" }));
      return this.#workers.map((worker) => {
        let sent = 0;
        return (input: Input) => ask(worker, { task: sent++ ? undefined : packed, input });
      });
    } catch (error) {
      if (error instanceof NotPortable) return here;
      throw error;
    }
  }

  async #run<Input, Output>(
    task: (input: Input) => Output,
    inputs: readonly Input[],
    label: string,
  ): Promise<Output[]> {
    const { signal, onProgress } = this.#options;
    const outputs: Output[] = [];
    signal?.throwIfAborted();

    let next = 0;
    let done = 0;
    const stopped = new Promise<never>((_, reject) => this.#stopJob = reject);
    stopped.catch(() => {});
    const watch = setInterval(() => this.#closeIfAsked(), BUSY_MILLISECONDS);
    try {
      await onProgress?.(label, 0, inputs.length);
      const lanes = this.#lanes(task).map(async (run) => {
        while (next < inputs.length) {
          const index = next++;
          outputs[index] = await run(inputs[index]) as Output;
          await onProgress?.(label, ++done, inputs.length);
        }
      });
      await Promise.race([Promise.all(lanes), stopped]);
      return outputs;
    } catch (error) {
      next = inputs.length;
      this.close(error);
      throw error;
    } finally {
      clearInterval(watch);
      this.#stopJob = undefined;
    }
  }
}
