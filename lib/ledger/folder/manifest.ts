// A study's study.json.
import { demandAt, lineAt } from "./problems.ts";

export interface Manifest {
  readonly format: 1;
  readonly authors: readonly string[];
  readonly title: string;
  /** Null if the document is undated. */
  readonly year: number | null;
  /** The journal or the university. */
  readonly source?: string;
  readonly question: string;
  /** Catalogue ids or price files. The first is the study's value of the parameter `series`. */
  readonly series: readonly string[];
  /** The values of the other parameters under which a run is the study's own. */
  readonly design: Readonly<Record<string, unknown>>;
  /** For a study whose conclusions come from one part alone: its name, and the parameters that reach it. */
  readonly conclusionsRestOn?: { readonly part: string; readonly parameters: readonly string[] };
  /** The fewest figures that must reproduce: on the study's own data, and on the bundled series alone. */
  readonly leastReproduced?: { readonly ownData: number; readonly offline: number };
}

type Test = (value: unknown) => boolean;

const isText: Test = (value) => typeof value === "string" && value.trim() !== "";
const isTexts: Test = (value) => Array.isArray(value) && value.every(isText);
const isCount: Test = (value) => Number.isInteger(value) && Number(value) >= 0;
const isRecord: Test = (value) => value?.constructor === Object;
const optional = (test: Test): Test => (value) => value === undefined || test(value);
const having = (tests: Record<string, Test>): Test => (value) =>
  Object.entries(tests).every(([key, test]) => test(Object(value)[key]));

/** Each field's test, what it asks for in words, and an example. */
const FIELDS: Record<keyof Manifest, readonly [Test, string, unknown]> = {
  format: [(value) => value === 1, "1, the only format that this release of Tailbook reads", 1],
  authors: [(value) => isTexts(value) && isText(String(value)), "a list of names", ["First author", "Second author"]],
  title: [isText, "a text", "The document's title"],
  year: [(value) => value === null || isCount(value), "a whole number, or null if there is none", 2020],
  source: [optional(isText), "a text", "The journal or university"],
  question: [isText, "a text", "What does it ask?"],
  series: [isTexts, "a list of catalogue ids or price files", ["prices.csv"]],
  design: [isRecord, "the study's value of each parameter", { from: "2005-01-01" }],
  conclusionsRestOn: [
    optional(having({ part: isText, parameters: isTexts })),
    "a part and its parameters",
    { part: "the backtest", parameters: ["window"] },
  ],
  leastReproduced: [optional(having({ ownData: isCount, offline: isCount })), "two counts", { ownData: 4, offline: 0 }],
};

/** JSON.parse does not always say where it stopped. That is the first line up to which the text is more than unfinished. */
function brokenLine(text: string): number | undefined {
  const lines = text.trimEnd().split("\n");
  for (let count = 1; count <= lines.length; count++) {
    const start = lines.slice(0, count).join("\n") + "\n";
    try {
      JSON.parse(start);
    } catch (error) {
      const isUnfinished = new RegExp(`end of JSON input|at position ${start.length}\\b`).test(String(error));
      if (!isUnfinished || count === lines.length) return count;
    }
  }
}

/** The line of a field, which may have a namesake further in; or else the first. */
export function lineOfField(text: string, field: string): number {
  const depthAt = (index: number): number =>
    text.slice(0, index).split("{").length - text.slice(0, index).split("}").length;
  const keys = Array.from(text.matchAll(/"([^"]*)"\s*:/g));
  return lineAt(text, keys.find((key) => key[1] === field && depthAt(key.index) === 1)?.index ?? 0);
}

export function parseManifest(text: string, file: string): Manifest {
  const broken = brokenLine(text);
  const rules = "Put names and texts in straight double quotes, a comma between items but none after the last, " +
    "and a point in decimals; close every bracket; and leave out comments.";
  demandAt(!broken, file, broken ?? 1, `This is not JSON, here or at the end of the line before. ${rules}`);

  const manifest = Object(JSON.parse(text));
  const checkField = (field: keyof Manifest): void => {
    const [test, wanted, example] = FIELDS[field];
    const problem = field in manifest ? `must be ${wanted}. Write it like` : "is missing. Add a line like";
    const message = `"${field}" ${problem} "${field}": ${JSON.stringify(example)}`;
    demandAt(test(manifest[field]), file, lineOfField(text, field), message);
  };

  // A later format may have other fields, and a misspelt field is also a missing one.
  if ("format" in manifest) checkField("format");
  const fields = Object.keys(FIELDS) as (keyof Manifest)[];
  for (const field of Object.keys(manifest)) {
    const problem = `There is no field "${field}". Write one of: ${fields.join(", ")}.`;
    demandAt(Object.hasOwn(FIELDS, field), file, lineOfField(text, field), problem);
  }

  fields.forEach(checkField);
  return manifest;
}
