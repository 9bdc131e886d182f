// Measures the tests: plants one-line faults at random in a copy of the project, and counts those that a test catches.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import ts from "typescript";
import { randomStream } from "../lib/numeric/random.ts";
import { copyProject, filesUnder, readLines } from "./mutation/scratch.ts";
import { parse, sitesIn } from "./mutation/sites.ts";
import { describe, reportSurvivors } from "./mutation/survivors.ts";
import { type Survey, survey, unreachedLines } from "./mutation/survey.ts";
import { type Fault, type Outcome, tryFault } from "./mutation/trial.ts";

export interface MutationOptions {
  seed?: string;
  faults?: string;
  /** Draw from the files whose paths match this pattern. */
  files?: string;
  /** The processor time of the tests that are tried on one fault. */
  seconds?: string;
  /** The numbers of the faults to try again, with commas between, on today's tests. */
  only?: string;
  out?: string;
}

const FOLDERS = [
  ...["numeric", "distributions", "diagnostics", "volatility", "extremes", "changepoints", "copulas", "applications"],
  ...["risk", "ledger"],
];

const isValid = (text: string): boolean =>
  ts.transpileModule(text, { reportDiagnostics: true, compilerOptions: { target: ts.ScriptTarget.Latest } })
    .diagnostics!.length === 0;

/** Sites are equally likely, and none is drawn twice. */
function drawFaults(sources: ts.SourceFile[], count: number, seed: number): Fault[] {
  const sites = sources.flatMap(sitesIn);
  const random = randomStream(seed);
  const take = <T>(items: T[]): T => items.splice(Math.floor(random.uniform() * items.length), 1)[0];
  console.error(`Drawing ${count} of ${sites.length} sites in ${sources.length} files`);

  const faults: Fault[] = [];
  while (faults.length < count && sites.length > 0) {
    const { kind, node, replacements } = take(sites);
    const file = node.getSourceFile();
    const start = node.getStart();
    const after = take([...replacements]);
    const faulty = file.text.slice(0, start) + after + file.text.slice(node.end);
    if (!isValid(faulty)) continue;

    const { line } = file.getLineAndCharacterOfPosition(start);
    const place = { path: file.fileName, line: line + 1, start };
    const text = faulty.split("\n")[line].trim();
    faults.push({ number: faults.length + 1, kind, ...place, before: node.getText(), after, text });
  }
  return faults;
}

/** What is stored at `path`, or else a value that is made and stored there. */
async function stored<T>(path: string, make: () => T | Promise<T>): Promise<T> {
  if (!existsSync(path)) Deno.writeTextFileSync(path, JSON.stringify(await make()));
  return JSON.parse(Deno.readTextFileSync(path));
}

/** The fault in today's source: at the site with the same text, on the line that it would turn into the same line. */
function relocated(fault: Fault, sources: ts.SourceFile[]): Fault {
  const file = sources.find((source) => source.fileName === fault.path);
  for (const { node } of file ? sitesIn(file) : []) {
    const start = node.getStart();
    const { line } = file!.getLineAndCharacterOfPosition(start);
    const faulty = file!.text.slice(0, start) + fault.after + file!.text.slice(node.end);
    const isSame = node.getText() === fault.before && faulty.split("\n")[line].trim() === fault.text;
    if (isSame && (start === fault.start || !file!.text.startsWith(fault.before, fault.start))) {
      return { ...fault, start, line: line + 1 };
    }
  }
  throw new Error(`The line of fault ${fault.number} is no longer in ${fault.path}.`);
}

export async function measureMutation(options: MutationOptions): Promise<boolean> {
  const { seed = "1", faults = "100", files = "", seconds = "15", only, out } = options;
  const folder = resolve(out ?? Deno.makeTempDirSync({ prefix: "tailbook-mutation-" }));
  const tree = join(folder, "tree");
  const surveyPath = join(folder, "survey.json");
  const outcomesPath = join(folder, `outcomes-${seed}.jsonl`);
  console.error(`Working in ${folder}`);

  // A run that was cut short may have left a fault in the tree, so faults go into a copy of a copy that stays clean.
  const clean = join(folder, "clean");
  if (only && existsSync(surveyPath)) Deno.removeSync(surveyPath);
  if (!existsSync(surveyPath)) copyProject(clean);
  copyProject(tree, clean);

  const sources = FOLDERS.flatMap((name) => filesUnder(tree, `lib/${name}`))
    .map((path) => parse(path, Deno.readTextFileSync(join(tree, path))));
  const chosen = sources.filter(({ fileName }) => new RegExp(files).test(fileName));
  const drawn = await stored(join(folder, `faults-${seed}.json`), () => drawFaults(chosen, +faults, +seed));
  const coverage: Survey = await stored(surveyPath, () => survey(tree, sources));
  Deno.writeTextFileSync(join(folder, "unreached.txt"), unreachedLines(tree, coverage).join("\n") + "\n");

  const outcomes = new Map(readLines<Outcome>(outcomesPath).map((outcome) => [outcome.number, outcome]));
  const isDue = ({ number }: Fault): boolean => {
    if (only) return only.split(",").includes(`${number}`);
    const earlier = outcomes.get(number);
    return !earlier || (Boolean(earlier.untried) && earlier.seconds! < +seconds);
  };
  for (const fault of drawn.filter(isDue)) {
    const outcome = await tryFault(tree, relocated(fault, sources), coverage, +seconds);
    outcomes.set(fault.number, outcome);
    Deno.writeTextFileSync(outcomesPath, JSON.stringify(outcome) + "\n", { append: true });
    console.error(describe(outcome));
  }

  reportSurvivors([...outcomes.values()], tree, folder, seed);
  return true;
}
