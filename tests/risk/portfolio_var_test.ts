import { assertEquals } from "@std/assert";
import * as tb from "tailbook";
import { bundledReturns, close, numericalGradient, refuses } from "../support/helpers.ts";

const pair = (rho) => [[1, rho], [rho, 1]];

Deno.test("portfolio VaR gives the two-currency example of Jorion's Value at Risk", () => {
  const risk = tb.portfolioVar([165_000, 198_000], pair(0));
  close([risk.var, risk.undiversified, ...risk.contributions], [257_738, 363_000, 105_630, 152_108], 1);
});

Deno.test("portfolio VaR is the normal VaR of the weighted sum, with a short position too", () => {
  const returns = ["sp500", "djia", "nasdaq100"].map((name) => bundledReturns(name, "2010-01-01", "2010-12-31"));
  const weights = [0.9, 0.6, -0.5];
  const normalVar = (x) => -tb.normal().quantile(0.01) * tb.standardDeviation(x);
  const own = returns.map((x, j) => weights[j] * normalVar(x));
  const correlation = returns.map((x) => returns.map((y) => tb.correlation(x, y)));
  const combined = returns[0].map((_, t) => tb.sum(weights.map((weight, j) => weight * returns[j][t])));

  const risk = tb.portfolioVar(own, correlation);
  close(risk.var, normalVar(combined), 1e-14);

  const slopes = numericalGradient((v) => tb.portfolioVar(v, correlation).var, own);
  close(risk.contributions, slopes.map((slope, j) => slope * own[j]), 1e-9);
});

Deno.test("positions that move as one add up, and a perfect hedge has no risk", () => {
  close(tb.portfolioVar([3, 4], pair(1)).var, 7, 1e-14);
  assertEquals(tb.portfolioVar([3, -3], pair(1)), {
    var: 0,
    kind: "risk-measure",
    undiversified: 6,
    contributions: [0, 0],
  });
});

Deno.test("portfolio VaR refuses a matrix that is not one of correlations", () => {
  refuses(() => tb.portfolioVar([1, 2, 3], pair(0)), "3 rows of 3");
  refuses(() => tb.portfolioVar([1, 2], [[0.04, 0.01], [0.01, 0.09]]), "covariance");
  refuses(() => tb.portfolioVar([1, 2], pair(50)), "between −1 and 1");
  refuses(() => tb.portfolioVar([1, 2], [[1, 0.5], [0, 1]]), "symmetric");
  refuses(() => tb.portfolioVar([1, 2], pair(NaN)), "finite");
  refuses(() => tb.portfolioVar([1, 1, 1], [[1, 0.9, 0.9], [0.9, 1, -0.9], [0.9, -0.9, 1]]), "nearestCorrelation");
});
