import { join } from "node:path";
import { demand, InputError } from "../numeric/checks.ts";
import { readPrices } from "../series/reading/read_prices.ts";
import { dateOfDay, dayNumber } from "../series/series.ts";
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

/** For some symbols Yahoo refuses more than 100 years. */
const LONGEST_SECONDS = 99 * 365 * 86_400;

/** When clocks change, Yahoo stamps a day that starts at midnight with 23:00 of the day before. */
function datingIn(timeZone: string): (seconds: number) => string {
  const format = new Intl.DateTimeFormat("sv-SE", { timeZone, dateStyle: "short", timeStyle: "short" }); // YYYY-MM-DD hh:mm
  return (seconds) => {
    const [date, time] = format.format(seconds * 1000).split(" ");
    return time === "23:00" || time === "22:00" ? dateOfDay(dayNumber(date) + 1) : date;
  };
}

function csvOf({ meta, timestamp = [], indicators }: NonNullable<Chart["result"]>[0], now: number): string {
  if ((meta.dataGranularity ?? "1d") !== "1d") throw new Error("the answer is not daily data");
  const dateOf = datingIn(meta.exchangeTimezoneName);
  const close = indicators.quote[0].close ?? [];
  const adjusted = indicators.adjclose?.[0]?.adjclose;
  const session = meta.currentTradingPeriod?.regular;
  const rows = new Map<string, string>();
  timestamp.forEach((time, i) => {
    const date = dateOf(time);
    const live = session && time >= session.start && now < session.end;
    // The last day can come twice, and then the later row has its close.
    if (close[i] != null && !live) {
      rows.set(date, [date, close[i], ...adjusted ? [adjusted[i] ?? ""] : []].join());
    }
  });
  if (rows.size === 0) throw new Error("the answer holds no prices");

  return `Date,Close${adjusted ? ",Adj Close" : ""}\n${[...rows.values()].join("\n")}\n`;
}

function byHand(symbol: string, path: string): string {
  const page = `https://finance.yahoo.com/quote/${encodeURIComponent(symbol)}/history`;
  return `To get the prices by hand, open ${page} in a browser, choose the span, copy the table into a spreadsheet, ` +
    `and save it as CSV in ${path}. A file of daily prices from any other source will do as well.`;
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

  const now = Math.floor(Date.now() / 1000);
  const path = join(folder, `yahoo-${symbol.toUpperCase()}.csv`);
  const address = `${options.server ?? YAHOO}/v8/finance/chart/${encodeURIComponent(symbol)}`;
  const since = (start: number): ReturnType<typeof download> =>
    download(`${address}?period1=${start}&period2=${now}&interval=1d`, options);
  let chart: Chart | undefined;
  try {
    const whole = await since(EARLIEST);
    const { status, body } = [400, 422].includes(whole.status) ? await since(now - LONGEST_SECONDS) : whole;
    chart = await new Response(body as BodyInit).json().then((answer) => answer?.chart, () => undefined);
    if (status !== 200 || !chart?.result?.[0]) {
      throw new Error(chart?.error?.description ?? `the answer (status ${status}) is not a price history`);
    }

    const csv = csvOf(chart.result[0], now);
    // Only a file that reads back replaces the old one. A negative price is kept, for the user to leave out by its date.
    readPrices(csv.replace(/^.*,(-|0(,|$)).*\n/gm, ""));
    writeAtomically(path, csv);
    return path;
  } catch (error) {
    const message = `Could not fetch ${symbol} from Yahoo: ${(error as Error).message}. Nothing was changed.`;
    if (chart?.error) throw new InputError(`${message} Check the symbol.`);

    const outlook = (error as Error).cause === 429
      ? "Yahoo also gives that answer to programs that it turns away, so to wait may not help."
      : "Try again later.";
    throw new Error(`${message} ${outlook} ${byHand(symbol, path)}`);
  }
}
