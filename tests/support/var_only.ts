// A model that has neither a likelihood nor an ES: VaRₜ = multiple · the mean size of the ten returns before day t.
import * as tb from "tailbook";
import { makeFit } from "../../lib/numeric/results.ts";

const SPAN = 10;

/** The quantile loss is linear between the ratios of loss to size, so the best multiple is one of the largest. */
export function fitMultiple(returns, level) {
  const sizes = tb.range(SPAN, returns.length + 1).map((t) => tb.mean(returns.slice(t - SPAN, t).map(Math.abs)));
  const days = returns.slice(SPAN);
  const lossAt = (multiple) =>
    tb.mean(days.map((x, t) => (Number(-x > multiple * sizes[t]) - level) * (-x - multiple * sizes[t])));
  const ratios = days.map((x, t) => -x / sizes[t]).sort().slice(-Math.ceil(3 * level * days.length));
  const multiple = tb.minBy(Array.from(ratios), lossAt);

  return makeFit({
    model: "Multiple of size",
    parameters: { multiple },
    loss: { name: "quantile loss", value: lossAt(multiple) },
    observations: days.length,
    converged: true,
  }, { forecast: () => ({ var: multiple * sizes.at(-1) }) });
}

export function multipleForecaster() {
  return tb.portable(import.meta.url, multipleForecaster, [], {
    name: "Multiple of size",
    forecast: (past, { levels }) => levels.map((level) => fitMultiple(past, level).forecast()),
  });
}
