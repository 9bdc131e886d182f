// What the batteries ask of any fit and of any guard.
import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as tb from "tailbook";
import { invertPositive } from "../../lib/numeric/matrix.ts";
import { close } from "./helpers.ts";

/** The choices that the source lists when it refuses an unknown one: its own catalogue. */
export function choicesOf(action) {
  const { message } = assertThrows(() => action("?"), tb.InputError, "Choose from: ");
  return message.split("Choose from: ")[1].replace(/\.$/, "").split(", ").sort();
}

/** The fields that every fit has. The criteria come from the number of `names`, and `rest` must be equal as given. */
export function checkFit(fit, { names, observations, logLikelihood, tolerance = 1e-8, ...rest }) {
  const label = fit.model;
  assertEquals([Object.keys(fit.parameters), fit.observations, Object.isFrozen(fit)], [names, observations, true]);
  for (const [key, value] of Object.entries({ converged: true, seriousWarnings: [], ...rest })) {
    assertEquals({ label, [key]: fit[key] }, { label, [key]: value });
  }

  const penalties = [0, 2, Math.log(observations), 2 * Math.log(Math.log(observations))];
  const found = [-2 * fit.logLikelihood, fit.aic, fit.bic, fit.hqic];
  if (logLikelihood === -Infinity) assertEquals(found, penalties.map(() => Infinity));
  else close(found, penalties.map((penalty) => penalty * names.length - 2 * logLikelihood), tolerance, 0, label);
}

export function checkCovariance(fit, expected, relative) {
  const errors = expected.map((row, i) => Math.sqrt(row[i]));
  const scaled = (matrix) => matrix.map((row, i) => row.map((value, j) => value / (errors[i] * errors[j])));
  close(Object.values(fit.standardErrors), errors, 0, relative, fit.model);
  close(scaled(fit.covariance), scaled(expected), 2 * relative, 0, fit.model);
}

/** No step of this size along an axis, either way, leads higher. */
export function checkPeak(f, x, steps, label = "") {
  const top = f(x);
  x.forEach((value, i) => {
    for (const side of [-1, 1]) assert(f(x.with(i, value + side * steps[i])) < top, `${label}: ${i} is off the peak`);
  });
}

/** Minus the Hessian, by central differences. */
export function plainInformation(f, x, steps) {
  const moved = (point, i, side) => point.with(i, point[i] + side * steps[i]);
  return x.map((_, i) =>
    x.map((_, j) => {
      const at = (a, b) => f(moved(moved(x, i, a), j, b));
      return (at(1, -1) + at(-1, 1) - at(1, 1) - at(-1, -1)) / (4 * steps[i] * steps[j]);
    })
  );
}

/** Each day's scores by central differences, and the three covariances that they and the Hessian give. */
export function plainErrors(termsAt, x, steps) {
  const scores = x.map((value, k) => {
    const below = termsAt(x.with(k, value - steps[k]));
    return termsAt(x.with(k, value + steps[k])).map((term, t) => (term - below[t]) / (2 * steps[k]));
  });
  const product = (a, b) => a.map((row) => b.map((other) => tb.sum(row.map((value, k) => value * other[k]))));
  const outer = product(scores, scores);
  const hessian = invertPositive(plainInformation((at) => tb.sum(termsAt(at)), x, steps));
  return { scores, hessian, outer: invertPositive(outer), sandwich: product(product(hessian, outer), hessian) };
}

/** The jackknife's covariance, with day t in the group t mod `groups`. */
export function plainJackknife(columns, estimate, groups) {
  const rows = tb.range(0, groups).map((g) => estimate(columns.map((x) => x.filter((_, t) => t % groups !== g))));
  const means = rows[0].map((_, i) => tb.mean(rows.map((row) => row[i])));
  return means.map((a, i) =>
    means.map((b, j) => (groups - 1) * tb.mean(rows.map((row) => (row[i] - a) * (row[j] - b))))
  );
}

/** Each row is a call, the values at its limits that it takes, those just beyond them, and words of its refusal. */
export async function checkLimits(rows) {
  for (const [call, taken, refused, words] of rows) {
    for (const value of taken) await call(value);
    for (const value of refused) {
      await assertRejects(async () => await call(value), tb.InputError, words).catch((error) => {
        throw new Error(`${call} on ${value}: ${error.message}`);
      });
    }
  }
}

/** The values, on consecutive days from the first of January 2020. */
export function dated(values, name = "A") {
  const dates = Array.from(values, (_, t) => new Date(Date.UTC(2020, 0, 1 + t)).toISOString().slice(0, 10));
  return { name, dates, values: Float64Array.from(values) };
}

/** The Monte Carlo p-value of a statistic, and its standard error. */
export function plainPValue(statistic, simulated) {
  const pValue = (1 + simulated.filter((value) => value >= statistic - 1e-9).length) / (simulated.length + 1);
  return [pValue, Math.sqrt(pValue * (1 - pValue) / simulated.length)];
}
