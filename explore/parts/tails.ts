import * as Plot from "@observablehq/plot";
import * as tb from "../../lib/mod.ts";
import { demand } from "../../lib/numeric/checks.ts";
import { figure } from "../../lib/present/figure.ts";
import { extend, labelled } from "../../lib/present/panels/panel.ts";
import { probabilityPanel } from "../../lib/present/panels/samples.ts";
import { COLOURS } from "../../lib/present/style.ts";
import { counted, decimal, demandDays, type Part, share } from "../part.ts";

const LEVEL = 0.001;
const FEWEST_LOSSES = 10;
const WIDEST_TAIL = 30;

export const tails: Part = {
  title: "Tails",
  about:
    "Beyond a high threshold, losses follow a generalised Pareto law (GPD). A low threshold lets in ordinary days, " +
    "which bend the fit. A high one leaves few days, and much doubt.",
  question: "Over which thresholds does the shape stay put? Does the VaR move as much as the shape does?",
  controls: { tail: { label: "Days in the tail (%)", from: 1, to: WIDEST_TAIL, step: 0.5, start: 10 } },

  compute({ tail }, { returns, code, columns }) {
    const fraction = Number((Number(tail) / 100).toFixed(3));
    const canWiden = returns.values.length * WIDEST_TAIL >= 100 * FEWEST_LOSSES;
    const cure = canWiden ? "Move the slider to the right." : "";
    demandDays(returns, Math.ceil(FEWEST_LOSSES / fraction), `a tail of ${tail}%`, cure);

    const losses = tb.affine(returns.values, -100);
    const falls = losses.filter((loss) => loss > 0).length;
    const fallen = `${returns.name} falls on ${counted(falls, "day")}`;
    demand(falls >= FEWEST_LOSSES, `${fallen}, and a tail needs ${FEWEST_LOSSES} losses. Choose another series.`);

    const fit = tb.fitGpd(losses, { fraction });
    const risk = fit.risk(LEVEL);
    const { threshold, sample, law, rate, parameters: { shape }, standardErrors } = fit;

    const rare = Array.from(sample, (excess, i) => ({ loss: threshold + excess, days: losses.length / (i + 1) }));
    const curve = tb.linspace(0, Math.log(2 * sample.length), 60).map((x) => ({
      days: Math.exp(x) / rate,
      loss: threshold + law.quantile(-Math.expm1(-x)),
    }));
    const levels = labelled(
      { title: "Losses and the fitted tail", x: "exceeded once in so many days", y: "loss (%)" },
      [
        Plot.dot(rare, { x: "days", y: "loss", r: 1.4, fill: COLOURS.blue }),
        Plot.line(curve, { x: "days", y: "loss", stroke: COLOURS.ink, strokeWidth: 1 }),
        Plot.dot([{ days: 1 / LEVEL, loss: risk.var }], {
          x: "days",
          y: "loss",
          r: 3.5,
          fill: COLOURS.red,
          ariaDescription: "0.1% VaR",
        }),
      ],
    );
    const quantiles = extend(probabilityPanel(sample, law, "Q-Q"), { y: { label: "excess (%)" } });

    const error = standardErrors.shape === null ? "" : `, with a standard error of ${decimal(standardErrors.shape)}`;
    return {
      figure: figure("tails", `The tail of ${returns.name}.`, [extend(levels, { x: { type: "log" } }), quantiles], {
        columns,
        aspect: 0.75,
      }),
      sentences: [
        `${sample.length} losses exceed ${share(threshold / 100)}. The shape is ${decimal(shape)}${error}.`,
        `The 0.1% VaR is ${share(risk.var / 100)}, and the ES is ${share(risk.es / 100)}.`,
        ...fit.warnings,
      ],
      code: `${code}
const fit = tb.fitGpd(tb.affine(returns, -100), { fraction: ${fraction} });
console.log(fit.parameters.shape, fit.risk(${LEVEL}).var);`,
      numbers: [shape, risk.var],
    };
  },
};
