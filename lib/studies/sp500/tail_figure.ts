import * as Plot from "@observablehq/plot";
import type { Innovation } from "../../distributions/distribution.ts";
import { linspace } from "../../numeric/arrays.ts";
import { namedMark, type Panel } from "../../present/drawing/marks.ts";
import { type Figure, figure } from "../../present/figure.ts";
import { labelled } from "../../present/panels/panel.ts";
import { COLOURS } from "../../present/style.ts";
import { percent } from "../../present/text.ts";
import { lawRisk } from "../../risk/tails.ts";
import { EXHIBITS } from "./exhibits.ts";

/** The density of returns (sign −1) or of losses (+1), with the tail shaded and the named losses marked. */
function tailPanel(law: Innovation, level: number, sign: 1 | -1, marked: Readonly<Record<string, number>>): Panel {
  const risk = lawRisk(law, level);
  const reach = Math.max(4, 1.3 * risk.es);
  const curve = (from: number): { x: number; density: number }[] =>
    Array.from(linspace(from, reach, 200), (loss) => ({ x: sign * loss, density: Math.exp(law.logDensity(-loss)) }));

  const height = Math.exp(law.logDensity(0));
  const rules = Object.entries(marked).map(([name, loss], i) => ({
    name,
    x: sign * loss,
    top: height * (0.6 - i / 5),
  }));
  const subject = sign > 0 ? "loss" : "return";
  const labels = { title: sign > 0 ? "Losses" : "Returns", x: `${subject} (standard deviations)`, y: "density" };

  return labelled(labels, [
    namedMark("tail", Plot.areaY(curve(risk.var), { x: "x", y: "density", fill: COLOURS.red, fillOpacity: 0.45 })),
    namedMark("density", Plot.line(curve(-reach), { x: "x", y: "density", stroke: COLOURS.blue })),
    Plot.ruleX(rules, { x: "x", y2: "top", strokeDasharray: "4 3" }),
    Plot.text(rules, { x: "x", y: "top", text: "name", dy: -7, dx: 4 * sign }),
    namedMark("zero", Plot.ruleY([0])),
  ]);
}

/**
 * VaR as a quantile of a law of returns, and VaR and ES on the law of the losses.
 * @category Study
 */
export function tailFigure(law: Innovation, level: number): Figure {
  const risk = lawRisk(law, level);
  const panels = [
    tailPanel(law, level, -1, { "−VaR": risk.var }),
    tailPanel(law, level, 1, { VaR: risk.var, ES: risk.es }),
  ];
  const caption = `VaR and ES under the ${law.name} law. The shaded tail has a probability of ${percent(level)}.`;
  return figure("var-and-es", caption, panels, { columns: 2, aspect: 0.65, exhibit: EXHIBITS.definitions });
}
