import { join } from "node:path";
import { demand, InputError } from "../numeric/checks.ts";
import { readPrices } from "../series/reading/read_prices.ts";
import { download, type DownloadOptions } from "./download.ts";
import { writeAtomically } from "./files.ts";

interface Chart {
  error?: { description?: string };
  result?: {
    meta: {
      exchangeTimezoneName: string;
      dataGranularity?: string;
      currentTradingPeriod?: { regular?: { start: number; end: number } };
    };
    timestamp?: number[];
    indicators: { quote: { close?: (number | null)[] }[]; adjclose?: { adjclose?: (number | null)[] }[] };
  }[];
}

const YAHOO = "https://query1.finance.yahoo.com";
/** 1900-01-01. An explicit span is needed, because `range=max` gives monthly data. */
const EARLIEST = -2_208_988_800;

function csvOf({ meta, timestamp = [], indicators }: NonNullable<Chart["result"]>[0], now: number): string {
  if ((meta.dataGranularity ?? "1d") !== "1d") throw new Error("the answer is not daily data");
  const format = new Intl.DateTimeFormat("sv-SE", { timeZone: meta.exchangeTimezoneName, dateStyle: "short" }); // YYYY-MM-DD
  const close = indicators.quote[0].close ?? [],
    adjusted = indicators.adjclose?.[0]?.adjclose,
    session = meta.currentTradingPeriod?.regular;
  const rows = new Map<string, string>();
  timestamp.forEach((time, i) => {
    const date = format.format(time * 1000), live = session && time >= session.start && now < session.end;
    // A live price can also come as a second row for the last day.
    if (close[i] != null && !live && !rows.has(date)) {
      rows.set(date, [date, close[i], ...adjusted ? [adjusted[i] ?? ""] : []].join());
    }
  });
  if (rows.size === 0) throw new Error("the answer holds no prices");
  return `Date,Close${adjusted ? ",Adj Close" : ""}\n${[...rows.values()].join("\n")}\n`;
}

/** Saves a symbol's daily history, dated in its exchange's time zone and without today's unfinished row. Gives the path. */
export async function fetchYahoo(
  symbol: string,
  folder: string,
  options: DownloadOptions & { server?: string } = {},
): Promise<string> {
  demand(
    /^[\w^][\w.^=&-]{0,30}$/.test(symbol),
    `"${symbol}" is not a Yahoo symbol. They look like AAPL, ^GSPC or BTC-USD.`,
  );
  const now = Math.floor(Date.now() / 1000), path = join(folder, `yahoo-${symbol.toUpperCase()}.csv`);
  const url = `${options.server ?? YAHOO}/v8/finance/chart/${
    encodeURIComponent(symbol)
  }?period1=${EARLIEST}&period2=${now}&interval=1d`;
  let chart: Chart | undefined;
  try {
    const { status, body } = await download(url, options);
    chart = await new Response(body as BodyInit).json().then((answer) => answer?.chart, () => undefined);
    if (status !== 200 || !chart?.result?.[0]) {
      throw new Error(chart?.error?.description ?? `the answer (status ${status}) is not a price history`);
    }
    const csv = csvOf(chart.result[0], now);
    readPrices(csv); // Only a file that reads back replaces the old one.
    await writeAtomically(path, csv);
    return path;
  } catch (error) {
    const message = `Could not fetch ${symbol} from Yahoo: ${(error as Error).message}. Nothing was changed.`;
    throw chart?.error
      ? new InputError(`${message} Check the symbol.`)
      : new Error(`${message} Try again later, or save the prices by hand.`);
  }
}
