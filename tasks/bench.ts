// Usage: bench [peers | book | scaling | windows | optima | size | verdict] [--data DIR]
//        bench mutation [--seed N] [--faults N] [--files PATTERN] [--seconds N] [--out DIR] [--only N,N…]
import { parseArgs } from "node:util";
import { measureBook } from "../bench/book.ts";
import { measureMutation } from "../bench/mutation.ts";
import { comparePeers } from "../bench/peers.ts";
import { measureScaling } from "../bench/scaling.ts";
import { measureSize } from "../bench/size/measure.ts";
import { checkOptima, checkWindows } from "../bench/soundness.ts";
import { compareVerdicts } from "../bench/verdict.ts";
import { useDataFolder } from "../lib/datasets/locations.ts";

const parts: Record<string, () => Promise<boolean>> = {
  peers: comparePeers,
  book: measureBook,
  scaling: measureScaling,
  windows: checkWindows,
  optima: checkOptima,
  size: measureSize,
  verdict: compareVerdicts,
  mutation: () => measureMutation(values),
};
const text = { type: "string" } as const;
const { values, positionals: [name = "peers"] } = parseArgs({
  args: Deno.args,
  options: { data: text, seed: text, faults: text, files: text, seconds: text, only: text, out: text },
  allowPositionals: true,
});
if (!Object.hasOwn(parts, name)) {
  console.error(`There is no benchmark "${name}". Choose from: ${Object.keys(parts).join(", ")}.`);
  Deno.exit(2);
}
useDataFolder(values.data);
Deno.exit(await parts[name]() ? 0 : 1);
