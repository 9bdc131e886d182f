import { gridOfFile } from "../lib/datasets/workbook.ts";
import { logReturns } from "../lib/mod.ts";
import { demand, InputError } from "../lib/numeric/checks.ts";
import {
  advice,
  ChoiceError,
  type Choices,
  joined,
  type Message,
  offering,
  option,
} from "../lib/series/reading/advice.ts";
import { checkLimit, type ReadOptions } from "../lib/series/reading/options.ts";
import { readGrid } from "../lib/series/reading/read_prices.ts";
import { counted, type Data } from "./part.ts";
import { AS_CONTROL } from "./reading_controls.ts";

/** What became of the user's file. It has no `data` if it could not be read. */
export interface FileReading {
  readonly data?: Data;
  readonly message: string;
  /** The controls that the message speaks of. */
  readonly choices: Choices;
}

/** Of a longer file, the page uses the last so many returns. */
const MOST_DAYS = 2500;

/** A file's name, cut in the middle so that it fits above a figure on a phone. */
function shortened(name: string): string {
  return name.replace(/^(.{18}).{2,}(.{12})$/u, "$1…$2");
}

async function bytesOf(file: File): Promise<Uint8Array> {
  checkLimit("bytes", file.size);
  const buffer = await file.arrayBuffer().catch(() => undefined);
  demand(buffer, "This is a folder, or a file that has changed since you chose it. Choose the file again.");
  return new Uint8Array(buffer);
}

async function readData(file: File, options: ReadOptions): Promise<{ data: Data; messages: Message[] }> {
  const grid = await gridOfFile(file.name, await bytesOf(file), options);
  const { series, column, columns, count, first, last, warnings, dialect } = readGrid(grid, options);
  const what = dialect.values === "prices" ? "price" : "return";
  const found = `Read ${counted(count, what)} from the column "${column}", from ${first} to ${last}.`;

  const kept = -MOST_DAYS - 1;
  const isChosen = options.column || options.symbol;
  const name = isChosen ? `${shortened(file.name)}, ${column}` : shortened(file.name);
  const prices = { name, dates: series.dates.slice(kept), values: series.values.slice(kept) };
  demand(new Set(prices.values).size > 1, `${found} Risk can be measured only from prices that change.`);

  const isCut = series.dates.length > prices.dates.length;
  const reading = { ...options, ...isCut && { from: prices.dates[0] } };
  const call = `nb.loadSeries(${JSON.stringify(file.name)}, ${JSON.stringify(reading)})`;
  const cut = advice`The page uses the last ${MOST_DAYS} returns, from ${prices.dates[1]}.
    ${option("to")} picks earlier ones.`;

  return {
    data: { returns: logReturns(prices), code: `const returns = tb.logReturns(await ${call});` },
    messages: [found, ...isCut ? [cut] : [], ...warnings, ...columns.length > 1 ? [offering({ column: columns })] : []],
  };
}

export async function readFile(file: File, options: ReadOptions): Promise<FileReading> {
  const { data, messages } = await readData(file, options).catch((error) => {
    if (!(error instanceof InputError)) throw error;
    return { data: undefined, messages: [ChoiceError.messageOf(error)] };
  });

  const { choices, text } = joined(messages);
  return { data, message: text(AS_CONTROL).trim(), choices };
}
