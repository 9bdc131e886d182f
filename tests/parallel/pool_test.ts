import { assert, assertEquals, assertRejects } from "@std/assert";
import * as tb from "tailbook";
import { Pool } from "../../lib/parallel/pool.ts";
import { withTimeLeft } from "../../lib/present/progress.ts";
import { garchReturns } from "../support/helpers.ts";
import { fickleTask } from "./tasks.ts";

async function withPool(options, action) {
  const pool = new Pool(options);
  try {
    return await action(pool);
  } finally {
    pool.close();
  }
}

Deno.test("results are identical with no pool and with one, two or three workers", async () => {
  const r = garchReturns(1200);
  const filter = tb.garchFilter();
  const models = {
    a: tb.filteredForecaster(filter, tb.paretoTail()),
    b: tb.filteredForecaster(filter),
    c: tb.monteCarlo({ draws: 200 }),
  };
  const work = async (
    pool,
  ) => [
    await tb.rollForecasts(r, models, { window: 950, pool }),
    await tb.splitTest(tb.blockMaxima(r, 20), { simulations: 70, pool }),
  ];
  const alone = await work(undefined);
  for (const workers of [1, 2, 3]) assertEquals(await withPool({ workers }, work), alone);
});

Deno.test("portable tasks run on workers and others here, with progress", async () => {
  const progress = [];
  await withPool({ workers: 2, onProgress: (...step) => void progress.push(step.join()) }, async (pool) => {
    assertEquals(await pool.map(fickleTask(), [1, 2], "job"), [{ doubled: 2, inWorker: true }, {
      doubled: 4,
      inWorker: true,
    }]);
    assertEquals(await pool.map((x) => x + 1, [1], "local"), [2]);
  });
  assertEquals(progress, ["job,0,2", "job,1,2", "job,2,2", "local,0,1", "local,1,1"]);
});

Deno.test("an error is passed on with its class, and the pool works afterwards", async () => {
  await withPool({ workers: 2 }, async (pool) => {
    await assertRejects(() => pool.map(fickleTask(), [1, 13, 2, 3], "job"), tb.InputError, "unlucky");
    assertEquals((await pool.map(fickleTask(), [5], "job"))[0].doubled, 10);
  });
});

Deno.test("an interruption stops a job whose task never ends", async () => {
  const controller = new AbortController();
  const onProgress = (_, done) => void (done === 1 && controller.abort(new Error("stop")));
  await withPool(
    { workers: 2, signal: controller.signal, onProgress },
    (pool) => assertRejects(() => pool.map(fickleTask(), [-1, 1, -1], "job"), Error, "stop"),
  );
  assert(controller.signal.aborted);
});

Deno.test("more than a million simulations are refused before any is run", async () => {
  const maxima = tb.blockMaxima(garchReturns(1200), 20);
  const pool = { map: () => Promise.reject(new Error("The work began.")) };
  for (const simulations of [1e6 + 1, 1e8, Infinity]) {
    await assertRejects(() => tb.splitTest(maxima, { simulations, pool }), tb.InputError, "the limit is a million");
  }
  await assertRejects(() => tb.splitTest(maxima, { simulations: 1e6, pool }), Error, "The work began");
});

Deno.test("the bar of a long job says how long it will still take", () => {
  const labels = [[0.1, 5], [0.1, 30], [0.5, 12], [1, 30]].map(([share, seconds]) =>
    withTimeLeft("Job", share, seconds)
  );
  assertEquals(labels, ["Job", "Job, about 5 min left", "Job, about 20 s left", "Job"]);
});
