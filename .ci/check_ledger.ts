// Usage: check_ledger.ts LEDGER.json [STUDY]. Fails if a published figure is missing, or a "match" is not reproduced.
import { type LedgerRow, publishedFigures } from "../lib/present/ledger.ts";
import reference from "../tests/reference/risk.json" with { type: "json" };

/**
 * Figures marked "match" whose exact value lies outside the tolerance. Each must equal the value that R gives instead.
 * The thesis prints 9.0300 ± 0.002 for this quantile, and its closed form is 9.03206.
 */
const OUT_OF_REACH: Record<string, number> = { "copula.block.lower.q0.995": reference.lowerBound[1] };

const [path, study] = Deno.args, ledger: LedgerRow[] = JSON.parse(Deno.readTextFileSync(path));
const figures = publishedFigures().filter((figure) => !study || figure.study === study);
const problems = figures.flatMap(({ id, expect }) => {
  const row = ledger.find((candidate) => candidate.id === id);
  if (!row || row.computed === null) return `${id} has no computed value`;
  if (id in OUT_OF_REACH) return Math.abs(row.computed - OUT_OF_REACH[id]) < 1e-8 ? [] : `${id} is not R's value`;
  if (expect === "match" && row.status !== "reproduced") {
    return `${id} is ${row.status}: ${row.computed} against ${row.published}`;
  }
  return row.status === "reproduced" || row.note ? [] : `${id} has no note`;
});
console.log(problems.join("\n") || `The ledger holds all ${figures.length} figures, as expected.`);
Deno.exit(problems.length > 0 ? 1 : 0);
