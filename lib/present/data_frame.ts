import type { DataFrame } from "danfojs";
import { listOf } from "../numeric/kinds.ts";
import type { AnyForecast } from "../risk/rolling.ts";
import { danfoModule } from "./load_danfo.ts";
import { showsItself } from "./self_display.ts";
import type { Table } from "./table.ts";
import { dailyRows } from "./tables/forecast_sheets.ts";
import type { Row } from "./tables/sheet.ts";
import { sheetOf, type TableContent } from "./tables/sheet_of.ts";
import { dataRows } from "./tables/typeset.ts";
import { kindOf } from "./views/kind_of.ts";

function rowsOf(content: TableContent): Row[] {
  const run = listOf(content, (item): item is AnyForecast => kindOf(item) === "rolling-forecast");
  if (run) return dailyRows(run);

  const { rows } = "bundle" in content ? (content as Table).sheet : sheetOf(content);
  return dataRows({ rows }).map(({ "": name, ...row }) => name === undefined ? row : { name, ...row });
}

/**
 * A danfo data frame of a table or of anything that `table` takes, for joining and grouping. A rolling run gives a row
 * for each model, level and day. danfo takes a second to load, so that waits until now.
 * @example
 * ```ts
 * import { ewmaFilter, filteredForecaster, historicalSimulation, logReturns, rollForecasts } from "tailbook";
 * import { dataFrame, loadSeries } from "tailbook/notebook";
 *
 * const returns = logReturns(await loadSeries("sp500", { from: "2015-01-01", to: "2019-12-31" }));
 * const models = { historical: historicalSimulation(), ewma: filteredForecaster(ewmaFilter()) };
 * const run = await rollForecasts(returns, models, { window: 500, level: 0.025 });
 * console.log((await dataFrame(run)).groupby(["model"]).col(["violation"]).sum());
 * ```
 * @category In a notebook
 */
export async function dataFrame(content: TableContent): Promise<DataFrame> {
  const danfo = await danfoModule();
  showsItself(danfo.DataFrame.prototype);
  showsItself(danfo.Series.prototype);
  return new danfo.DataFrame(rowsOf(content));
}
