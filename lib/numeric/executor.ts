import { range } from "./arrays.ts";
import { checkCount, demand } from "./checks.ts";
import { stopIfAsked } from "./host.ts";
import { portable } from "./portable.ts";
import { type Random, randomStream } from "./random.ts";

/**
 * Something that applies a function to many inputs, in any order and on any thread. The worker pool is one.
 * @category Numbers
 */
export interface Executor {
  map<Input, Output>(task: (input: Input) => Output, inputs: readonly Input[], label: string): Promise<Output[]>;
}

export interface ParallelOptions {
  /** Without a pool the work runs on the calling thread, with the same results. */
  pool?: Executor;
  /** What the progress bar says. */
  label?: string;
}

/** @category Numbers */
export interface SimulationOptions extends ParallelOptions {
  /** Default 1000, and at most a million. */
  simulations?: number;
  /** Default 1. */
  seed?: number;
}

export async function runTasks<Input, Output>(
  task: (input: Input) => Output,
  inputs: readonly Input[],
  { pool, label = "Working" }: ParallelOptions,
): Promise<Output[]> {
  if (pool) return await pool.map(task, inputs, label);

  return inputs.map((input) => {
    stopIfAsked();
    return task(input);
  });
}

/** One simulated outcome, from a stream of its own. */
export type Replicate<Output> = (random: Random) => Output;

const REPLICATES_PER_TASK = 20;
/** Each replicate fits a model again, and all their outcomes are kept. */
const MOST_SIMULATIONS = 1e6;

export function replicateTask<Output>(replicate: Replicate<Output>, seed: number): (indices: number[]) => Output[] {
  return portable(
    import.meta.url,
    replicateTask,
    [replicate, seed],
    (indices: number[]) => indices.map((index) => replicate(randomStream(seed, index))),
  );
}

/** Runs a replicate many times. Stream i goes to replicate i, so the results do not depend on the pool. */
export async function simulate<Output>(
  replicate: Replicate<Output>,
  options: SimulationOptions = {},
): Promise<Output[]> {
  const { simulations = 1000, seed = 1 } = options;
  demand(
    !(simulations > MOST_SIMULATIONS),
    `${simulations} simulations are too many: each fits a model again, and the limit is a million. ` +
      "Ask for fewer: 10,000 give a p-value near 0.05 a standard error of 0.002.",
  );
  checkCount(simulations, "The number of simulations");
  const chunks = range(0, simulations, REPLICATES_PER_TASK)
    .map((first) => range(first, Math.min(first + REPLICATES_PER_TASK, simulations)));
  return (await runTasks(replicateTask(replicate, seed), chunks, options)).flat() as Output[];
}
