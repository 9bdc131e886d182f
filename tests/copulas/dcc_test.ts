import { assert, assertEquals } from "@std/assert";
import * as tb from "tailbook";
import { bundledReturns, close, garchReturns, reference, refuses } from "../support/helpers.ts";
import { dccReturns } from "../../bench/size/dependence.ts";

const x = ["USD", "GBP", "JPY", "CHF", "PLN"].map((column) =>
  bundledReturns("ecb", "2005-01-01", "2010-12-31", column)
);

Deno.test("DCC, its t law, its asymmetry and its copula agree with rmgarch", () => {
  for (const { options, parameters, logLikelihood, last } of reference("dependence").dcc) {
    const margins = { distribution: options.copula ? "t" : "normal", startUp: "first-variance" };
    const fit = tb.fitDcc(x.map((column) => tb.affine(column, 100)), { ...options, margins });
    assert(fit.converged, fit.model);
    close(fit.logLikelihood, logLikelihood, 0.6, 0, fit.model);
    // rmgarch's asymmetric estimates lie about a standard error from ours, at a lower likelihood.
    const errors = Object.values(fit.standardErrors);
    Object.values(fit.parameters).forEach((value, i) =>
      close(value, parameters[i], (options.asymmetric ? 1.2 : 0.03) * errors[i], 0, fit.model)
    );
    close(fit.correlation(0, 2).at(-1), last, 0.003, 0, fit.model);
  }
});

Deno.test("the parameters of a simulation are recovered", () => {
  const truth = { a: 0.02, b: 0.93, g: 0.04, nu: 7 };
  const columns = dccReturns(5000, 3, truth, tb.randomStream(1));
  for (const copula of [false, true]) {
    const fit = tb.fitDcc(columns, { distribution: "t", asymmetric: true, copula });
    for (const [name, value] of Object.entries(truth)) {
      close(fit.parameters[name], value, 3 * fit.standardErrors[name], 0, name);
    }
  }
});

Deno.test("the forecaster's simulation equals the closed form of a normal portfolio, and moves between refits", async () => {
  const weights = [0.5, -0.2, 0.7];
  const returns = x.slice(0, 3);
  const options = { distribution: "normal", margins: tb.garchFilter(), marginReturns: "simple", draws: 100_000 };
  const [risk] = tb.forecastRisk({ returns, weights }, tb.dccForecaster(options), { level: 0.01 });

  const { mean, covariance } = tb.fitDcc(returns.map((column) => column.map(Math.expm1))).forecast();
  const weighted = (values) => tb.sum(values.map((value, j) => weights[j] * value));
  const expected = Math.sqrt(weighted(covariance.map(weighted))) * tb.lawRisk(tb.normal(), 0.01).var - weighted(mean);
  close(risk.var, expected, 3 * risk.varError);

  // A day of equal and opposite moves lowers the correlation, and leaves the variances as a joint move does.
  const margins = tb.garchFilter({ mean: "zero" });
  const models = { dcc: tb.dccForecaster({ margins }), constant: tb.copulaForecaster("t", { margins }) };
  const after = (move) => {
    const portfolio = { returns: [x[0].with(-2, -0.03), x[2].with(-2, move)], weights: [0.5, 0.5] };
    return tb.rollForecasts(portfolio, models, { window: 1000, days: 3, refitEvery: 10, level: 0.01 });
  };
  const [together, apart] = [await after(-0.03), await after(0.03)];
  assertEquals(apart[0].var.slice(0, 2), together[0].var.slice(0, 2));
  assert(apart[0].var[2] < 0.9 * together[0].var[2]);
  close(apart[1].var[2], together[1].var[2], 0, 1e-9);
});

Deno.test("identical columns, too few days and a singular matrix are refused by name", () => {
  const [a, b] = [1, 2].map((seed) => garchReturns(300, seed));
  for (const fit of [tb.fitDcc, tb.fitVine]) {
    refuses(() => fit([a, b, a]), "series 1 and 3");
    refuses(() => fit([a.slice(0, 20), b.slice(0, 20)]), "20");
    refuses(() => fit([a, b, a.map((value, t) => value + b[t])]), "series 3 is a weighted sum");
    refuses(() => fit([a]), "two series");
  }
});
