import * as Plot from "@observablehq/plot";
import * as tb from "../../lib/mod.ts";
import { integrate } from "../../lib/numeric/quadrature.ts";
import { findRoot } from "../../lib/numeric/scalar_search.ts";
import { figure } from "../../lib/present/figure.ts";
import { scatterPanel } from "../../lib/present/panels/curves.ts";
import { extend } from "../../lib/present/panels/panel.ts";
import { COLOURS } from "../../lib/present/style.ts";
import { decimal, type Part, share } from "../part.ts";

/** Each family at a given Kendall's τ. */
const FAMILIES: Readonly<Record<string, { make(tau: number): tb.Copula; code: string }>> = {
  gaussian: {
    make: (tau) => tb.gaussianCopula(Math.sin(Math.PI * tau / 2)),
    code: "tb.gaussianCopula(Math.sin(Math.PI * tau / 2))",
  },
  t: { make: (tau) => tb.tCopula(Math.sin(Math.PI * tau / 2), 3), code: "tb.tCopula(Math.sin(Math.PI * tau / 2), 3)" },
  clayton: { make: (tau) => tb.claytonCopula(2 * tau / (1 - tau)), code: "tb.claytonCopula(2 * tau / (1 - tau))" },
  gumbel: { make: (tau) => tb.gumbelCopula(1 / (1 - tau)), code: "tb.gumbelCopula(1 / (1 - tau))" },
};
const SHOWN = 600;
const LEVEL = 0.01;

/** Beyond this many standard deviations, the normal law has a mass of 10⁻¹⁵. */
const FAR = 8;

/** The v at which P(X + Y ≤ −2v) = ∫ φ(x) C(Φ(−2v − x) | Φ(x)) dx equals the level, for standard normal X and Y. */
function portfolioVar(copula: tb.Copula): number {
  const { cdf, logDensity } = tb.normal();
  const chance = (v: number): number =>
    integrate((x) => Math.exp(logDensity(x)) * copula.conditional(cdf(-2 * v - x), [cdf(x)]), -FAR, FAR);
  return findRoot((v) => chance(v) - LEVEL, 1, 3, 1e-10);
}

export const dependence: Part = {
  title: "Dependence",
  about: "Two assets with normal returns and a daily volatility of 1% are held in equal parts. Copulas with the same " +
    "Kendall's τ agree on ordinary days, and differ in the corner where both crash. " +
    "Dependence takes two assets, so this part makes up its own, and does not use the series or file chosen above.",
  question:
    "At τ = 0.4, which family makes a joint crash likeliest? Is the t copula at τ = 0 the same as independence?",
  controls: {
    family: { label: "Family", choices: { gaussian: "Gaussian", t: "t, ν = 3", clayton: "Clayton", gumbel: "Gumbel" } },
    tau: { label: "Kendall's τ", from: 0, to: 0.9, step: 0.01, start: 0.4 },
  },

  compute({ family, tau }, { columns }) {
    const copula = FAMILIES[family].make(Number(tau));
    const ranks = copula.sample(SHOWN, tb.randomStream(1));
    const [x, y] = ranks.map((u) => u.map(tb.normal().quantile));
    const valueAtRisk = portfolioVar(copula);
    const together = copula.cdf([LEVEL, LEVEL]) / LEVEL;

    const reach = 4;
    const limit = [{ x: -reach, y: reach - 2 * valueAtRisk }, { x: reach - 2 * valueAtRisk, y: -reach }];
    const line = Plot.line(limit, {
      x: "x",
      y: "y",
      stroke: COLOURS.red,
      ariaDescription: "the portfolio loses its 1% VaR",
    });
    const domain = [-reach, reach];
    const returns = scatterPanel(x, y, { title: "Returns", x: "first (%)", y: "second (%)" });
    const panels = [
      scatterPanel(ranks[0], ranks[1], { title: "Ranks", x: "u", y: "v" }),
      extend(returns, { marks: [line], x: { domain }, y: { domain } }),
    ];

    return {
      figure: figure("dependence", `${SHOWN} days from the ${copula.name} copula.`, panels, { columns, square: true }),
      sentences: [
        `When one asset has a day among its worst 1%, the other has one too with a probability of ${share(together)}.`,
        `The portfolio's 1% VaR is ${decimal(valueAtRisk)}%.`,
      ],
      code: `const tau = ${tau};
const copula = ${FAMILIES[family].code};
const { cdf, logDensity } = tb.normal();

// The chance of losing more than v, summed over the first asset's return x.
const grid = tb.linspace(-8, 8, 1601);
const term = (x, v) => Math.exp(logDensity(x)) * copula.conditional(cdf(-2 * v - x), [cdf(x)]);
const chance = (v) => 0.01 * tb.sum(grid.map((x) => term(x, v)));

let valueAtRisk = 2;
for (let step = 0.5; step > 1e-9; step /= 2) valueAtRisk += chance(valueAtRisk) > ${LEVEL} ? step : -step;
console.log(copula.cdf([${LEVEL}, ${LEVEL}]) / ${LEVEL}, valueAtRisk);`,
      numbers: [together, valueAtRisk],
    };
  },
};
