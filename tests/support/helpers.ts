import { assert, assertEquals, assertThrows } from "@std/assert";
import { fileURLToPath } from "node:url";
import * as tb from "tailbook";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Numbers or arrays within `absolute + relative · |expected|`. Unlike assertAlmostEquals, it fails on NaN. */
export function close(actual, expected, absolute, relative = 0, label = "") {
  if (typeof expected !== "number") {
    assertEquals(actual.length, expected.length, `${label}: the lengths differ`);
    return Array.from(expected).forEach((value, i) => close(actual[i], value, absolute, relative, `${label}[${i}]`));
  }
  const near = typeof actual === "number" && Math.abs(actual - expected) <= absolute + relative * Math.abs(expected);
  assert(near, `${label}: got ${actual}, expected ${expected}`);
}

export const refuses = (action, text) => assertThrows(action, tb.InputError, text);

export const reference = (name) => JSON.parse(Deno.readTextFileSync(`${ROOT}tests/reference/${name}.json`));

export function bundledReturns(name, from, to, column?) {
  const { series } = tb.readPrices(Deno.readFileSync(`${ROOT}data/bundled/${name}.csv`), { column });
  return tb.logReturns(tb.between(series, { from, to })).values;
}

export const numericalGradient = (f, x, step = 1e-6) =>
  x.map((value, i) => (f(x.with(i, value + step)) - f(x.with(i, value - step))) / (2 * step));

export const garchReturns = (days, seed = 1) =>
  tb.simulateGarch(
    days,
    { distribution: "t", parameters: { c: 3e-4, omega: 2e-6, alpha: 0.08, beta: 0.9, shape: 6 } },
    tb.randomStream(seed),
  );

export async function inFolder(action) {
  const folder = await Deno.makeTempDir({ prefix: "tailbook-test-" });
  try {
    return await action(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/** Serves `handler` on a local port for as long as the action runs. */
export async function withServer(handler, action) {
  const server = Deno.serve({
    hostname: "127.0.0.1",
    port: 0,
    onListen() {},
    onError: () => new Response("", { status: 500 }),
  }, handler);
  try {
    return await action(`http://127.0.0.1:${server.addr.port}`);
  } finally {
    await server.shutdown();
  }
}

/** What some steps print outside a kernel. */
export async function printedBy(steps) {
  const lines = [];
  const { log } = console;
  console.log = (text) => lines.push(text);
  await steps().finally(() => console.log = log);
  return lines.join("\n");
}

export async function warningsOf(work) {
  const { warn } = console;
  const warnings = [];
  console.warn = (message) => warnings.push(message);
  try {
    await work();
  } finally {
    console.warn = warn;
  }
  return warnings;
}
