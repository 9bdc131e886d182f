import * as tb from "../../lib/mod.ts";
import { demand } from "../../lib/numeric/checks.ts";
import { figure } from "../../lib/present/figure.ts";
import { linePanel } from "../../lib/present/panels/curves.ts";
import { decimal, demandDays, type Part, share } from "../part.ts";

const FEWEST_DAYS = 30;

export const volatility: Part = {
  title: "Volatility",
  about: "In a GARCH model, α says how sharply the variance reacts to a shock, and β how long it remembers. " +
    "With your parameters, the simulation has the same long-run variance as the real returns.",
  question: "Move α and β until you cannot tell the two panels apart. Then show the fit: how close were you?",
  controls: {
    alpha: { label: "α", from: 0, to: 0.4, step: 0.01, start: 0.03 },
    beta: { label: "β", from: 0, to: 0.99, step: 0.01, start: 0.6 },
    law: { label: "Shocks", choices: { normal: "normal", t: "t" } },
    source: { label: "Parameters", choices: { sliders: "mine", fit: "fitted to the real returns" } },
  },

  idleControls: ({ source }) => source === "fit" ? ["alpha", "beta"] : [],

  compute(values, { returns, code }) {
    demandDays(returns, FEWEST_DAYS, "a GARCH model");
    const distribution = values.law as "normal" | "t";
    const [alpha, beta] = [values.alpha, values.beta].map(Number);
    const fit = values.source === "fit" ? tb.fitGarch(returns.values, { distribution }) : undefined;
    demand(
      fit || alpha + beta < 0.999,
      "With α + β at 1 or more, the variance has no long-run level. Lower one of them.",
    );

    // A fit with α + β of 1 or more has no long-run level to start from.
    const startVariance = tb.standardDeviation(returns.values) ** 2;
    const omega = (1 - alpha - beta) * startVariance;
    const parameters: Record<string, number> = fit?.parameters ??
      { c: 0, omega, alpha, beta, ...distribution === "t" && { shape: 6 } };
    const days = returns.values.length;
    const simulated = tb.simulateGarch(days, { distribution, parameters, startVariance }, tb.randomStream(1));
    const panels = ([["Simulated", simulated], [returns.name, returns.values]] as const).map(([title, x]) =>
      linePanel(tb.range(1, days + 1), { title: tb.affine(x, 100) }, { title, x: "day", y: "return (%)" })
    );

    const persistence = parameters.alpha + parameters.beta;
    const fading = persistence < 1
      ? `half of a shock is gone after ${decimal(Math.log(0.5) / Math.log(persistence), 1)} days`
      : "the variance has no long-run level. The simulation starts at the real returns' variance, and may stray far from it";
    const [ours, theirs] = [simulated, returns.values].map((x) => tb.moments(x).kurtosis);
    const [ourLargest, theirLargest] = [simulated, returns.values].map((x) => Math.max(...x.map(Math.abs)));
    const definition = fit
      ? "const { parameters } = tb.fitGarch(returns, { distribution });"
      : `const omega = (1 - ${alpha} - ${beta}) * startVariance;
const parameters = { c: 0, omega, alpha: ${alpha}, beta: ${beta}${distribution === "t" ? ", shape: 6" : ""} };`;

    return {
      figure: figure("volatility", "Simulated and real returns.", panels, {
        columns: 1,
        aspect: 0.25,
        shareX: true,
        shareY: true,
      }),
      sentences: [
        `With α = ${decimal(parameters.alpha)} and β = ${decimal(parameters.beta)}, ${fading}.`,
        ...parameters.shape ? [`The t law has ${decimal(parameters.shape, 1)} degrees of freedom.`] : [],
        `The kurtosis is ${decimal(ours, 1)} in the simulation, and ${decimal(theirs, 1)} in the real returns.`,
        `The largest moves are ${share(ourLargest)} and ${share(theirLargest)}.`,
        ...fit?.seriousWarnings.map((warning) => `${warning}.`) ?? [],
      ],
      code: `${code}
const distribution = "${distribution}";
const startVariance = tb.standardDeviation(returns) ** 2;
${definition}
const simulated = tb.simulateGarch(${days}, { distribution, parameters, startVariance }, tb.randomStream(1));
console.log(parameters.alpha, parameters.beta, tb.moments(simulated).kurtosis, Math.max(...simulated.map(Math.abs)));`,
      numbers: [parameters.alpha, parameters.beta, ours, ourLargest],
    };
  },
};
