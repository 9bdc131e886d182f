import { fileURLToPath } from "node:url";
import * as tb from "tailbook";
import { loadSeries } from "../lib/datasets/load.ts";
import { table } from "../lib/present/table.ts";

export async function returnsOf(id: string, from: string, to: string, column?: string): Promise<Float64Array> {
  return tb.logReturns(await loadSeries(id, { from, to, column })).values;
}

/** The worst loss in percent of each 20 days, as in the study of change points. */
export async function dowJonesMaxima(): Promise<Float64Array> {
  return tb.blockMaxima(tb.affine(await returnsOf("djia", "1970-01-01", "2022-10-31"), -100), 20);
}

/** The median time of a call in milliseconds, over about two seconds, after one second of warming up. */
export async function milliseconds(call: () => unknown): Promise<number> {
  const repeat = async (budget: number): Promise<number[]> => {
    const times = [];
    while (tb.sum(times) < budget) {
      const start = performance.now();
      await call();
      times.push(performance.now() - start);
    }
    return times;
  };
  await repeat(1000);
  return tb.quantile(await repeat(2000), 0.5);
}

/** What an R script prints as JSON, or null if R or a package that it needs is missing. */
export async function askR<T>(script: string, job: string, input: unknown): Promise<T | null> {
  const file = await Deno.makeTempFile({ suffix: ".json" });
  await Deno.writeTextFile(
    file,
    JSON.stringify(input, (_, value) => value instanceof Float64Array ? [...value] : value),
  );
  try {
    const args = [fileURLToPath(new URL(script, import.meta.url)), job, file];
    const env = { OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };
    const { success, stdout, stderr } = await new Deno.Command("Rscript", { args, env }).output();
    const problem = new TextDecoder().decode(stderr);
    if (success) return JSON.parse(new TextDecoder().decode(stdout).trim().split("\n").at(-1)!);
    if (!problem.includes("there is no package")) throw new Error(problem);
    console.error(`${job}: ${/there is no package.*/.exec(problem)?.[0]}, so R was left out.`);
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
    console.error(`${job}: R is not installed, so it was left out.`);
  } finally {
    await Deno.remove(file);
  }
  return null;
}

export function print(rows: object[], formats: Record<string, number | "percent"> = {}): void {
  console.log(table("bench", "", rows, { formats }).bundle["text/plain"] + "\n");
}
