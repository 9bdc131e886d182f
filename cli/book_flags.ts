// The flags of the commands that start kernels, and how they reach a kernel.
import { exists } from "../lib/datasets/files.ts";
import { DATA_VARIABLE, dataFolder, userPath } from "../lib/datasets/locations.ts";
import { demand, InputError } from "../lib/numeric/checks.ts";
import { checkedStyle, type Style } from "../lib/present/style.ts";

/** The flags that every command that writes reports takes. */
export interface BookFlags extends Partial<Omit<Style, "labels">> {
  data?: string;
  out?: string;
  workers?: number;
  style?: string;
  label?: string[];
}

/** Undefined if no flag speaks of the style. */
function styleOf({ style: path, label = [], width, font, fontSize, greyscale, locale }: BookFlags): Style | undefined {
  let saved: Partial<Style> = {};
  try {
    if (path) saved = JSON.parse(Deno.readTextFileSync(userPath(path))) ?? {};
  } catch (error) {
    throw new InputError(`${path} cannot be read as a JSON style: ${(error as Error).message}`);
  }

  const labels = label.map((setting) => {
    demand(setting.includes("="), `A label is given as OLD=NEW, but got "${setting}".`);
    return setting.split(/=(.*)/s, 2);
  });
  const flags = Object.entries({ width, font, fontSize, greyscale, locale }).filter(([, value]) => value !== undefined);
  if (!path && labels.length + flags.length === 0) return undefined;

  return checkedStyle({
    ...saved,
    ...Object.fromEntries(flags),
    labels: { ...saved.labels, ...Object.fromEntries(labels) },
  });
}

/** What a kernel is told through its environment. */
export function kernelEnvironment(flags: BookFlags): Record<string, string> {
  const data = dataFolder(flags.data);
  demand(!data || exists(data), `The data folder ${flags.data ?? data} does not exist.`);

  const style = styleOf(flags);
  return {
    TAILBOOK_CWD: userPath("."),
    ...data ? { [DATA_VARIABLE]: data } : {},
    ...flags.workers ? { TAILBOOK_WORKERS: String(flags.workers) } : {},
    ...style ? { TAILBOOK_STYLE: JSON.stringify(style) } : {},
  };
}
