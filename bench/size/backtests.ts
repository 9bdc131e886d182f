import * as tb from "tailbook";
import { GARCH, misses, rejects, type SizeCase, streamOf } from "./case.ts";

type Record = Parameters<typeof tb.mcneilFreyTest>[0] & { readonly returns: Float64Array; readonly var: Float64Array };

export const LAW = tb.studentT(GARCH.shape);
const SIMULATIONS = 199;

/** GARCH-t returns, with the true volatility of each day and of the day after the last. */
export function history(days: number, seed: number): { returns: Float64Array; volatility: Float64Array } {
  const { omega, alpha, beta } = GARCH;
  const shocks = tb.sample(LAW, days, streamOf(days, seed));
  const volatility = new Float64Array(days + 1).fill(Math.sqrt(omega / (1 - alpha - beta)));
  shocks.forEach((z, t) => volatility[t + 1] = Math.sqrt(omega + (alpha * z * z + beta) * volatility[t] ** 2));
  return { returns: shocks.map((z, t) => z * volatility[t]), volatility };
}

/** The forecasts of the model that made the returns. */
export function perfectRecord(days: number, seed: number, level: number): Record {
  const { returns, volatility: path } = history(days, seed);
  const volatility = path.subarray(0, days);
  const risk = tb.lawRisk(LAW, level);
  return { returns, level, volatility, var: tb.affine(volatility, risk.var), es: tb.affine(volatility, risk.es) };
}

const countOf = (record: Record): number => tb.sum(tb.violations(record));

type PValue = (record: Record, options: { simulations: number; seed: number }) => number;

const P_VALUES: { [procedure: string]: PValue } = {
  "Binomial": (record) => tb.binomialTest(countOf(record), record.var.length, record.level).pValue,
  "Kupiec, χ²": (record) => tb.kupiec(record).pValue,
  "Kupiec, exact": (record) => tb.kupiec(record).exactPValue!,
  "Independence, χ²": (record) => tb.independence(record).pValue,
  "Independence, exact": (record) => tb.independence(record).exactPValue,
  "Conditional coverage, χ²": (record) => tb.conditionalCoverage(record).pValue,
  "Conditional coverage, exact": (record) => tb.conditionalCoverage(record).exactPValue,
  "Dynamic quantile": (record, options) => tb.dynamicQuantile(record, options).pValue,
  "Dynamic quantile, χ²": (record) => tb.dynamicQuantile(record, { simulations: 1 }).chiSquaredPValue,
  "Duration": (record, options) => tb.durationTest(record, options).pValue,
  "Duration, χ²": (record) => tb.durationTest(record, { simulations: 1 }).chiSquaredPValue,
  "Time between failures": (record, options) => tb.timeBetweenFailures(record, options).pValue,
  "McNeil-Frey": (record, options) => tb.mcneilFreyTest(record, options).pValue,
  "Acerbi-Szekely": (record, options) => tb.acerbiSzekelyTest(record, options).pValue,
};

export const BACKTEST_CASES: readonly SizeCase[] = Object.entries(P_VALUES).flatMap(([procedure, pValueOf]) =>
  [0.05, 0.01].map((level) => ({
    procedure,
    data: `the true ${100 * level}% VaR`,
    repetitions: 2000,
    errs(days: number, seed: number): boolean {
      const pValue = pValueOf(perfectRecord(days, seed, level), { simulations: SIMULATIONS, seed });
      return rejects({ pValue });
    },
  }))
);

/** The quantile losses of models that are equally good: each is the true 5% VaR times a noise of its own. */
function equalLosses(days: number, seed: number, models: number): Float64Array[] {
  const record = perfectRecord(days, seed, 0.05);
  return tb.range(0, models).map((model) => {
    const random = tb.randomStream(seed, days, model);
    return tb.quantileLoss({ ...record, var: record.var.map((limit) => limit * Math.exp(0.1 * random.normal())) });
  });
}

const intervals = new Map<string, ReturnType<typeof tb.riskInterval>>();

/** The VaR and the ES of one sample share a bootstrap. */
async function riskIsMissed(days: number, seed: number, key: "var" | "es"): Promise<boolean> {
  const { returns, volatility } = history(days, seed);
  const sample = `${days} ${seed}`;
  if (!intervals.has(sample)) intervals.set(sample, tb.riskInterval(returns, { simulations: 99, seed }));
  return misses((await intervals.get(sample)!)[key], volatility[days] * tb.lawRisk(LAW, 0.01)[key]);
}

export const COMPARISON_CASES: readonly SizeCase[] = [
  {
    procedure: "Diebold-Mariano",
    data: "two equal models",
    repetitions: 2000,
    errs(days, seed): boolean {
      const [first, second] = equalLosses(days, seed, 2);
      return rejects(tb.dieboldMariano(first, second));
    },
  },
  {
    procedure: "Model confidence set",
    data: "four equal models",
    repetitions: 1000,
    errs(days, seed): boolean {
      const losses = Object.fromEntries(equalLosses(days, seed, 4).entries());
      const ranked = tb.modelConfidenceSet(losses, { significance: 0.05, simulations: SIMULATIONS, seed });
      return ranked.some(({ inSet }) => !inSet);
    },
  },
  ...(["var", "es"] as const).map((key) => ({
    procedure: `90% interval of the 1% ${key === "var" ? "VaR" : "ES"}`,
    data: "GARCH-t",
    nominal: 0.1,
    repetitions: 400,
    errs: (days: number, seed: number) => riskIsMissed(days, seed, key),
  })),
];
