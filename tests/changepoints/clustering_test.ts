import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import * as tb from "tailbook";
import { errorRate } from "../../bench/size/case.ts";
import { CHANGE_POINT_CASES } from "../../bench/size/changepoints.ts";
import { fitClustering } from "../../lib/changepoints/clustering.ts";
import { Pool } from "../../lib/parallel/pool.ts";
import { close, garchReturns } from "../support/helpers.ts";

const worst = (returns) => tb.blockMaxima(tb.affine(returns, -1), 20);

Deno.test("on GARCH data the split test errs about 5% of the time with the clustered null, and not with the other", async () => {
  const repetitions = 80;
  const rateUnder = (kind) => {
    const chosen = CHANGE_POINT_CASES.find((one) =>
      one.procedure === `Split test, ${kind} null` && one.data === "GARCH-t"
    );
    return errorRate(chosen, 1000, repetitions);
  };
  const limit = 0.05 + 2.5 * Math.sqrt(0.05 * 0.95 / repetitions);
  const clustered = await rateUnder("clustered");
  const independent = await rateUnder("independent");
  assert(clustered < limit && independent > limit, `${clustered} and ${independent}`);
});

Deno.test("the clustered null still finds a break that no spell explains, and dates it", async () => {
  const random = tb.randomStream(1);
  const returns = new Float64Array(4000).map((_, t) => 0.01 * (t < 2000 ? random.normal() : random.normal() ** 3 / 3));
  const options = { simulations: 59, clustering: tb.volatilityClustering(returns) };
  assert((await tb.splitTest(worst(returns), options)).pValue < 0.05);

  const { splits } = await tb.breakConfidenceSet(worst(returns), options);
  assert(splits.includes(100) && splits.length < 50, `${splits}`);
});

Deno.test("simulated histories keep the size of the losses, and the dependence of two series", () => {
  const first = garchReturns(6000, 1);
  const second = garchReturns(6000, 2);
  const drawn = (pair) => fitClustering(tb.volatilityClustering(pair)).draw(tb.randomStream(1));

  const [same, doubled] = drawn([first, tb.affine(first, 2)]);
  close(doubled, tb.affine(same, 2), 0, 1e-4);
  close(tb.quantile(same, 0.5), tb.quantile(worst(first), 0.5), 0, 0.15);
  close(tb.spearmanRho(...drawn([first, second])), 0, 0.25);
});

Deno.test("the independent null warns of clustered maxima, but not of a break alone", async () => {
  const random = tb.randomStream(1);
  const stepped = () => new Float64Array(2000).map((_, t) => (t < 1000 ? 1 : 3) * random.normal());
  const clustered = worst(garchReturns(5000));
  const frechet = tb.toUnitFrechet(tb.fitGev(clustered));
  const options = { simulations: 20 };

  let falseAlarms = 0;
  for (let i = 0; i < 200; i++) {
    falseAlarms += (await tb.splitTest(worst(stepped()), { simulations: 1 })).warnings.length;
  }
  assert(falseAlarms <= 6, `${falseAlarms}`);

  for (
    const result of [
      tb.splitTest(clustered, options),
      tb.breakConfidenceSet(clustered, options),
      tb.windowTest(frechet, frechet.toReversed(), options),
    ]
  ) {
    assertStringIncludes((await result).warnings[0], "volatilityClustering");
  }
});

Deno.test("a stretch is tested under its own null, and workers give the same numbers", async () => {
  const returns = garchReturns(3000);
  const part = returns.subarray(1000);
  const pool = new Pool({ workers: 2 });
  try {
    const test = tb.stretchTest(worst(returns), {
      simulations: 60,
      clustering: tb.volatilityClustering(returns),
      pool,
    });
    const alone = await tb.splitTest(worst(part), { simulations: 60, clustering: tb.volatilityClustering(part) });
    assertEquals((await test(50, 150)).simulated, alone.simulated);
    assertEquals(await test(0, 47), null);
  } finally {
    await pool.close();
  }
});
