import * as tb from "tailbook";
import { askR, dowJonesMaxima, milliseconds, print, returnsOf } from "./measure.ts";

interface Job {
  readonly name: string;
  readonly peer: string;
  /** The job's name in peers.R, if it is not its own. */
  readonly script?: string;
  readonly input: object;
  /** How many fits or days one call covers, on our side and on R's. */
  readonly units?: readonly [number, number];
  readonly compared: string;
  /** The largest difference that still counts as agreement, with the reason for its size beside it. */
  readonly tolerance: number;
  ours(): tb.Vector | Promise<tb.Vector>;
  gap?(ours: number[], theirs: number[]): number;
}

const largestGap = (a: number[], b: number[]): number => Math.max(...b.map((value, i) => Math.abs(a[i] - value)));
const relativeGaps = (a: number[], b: number[]): number[] => b.map((value, i) => Math.abs(a[i] / value - 1));

async function jobs(): Promise<Record<string, Job>> {
  const sp500 = tb.affine(await returnsOf("sp500", "2004-11-24", "2014-11-21"), 100);
  const rolled = sp500.subarray(0, 1848);
  const bitcoin = (await returnsOf("btc", "2014-09-17", "2021-12-31")).slice(-2000);
  const ends = tb.range(1000, 2000, 40);
  const losses = tb.affine(tb.fitGarch(sp500).residuals.subarray(-2000), -1);
  const maxima = await dowJonesMaxima();
  const currencies: Float64Array[] = [];
  for (const column of ["USD", "GBP", "JPY", "CHF", "PLN"]) {
    currencies.push((await returnsOf("ecb", "2008-01-01", "2012-03-31", column)).slice(-1000));
  }

  const longer: Float64Array[] = [];
  for (const column of ["USD", "GBP", "JPY", "CHF", "PLN"]) {
    longer.push(tb.affine((await returnsOf("ecb", "2005-01-01", "2012-03-31", column)).slice(-1500), 100));
  }

  // rugarch's EGARCH(2,1) has two asymmetry terms, so ours gets two as well. We condition on a first return and it does
  // not, so we get one return more, and both likelihoods cover the same days.
  const egarch = {
    variance: "egarch",
    p: 2,
    asymmetry: 2,
    ar: 1,
    distribution: "t",
    startUp: "first-variance",
  } as const;
  const rolling = async (x: Float64Array, model: tb.Forecaster, window: number): Promise<Float64Array> =>
    (await tb.rollForecasts(x, { model }, { window, levels: [0.01] }))[0].var;

  const variance = (ours: tb.GarchSpecification, label: string, model: string, law = "norm"): Job => ({
    name: `${label}, with errors`,
    peer: "rugarch",
    script: "variance",
    input: { x: sp500, model, law },
    compared: "the peer's lead in log-likelihood",
    tolerance: 0.01,
    gap: ([ourTop], [theirTop]) => Math.max(0, theirTop - ourTop),
    ours(): number[] {
      const fit = tb.fitGarch(sp500, { ...ours, startUp: "first-variance" });
      return [fit.logLikelihood, fit.standardErrors.c ?? 0];
    },
  });

  return {
    garch: {
      name: "GARCH(1,1), with errors",
      peer: "tseries::garch",
      input: { x: sp500 },
      compared: "α and β",
      tolerance: 0.002, // the start-up rules differ
      ours(): number[] {
        const { parameters, standardErrors } = tb.fitGarch(sp500, { mean: "zero", errors: "outer-product" });
        return [parameters.alpha, parameters.beta, standardErrors.beta ?? 0]; // the peer computes its errors too
      },
    },
    egarch: {
      name: "AR(1)-EGARCH(2,1)-t, with errors",
      peer: "rugarch",
      input: { x: sp500.subarray(1) },
      compared: "volatility",
      tolerance: 0.005,
      ours(): number[] {
        const fit = tb.fitGarch(sp500, egarch);
        return [fit.forecast()[0].volatility, fit.standardErrors.c ?? 0];
      },
    },
    aparch: variance({ variance: "aparch" }, "APARCH", "apARCH"),
    component: variance({ variance: "component" }, "Component GARCH", "csGARCH"),
    componentT: variance({ variance: "component", distribution: "t" }, "Component, t", "csGARCH", "std"),
    componentSkewT: variance({ variance: "component", distribution: "skew-t" }, "Component, skew t", "csGARCH", "sstd"),
    componentGed: variance({ variance: "component", distribution: "ged" }, "Component, GED", "csGARCH", "ged"),
    figarch: variance({ variance: "figarch" }, "FIGARCH", "fiGARCH"),
    sv: {
      name: "SV by likelihood, with errors",
      peer: "stochvol::svsample",
      input: { x: sp500 },
      compared: "persistence",
      tolerance: 0.005, // the peer's is a posterior median, and this is its standard deviation
      ours(): number[] {
        const { parameters, standardErrors } = tb.fitSv(sp500, { method: "likelihood" });
        return [parameters.persistence, standardErrors.persistence ?? 0];
      },
    },
    roll: {
      name: "The EGARCH, refitted daily",
      peer: "ugarchroll",
      input: { x: rolled.subarray(1, 1758), window: 1747 },
      units: [100, 10],
      compared: "VaR, relative",
      tolerance: 0.01,
      gap: (a, b) => Math.max(...relativeGaps(a, b)),
      ours: () => rolling(rolled, tb.filteredForecaster(tb.garchFilter(egarch)), 1748),
    },
    bitcoin: {
      name: "One day of the Bitcoin backtest",
      peer: "auto.arima, 4 × garch, fpot",
      input: { x: bitcoin, ends },
      units: [1000, ends.length],
      compared: "VaR, median relative",
      tolerance: 0.05, // the peer's search is stepwise and does not prune
      gap: (a, b) => tb.quantile(relativeGaps(ends.map((end) => a[end - 1000]), b), 0.5),
      ours: () => rolling(bitcoin, tb.filteredForecaster(tb.selectedFilter(), tb.paretoTail()), 1000),
    },
    gpd: {
      name: "Path of 331 GPD fits",
      peer: "evd::fpot",
      input: { x: losses },
      compared: "shape",
      tolerance: 0.002, // the peer's optimiser stops early
      ours: () => tb.gpdPath(losses, tb.range(20, 351)).map(({ shape }) => shape),
    },
    scan: {
      name: "GEV split scan",
      peer: "evd::fgev",
      input: { x: maxima },
      compared: "l(u)",
      tolerance: 0.005,
      ours: () => tb.scanSplits(maxima).profile.map(({ gain }) => gain),
    },
    dcc: {
      name: "DCC of five series, with errors",
      peer: "rmgarch::dccfit",
      input: { x: longer },
      compared: "a and b",
      tolerance: 0.002, // the start-up rules differ
      ours(): number[] {
        const { parameters, standardErrors, marginFits } = tb.fitDcc(longer);
        return [
          parameters.a,
          parameters.b,
          standardErrors.a ?? 0,
          ...marginFits.map((fit) => fit.standardErrors.c ?? 0),
        ];
      },
    },
    vine: {
      name: "Vine selection, five series",
      peer: "VineCopula",
      input: { x: longer },
      compared: "log-likelihood",
      tolerance: 0.01,
      ours: () => [tb.fitVine(longer).logLikelihood],
    },
    copula: {
      name: "t copula, five dimensions",
      peer: "copula::fitCopula",
      input: { x: currencies },
      compared: "log-likelihood",
      tolerance: 0.005,
      ours: () => [tb.fitCopula(currencies, "t").logLikelihood],
    },
  };
}

/** The daily search on 1000 days of Bitcoin: each day's warm-started VaR beside that of a cold search. */
async function warmEqualsCold(): Promise<boolean> {
  const x = (await returnsOf("btc", "2014-09-17", "2021-12-31")).slice(-2000);
  const model = tb.filteredForecaster(tb.selectedFilter(), tb.paretoTail());
  const [warm] = await tb.rollForecasts(x, { model }, { window: 1000, levels: [0.01] });
  const cold = tb.range(1000, x.length).map((t) =>
    tb.forecastRisk(x.subarray(t - 1000, t), model, { levels: [0.01] })[0].var
  );
  const gap = Math.max(...relativeGaps([...warm.var], cold));
  const share = gap.toExponential(1);
  console.log(
    `On ${cold.length} days of the Bitcoin backtest, warm and cold VaRs differ by at most ${share} of their size.`,
  );

  return gap < 1e-4;
}

/** Times each job here and in R, and says whether all answers agree. */
export async function comparePeers(): Promise<boolean> {
  const rows = [];
  for (const [key, job] of Object.entries(await jobs())) {
    const { units = [1, 1], gap = largestGap } = job;
    const ours = await milliseconds(job.ours) / units[0];
    const theirs = await askR<{ milliseconds: number; answer: number[] }>("peers.R", job.script ?? key, job.input);
    const difference = theirs && gap(Array.from(await job.ours()), theirs.answer);
    const time = theirs && theirs.milliseconds / units[1];
    rows.push({
      "job": job.name,
      "ours (ms)": ours,
      "peer": job.peer,
      "R (ms)": time,
      "ratio": time && time / ours,
      "compared": job.compared,
      "gap": difference,
      "agree": difference === null ? null : difference <= job.tolerance,
    });
  }
  print(rows, { "ours (ms)": 2, "R (ms)": 1, "ratio": 1 });
  return await warmEqualsCold() && rows.every(({ agree }) => agree !== false);
}
