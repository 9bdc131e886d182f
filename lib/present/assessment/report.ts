import type { LoadedSeries } from "../../datasets/load.ts";
import type { AnyAssessment } from "../../risk/assessment/assess.ts";
import type { ExtremeBreak } from "../../risk/assessment/breaks.ts";
import { need, Omissions } from "../../risk/assessment/omissions.ts";
import { stateFindings } from "../findings.ts";
import { label } from "../labels.ts";
import { result } from "../result.ts";
import { say, show } from "../show.ts";
import { riskSummary } from "./summary.ts";
import { breakSentence, verdictParts } from "./verdict.ts";
import type { Naming } from "./wording.ts";

export interface RiskFindings {
  /** Of the first series. */
  readonly single: AnyAssessment;
  readonly portfolio?: AnyAssessment;
  /** Of the first series. */
  readonly breaks?: readonly ExtremeBreak[];
}

/**
 * The notes that a report on a user's own prices gathers on its way, and its verdict.
 * @category In a notebook
 */
export class RiskReport {
  readonly #series: readonly LoadedSeries[];
  /** By part, so that a cell that runs again replaces its own note. */
  readonly #omitted = new Map<string, readonly string[]>();

  constructor(series: readonly LoadedSeries[]) {
    this.#series = series;
  }

  get #warnings(): string[] {
    return this.#series.flatMap(({ name, source }) => source.warnings.map((warning) => `${name}: ${warning}`));
  }

  /** Shows what the checks of the price files found. */
  async showChecks(): Promise<void> {
    const found = this.#warnings.map((warning) => say`**Check.** ${warning}`);
    const clean = "The checks found no long gaps, stale prices, run of zero returns or jumps that look like a split.";
    await show(...found.length > 0 ? found : [clean]);
  }

  /** Runs one part of the analysis. If the first series has too few returns, or the data are at fault, says why and goes on. */
  async part<T>(name: string, compute: () => T | Promise<T>, fewestReturns = 0): Promise<T | undefined> {
    const omissions = new Omissions();
    const value = await omissions.attempt(name, () => {
      need(fewestReturns, this.#series[0].values.length - 1);
      return compute();
    });

    this.#omitted.set(name, omissions.reasons);
    await show(...omissions.reasons);
    return value;
  }

  #verdict({ single, portfolio, breaks }: RiskFindings, name: Naming): Record<string, string> {
    const alone = verdictParts(single, name);
    const parts = portfolio
      ? { ...verdictParts(portfolio, name), alone: `The first series on its own. ${Object.values(alone).join(" ")}` }
      : alone;

    const checks = this.#warnings.length > 0 ? ["The checks of the data raised warnings, which you should read."] : [];
    const warnings = [...single.warnings, ...portfolio?.warnings ?? [], ...checks].join(" ");
    return { ...parts, ...breaks && { breaks: breakSentence(breaks, single) }, ...warnings && { warnings } };
  }

  /** Shows the verdict, adds it to the findings, and hands all results to `tailbook risk`. */
  async showVerdict(findings: RiskFindings): Promise<void> {
    const parts = Object.entries(this.#verdict(findings, label));
    await stateFindings(Object.fromEntries(parts.map(([key, text]) => [key, say`${text}`])));

    const { single, portfolio } = findings;
    const summary = riskSummary(portfolio ? [single, portfolio] : [single], {
      verdict: Object.values(this.#verdict(findings, String)).join("\n"),
      warnings: this.#warnings,
      omitted: [...this.#omitted.values()].flat(),
    });
    await show(result("risk", summary, say`All of this describes the past days, and promises nothing about the next.`));
  }
}
