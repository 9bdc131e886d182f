import type { LoadedSeries } from "../../datasets/load.ts";
import type { Study } from "../../ledger/study.ts";
import { sum } from "../../numeric/arrays.ts";
import { type Table, tableOfSheet } from "../../present/table.ts";
import { Cell } from "../../present/tables/cell.ts";
import { groupStarts, pValueColumns, type Row } from "../../present/tables/sheet.ts";
import { percent } from "../../present/text.ts";
import { violations } from "../../risk/backtests/coverage.ts";
import { acerbiSzekelyTest, mcneilFreyTest } from "../../risk/backtests/shortfall.ts";
import type { RollingForecast } from "../../risk/rolling.ts";
import type { Asset } from "./asset.ts";
import { type Count, findCount } from "./counts.ts";
import { PRINTED_BACKTESTS, printedCounts } from "./printed.ts";
import { LEVELS } from "./replay.ts";

function distinct<T>(values: readonly T[]): T[] {
  return [...new Set(values)];
}

/** The cells of one row, from those of each level. */
function byLevel(cells: (level: number) => Row): Row {
  return Object.assign({}, ...LEVELS.map(cells));
}

/**
 * How many assets pass the binomial test with one model at one level.
 * @category Study
 */
export function passing(counts: readonly Count[], model: string, level: number): number {
  return sum(counts.filter((count) => count.model === model && count.level === level).map(({ passes }) => passes));
}

/**
 * The thesis's six tables in one: covered days and the binomial test, for each asset, model and level.
 * @category Study
 */
export function coverageTable(counts: readonly Count[]): Table {
  const firsts = counts.filter(({ level }) => level === LEVELS[0]);
  const rows = firsts.map(({ asset, model, days }) => ({
    asset,
    model,
    days,
    ...byLevel((level) => {
      const count = findCount(counts, asset, model, level);
      return { [percent(level)]: count?.covered ?? null, [`${percent(level)} p`]: count?.pValue ?? null };
    }),
  }));

  const caption = "The replay: days within the VaR at each level, and the p-value of the exact binomial test.";
  const sheet = {
    rows,
    columns: pValueColumns(LEVELS.map(percent)),
    rules: groupStarts(firsts.map(({ asset }) => asset)),
  };
  const exhibit = Array.from(PRINTED_BACKTESTS.values(), (backtest) => backtest.exhibit);
  return tableOfSheet("coverage", caption, sheet, { significance: 0.05, exhibit });
}

/**
 * One model's violations as printed, replayed and corrected. A printed count stands only beside the series that it is
 * of.
 * @category Study
 */
export function violationsTable(
  study: Study,
  assets: readonly Asset<LoadedSeries>[],
  replayed: readonly Count[],
  corrected: readonly Count[],
  model = "garch-evt",
): Table {
  const printed = printedCounts(study);
  const lines = assets.flatMap(({ name, prices }) => {
    const comparable = study.comparable([prices]) && prices.source.id !== "ftse100";
    return [
      ...comparable ? [{ asset: name, version: "printed", counts: printed, key: prices.source.id }] : [],
      { asset: name, version: "replayed", counts: replayed, key: name },
      { asset: name, version: "corrected", counts: corrected, key: name },
    ];
  });

  const rows = lines.map(({ asset, version, counts, key }) => ({
    asset,
    version,
    ...byLevel((level) => {
      const count = findCount(counts, key, model, level);
      return { [percent(level)]: new Cell(count?.violations ?? null, { mark: count?.passes === 0 && "rejected" }) };
    }),
  }));
  const notes = ["Bold: the binomial test rejects at 5%."];
  const sheet = { rows, notes, rules: groupStarts(lines.map(({ asset }) => asset)) };

  return tableOfSheet("violations", "Violations of the VaR at each level: printed, replayed and corrected.", sheet);
}

/**
 * The thesis's summary table: how many assets pass the binomial test, as printed, replayed and corrected.
 * @category Study
 */
export function passesTable(study: Study, replayed: readonly Count[], corrected: readonly Count[]): Table {
  const versions = Object.entries({ printed: printedCounts(study), replayed, corrected });
  const rows = distinct(corrected.map(({ model }) => model)).flatMap((model) =>
    versions.filter(([, counts]) => counts.some((count) => count.model === model)).map(([version, counts]) => ({
      model,
      version,
      assets: distinct(counts.map(({ asset }) => asset)).length,
      ...byLevel((level) => ({ [`at ${percent(level)}`]: passing(counts, model, level) })),
    }))
  );

  const notes = study.comparable()
    ? ["The printed rows have the FTSE All-Share, and the others the FTSE 100."]
    : ["The printed rows are of the thesis's own series and days, which are not all those of this run."];
  const sheet = { rows, notes, rules: groupStarts(rows.map(({ model }) => model)) };
  return tableOfSheet("passes", "How many assets pass the binomial test at each level of the VaR.", sheet, {
    exhibit: "Unnumbered table (4.3g)",
  });
}

/**
 * Two backtests of ES, as cells of a table. A test that has an infinite ES or too few violations is left blank.
 * @category Study
 */
export function shortfallTests(
  forecast: RollingForecast,
  seed = 1,
): Record<"McNeil-Frey p" | "Z₂" | "Z₂ p", number | null> {
  const finite = forecast.es.every(Number.isFinite);
  const size = finite && sum(violations(forecast)) >= 3 ? mcneilFreyTest(forecast, { seed }) : null;
  const joint = finite ? acerbiSzekelyTest(forecast, { seed }) : null;
  return { "McNeil-Frey p": size?.pValue ?? null, "Z₂": joint?.statistic ?? null, "Z₂ p": joint?.pValue ?? null };
}
