import { demand } from "../numeric/checks.ts";
import { type Displayable, inKernel, publish } from "./display.ts";
import { type Bundle, PAYLOAD_TYPE } from "./payload.ts";
import { say, show } from "./show.ts";

const QUICK = "A quick run draws no conclusion. To see this finding, set quick to false and run again.";
const STALE = "No finding is stated: the cell that loads the data did not finish, so the variables are from earlier " +
  "data. Mend that cell, and run the cells from there on.";

const findings = new Map<string, Displayable>();

/** For each study that has begun: whether it has no data, has stated its data, or has begun again and not yet done so. */
const runs = new Map<string, "unstated" | "stated" | "stale">();
let withheld = false;

/** The id of the list at the top of the notebook, once it is shown. */
let listId: string | undefined;

function listBundle(): Bundle {
  const sentences = (type: string): string[] => Array.from(findings.values(), ({ bundle }) => String(bundle[type]));
  const list = (type: string): string =>
    sentences(type).map((sentence) => `- ${sentence}`).join("\n") || "The findings appear here as the cells below run.";
  return {
    "text/markdown": list("text/markdown"),
    "text/plain": list("text/plain"),
    [PAYLOAD_TYPE]: { kind: "result", name: "findings", value: sentences("text/markdown") },
  };
}

/**
 * Shows a list that later calls of {@link finding} fill in, so that a notebook can open with what it has yet to
 * compute.
 * @category In a notebook
 */
export async function showFindings(): Promise<void> {
  findings.clear();
  if (!inKernel()) return;
  listId = crypto.randomUUID();
  await publish(listBundle(), listId);
}

/**
 * Shows a sentence, and adds it to the list of findings. A cell that runs again replaces the sentence of its key.
 * @category In a notebook
 */
export async function finding(key: string, sentence: Displayable): Promise<void> {
  demand(sentence?.bundle?.["text/markdown"], 'A finding is a key and a sentence: finding("tails", say`…`).');
  await stateFindings({ [key]: sentence });
}

/** Several findings, by key. If they cannot be stated, that is said once. */
export async function stateFindings(sentences: Readonly<Record<string, Displayable>>): Promise<void> {
  if ([...runs.values()].includes("stale")) return await show(say`*${STALE}*`);
  if (withheld) return await show(say`*${QUICK}*`);
  for (const [key, sentence] of Object.entries(sentences)) {
    await show(sentence);
    await addFinding(key, sentence);
  }
}

/** Adds a sentence to the list alone. */
export async function addFinding(key: string, sentence: Displayable): Promise<void> {
  findings.set(key, sentence);
  if (listId) await publish(listBundle(), listId, true);
}

/** From now on {@link finding} states nothing, or speaks again. Work that was cut short can point the wrong way. */
export function withholdFindings(withhold: boolean): void {
  withheld = withhold;
}

/** A study that begins again is about to replace its data. Its findings go, and none is stated until it has new data. */
export function beginRun(study: string): void {
  const earlier = runs.get(study);
  runs.set(study, earlier === undefined || earlier === "unstated" ? "unstated" : "stale");
  if (earlier === undefined) return;

  findings.clear();
  if (listId) void publish(listBundle(), listId, true);
}

/** The study has loaded its data and said what they are. */
export function dataStated(study: string): void {
  runs.set(study, "stated");
}
