import { assert, assertEquals } from "@std/assert";
import * as tb from "tailbook";
import { bundledReturns } from "../support/helpers.ts";

/** Its VaR is the number of days since it last started cold: the most that a warm start could remember. */
const counter = {
  name: "counter",
  forecast: (_, day) => [{ var: day.remember(counter, (yesterday = 0) => yesterday + 1), es: 1000 }],
};
const MODELS = { counter, "garch-t": tb.filteredForecaster(tb.garchFilter({ distribution: "t" })) };

Deno.test("on a window of 250, a day's VaR does not depend on where the run began", async () => {
  const returns = bundledReturns("sp500", "2016-01-01", "2017-12-31");
  const roll = (days) => tb.rollForecasts(returns, MODELS, { window: 250, days, levels: [0.01] });
  const [long, short] = [await roll(170), await roll(120)];

  short.forEach((forecast, m) => assertEquals(forecast.var, long[m].var.slice(50), forecast.model));
  assert(Math.max(...long[0].var) === 100);
});
