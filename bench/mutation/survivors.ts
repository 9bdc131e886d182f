// The score, and the faults that no test caught. Each counts as a change of behaviour until a reader says why it is none.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Outcome } from "./trial.ts";

const RULE = "A fault changes behaviour if some input gives another error, warning or result, beyond the accuracy " +
  "that the source states. One that changes only speed, or only a tie of two computed reals, does not.";
const LINES_AROUND = 5;

export function describe({ number, verdict, path, line, before, after, text, untried }: Outcome): string {
  const change = `${before.split("\n")[0]} → ${after.split("\n")[0]}`;
  return `${number} ${verdict}${untried ? ` (${untried} tests untried)` : ""} ${path}:${line}  ${change}  in  ${text}`;
}

function inContext(outcome: Outcome, tree: string): string {
  const lines = Deno.readTextFileSync(join(tree, outcome.path)).split("\n");
  const around = lines.slice(Math.max(0, outcome.line - 1 - LINES_AROUND), outcome.line + LINES_AROUND);
  return [describe(outcome), ...around.map((line) => `  | ${line}`)].join("\n");
}

/** Each line of the file holds a fault's number, and the reason why it changes no behaviour. */
function readReasons(path: string): Map<number, string> {
  const text = existsSync(path) ? Deno.readTextFileSync(path) : "";
  return new Map(Array.from(text.matchAll(/^(\d+) +(\S.*)$/gm), ([, number, reason]) => [Number(number), reason]));
}

export function reportSurvivors(outcomes: Outcome[], tree: string, folder: string, seed: string): void {
  const [listPath, reasonsPath] = ["survivors", "harmless"].map((name) => join(folder, `${name}-${seed}.txt`));
  const survivors = outcomes.filter(({ by }) => by === undefined);
  Deno.writeTextFileSync(listPath, survivors.map((outcome) => inContext(outcome, tree) + "\n").join("\n"));

  const reasons = readReasons(reasonsPath);
  for (const outcome of survivors) {
    const reason = reasons.get(outcome.number);
    console.log(describe(outcome) + (reason ? `\n    harmless: ${reason}` : ""));
  }

  const caught = outcomes.length - survivors.length;
  const harmless = survivors.filter(({ number }) => reasons.has(number)).length;
  console.log(`\n${caught} of ${outcomes.length} faults were caught.`);
  console.log(`${harmless} survivors were judged harmless, which leaves ${caught} of ${outcomes.length - harmless}.`);
  console.log(
    `${RULE}\nRead ${listPath}, write "NUMBER reason" for each harmless one in ${reasonsPath}, and run again.`,
  );
}
