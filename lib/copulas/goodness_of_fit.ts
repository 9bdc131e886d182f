import { affine, ranks, sorted } from "../numeric/arrays.ts";
import { type Replicate, simulate, type SimulationOptions } from "../numeric/executor.ts";
import { portable } from "../numeric/portable.ts";
import type { Random } from "../numeric/random.ts";
import { type SimulatedTest, simulatedTest } from "../numeric/results.ts";
import { type CopulaFamily, parametrisation } from "./fitting/catalogue.ts";
import { type CopulaMethod, estimateCopula, squaredDistance } from "./fitting/estimate.ts";
import { type Columns, pseudoObservations } from "./ranks.ts";

/** Sₙ of a simulated sample against its own fit. The sample is given the data's ranks, and so the data's ties. */
export function simulatedDistance(
  family: CopulaFamily,
  values: number[],
  method: CopulaMethod,
  ordered: Float64Array[],
): Replicate<number> {
  const copula = parametrisation(family, ordered.length).build(values);
  return portable(import.meta.url, simulatedDistance, [family, values, method, ordered], (random: Random) => {
    const uniforms = copula.sample(ordered[0].length, random)
      .map((column, j) => affine(ranks(column), 1, -1).map((rank) => ordered[j][Math.floor(rank)]));
    return squaredDistance(uniforms)(estimateCopula(uniforms, family, method).copula);
  });
}

/**
 * Genest and Rémillard's (2008) parametric bootstrap of Sₙ = Σ (Cₙ − C)². The default method, "tau", is the quickest.
 * @category Copulas
 */
export async function copulaFitTest(
  series: Columns,
  family: CopulaFamily,
  options: SimulationOptions & { method?: CopulaMethod } = {},
): Promise<SimulatedTest> {
  const { method = "tau" } = options;
  const uniforms = pseudoObservations(series);
  const { values, copula } = estimateCopula(uniforms, family, method);

  const replicate = simulatedDistance(family, values, method, uniforms.map(sorted));
  const simulated = new Float64Array(await simulate(replicate, { label: `Fit test, ${family}`, ...options }));

  const observed = squaredDistance(uniforms)(copula);
  return simulatedTest(`Cramér-von Mises, ${family}`, `The copula is ${family}`, observed, simulated);
}
