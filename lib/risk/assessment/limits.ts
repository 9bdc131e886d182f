import { demand } from "../../numeric/checks.ts";

/** Room for an index of a hundred shares. A copula's work grows with the cube of the number. */
export const MOST_SERIES = 120;

/** Ten years of trading days. */
export const LONGEST_HORIZON = 2500;

/** Refuses an assessment that would run for hours, before any of it is done. */
export function checkAssessmentSize(series: number, horizon: number): void {
  demand(
    series <= MOST_SERIES,
    `A portfolio may have at most ${MOST_SERIES} series, but this one has ${series}. ` +
      "Join some into sectors, or give the value of the whole as one series.",
  );
  demand(
    horizon <= LONGEST_HORIZON,
    `The horizon may be at most ${LONGEST_HORIZON} trading days, but is ${horizon}. A year has about 250.`,
  );
}
