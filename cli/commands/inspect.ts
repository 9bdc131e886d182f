import { readPriceFile, speakOfFlags } from "../../lib/datasets/files.ts";
import { userPath } from "../../lib/datasets/locations.ts";
import type { ReadOptions } from "../../lib/series/reading/options.ts";
import { jsonText } from "../json.ts";

export async function inspectCommand(file: string, flags: ReadOptions & { json?: boolean }): Promise<void> {
  speakOfFlags();
  const reading = await readPriceFile(userPath(file), flags);
  const { column, count, first, last, lastValue, skipped, warnings, dialect } = reading;
  if (flags.json) return console.log(jsonText({ column, count, first, last, lastValue, skipped, warnings }));

  const facts = {
    column: JSON.stringify(column),
    count,
    first,
    last,
    "last value": lastValue,
    skipped,
    ...dialect,
    delimiter: JSON.stringify(dialect.delimiter),
  };
  for (const [name, value] of Object.entries(facts)) if (value !== undefined) console.log(`${name.padEnd(11)}${value}`);
  for (const warning of warnings) console.log(`${"warning".padEnd(11)}${warning}`);
}
