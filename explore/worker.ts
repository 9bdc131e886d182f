// All reading, computing and drawing happens here, so that the page itself never stalls.
import { gridOfFile } from "../lib/datasets/workbook.ts";
import { logReturns } from "../lib/mod.ts";
import type { Executor } from "../lib/numeric/executor.ts";
import { setStyle } from "../lib/present/style.ts";
import { AS_OPTION } from "../lib/series/reading/advice.ts";
import { checkLimit, type ReadOptions } from "../lib/series/reading/options.ts";
import { inWords, readGrid } from "../lib/series/reading/read_prices.ts";
import type { Data, Outcome, Values } from "./part.ts";
import { PARTS } from "./parts/mod.ts";

export interface Drawing {
  readonly part: string;
  readonly values: Values;
  /** Of the figure, in millimetres. */
  readonly width: number;
}

export type Request = Drawing | { readonly data: Data } | { readonly file: File; readonly options: ReadOptions };
export type View = Omit<Outcome, "figure"> & { readonly svg: string };
export type FileReading = Data & { readonly summary: string };
export type Reply = { readonly progress: number } | { readonly error: string } | {
  readonly result?: View | FileReading;
};

/** Of a longer file, the page uses the last so many returns. */
const MOST_DAYS = 2500;
const NARROW = 110;

async function readFile(file: File, options: ReadOptions): Promise<FileReading> {
  checkLimit("bytes", file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const grid = await gridOfFile(file.name, bytes, options);
  const { series, column, count, first, last, warnings } = inWords(readGrid(grid, options), AS_OPTION);

  const kept = -MOST_DAYS - 1;
  const prices = { name: column, dates: series.dates.slice(kept), values: series.values.slice(kept) };
  const used = count > MOST_DAYS + 1 ? ` The page uses those from ${prices.dates[0]}.` : "";
  const reading = { ...options, ...used && { from: prices.dates[0] } };
  const call = `nb.loadSeries(${JSON.stringify(file.name)}, ${JSON.stringify(reading)})`;
  const found = `Read ${count} prices from the column "${column}", from ${first} to ${last}.${used}`;

  return {
    returns: logReturns(prices),
    code: `const returns = tb.logReturns(await ${call});`,
    summary: [found, ...warnings].join(" "),
  };
}

export function serve(): void {
  const reply = (message: Reply): void => self.postMessage(message);
  const pool: Executor = {
    map: (task, inputs) =>
      Promise.resolve(inputs.map((input, i) => {
        reply({ progress: i / inputs.length });
        return task(input);
      })),
  };
  let data: Data;

  const draw = async ({ part, values, width }: Drawing): Promise<View> => {
    setStyle({ width });
    const { figure, ...rest } = await PARTS[part].compute(values, { ...data, pool, columns: width < NARROW ? 1 : 2 });
    return { ...rest, svg: String(figure.bundle["image/svg+xml"]) };
  };

  self.onmessage = async ({ data: request }: MessageEvent<Request>) => {
    if ("data" in request) return void (data = request.data);
    try {
      reply({ result: await ("file" in request ? readFile(request.file, request.options) : draw(request)) });
    } catch (error) {
      reply({ error: (error as Error).message });
    }
  };
}
