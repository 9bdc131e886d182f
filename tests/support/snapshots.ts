// Compares an output with its stored copy. Given --renew, it stores the outputs that differ.
import { assert, assertEquals } from "@std/assert";
import { existsSync } from "node:fs";
import { ROOT } from "./helpers.ts";

const FOLDER = `${ROOT}tests/present/snapshots`;
const RENEWING = Deno.args.includes("--renew");
const CURE =
  "If that is meant, run `npm test -- tests/present/snapshots_test.ts -- --renew`, and look at what changed.";
const NUMBER = /-?\d*\.?\d+(?:e[-+]?\d+)?/g;

/** The numbers that a fit's last bits could move, by kind of file. They are stored rounded, and may tip over. */
const INEXACT = {
  svg: {
    within: / (?:d|c?[xy][12]?|width|height|transform)="[^"]*"/g,
    rounded: (x) => x.toFixed(1),
    near: (a, b) => Math.abs(a - b) < 0.25,
  },
  csv: {
    within: /(?<=^|,)-?\d+\.\d+(?:e[-+]\d+)?(?=,|$)/gm,
    rounded: (x) => x.toPrecision(4),
    near: (a, b) => Math.abs(a - b) <= 1.1e-3 * Math.abs(b),
  },
};

/** In small relative steps a curve could drift far, with no step beyond the tolerance. */
function withAbsolutePaths(svg) {
  return svg.replace(/M([-\d.]+),([-\d.]+)l([-\d., ]+)/g, (_, startX, startY, steps) => {
    let x = Number(startX);
    let y = Number(startY);
    const points = steps.split(" ").map((step) => {
      const [right, down] = step.split(",").map(Number);
      return `${x += right},${y += down}`;
    });
    return `M${startX},${startY}L${points.join(" ")}`;
  });
}

/** The output as it is stored: rounded, and an SVG with a line for each element. */
export function storedForm(kind, output) {
  const text = kind === "svg" ? withAbsolutePaths(output).replace(/>(?=<(?!\/|tspan))/g, ">\n") : output;
  const { within, rounded } = INEXACT[kind] ?? {};
  const round = (part) => part.replace(NUMBER, (number) => String(Number(rounded(Number(number)))));
  const inPlace = (part) => kind === "svg" ? part.replace(/"[^"]*"/, round) : round(part);
  return `${(within ? text.replace(within, inPlace) : text).trimEnd()}\n`;
}

export function linesAgree(kind, line, stored = "") {
  if (line === stored || !INEXACT[kind]) return line === stored;

  const { within, near } = INEXACT[kind];
  const [own, other] = [line, stored].map((text) => {
    const numbers = [];
    const rest = text.replace(within, (part) => part.replace(NUMBER, (number) => `#${numbers.push(Number(number))}`));
    return { rest, numbers };
  });
  return own.rest === other.rest && own.numbers.every((number, i) => near(number, other.numbers[i]));
}

export function matchesSnapshot(name, kind, output) {
  const path = `${FOLDER}/${name}.${kind}`;
  const text = storedForm(kind, output);
  const lines = text.split("\n");
  const stored = existsSync(path) ? Deno.readTextFileSync(path).split("\n") : [];
  const first = lines.findIndex((line, i) => !linesAgree(kind, line, stored[i]));
  if (first < 0 && lines.length === stored.length) return;
  if (RENEWING) return Deno.writeTextFileSync(path, text);

  const i = first < 0 ? lines.length - 1 : first;
  const shown = (line = "") => line.slice(0, 400);
  assert(
    false,
    `${name}.${kind} differs in line ${i + 1}.\nwas: ${shown(stored[i])}\nnow: ${shown(lines[i])}\n${CURE}`,
  );
}

export function onlySnapshotsOf(files) {
  const strays = Array.from(Deno.readDirSync(FOLDER), ({ name }) => name).filter((name) => !files.includes(name));
  if (RENEWING) strays.forEach((name) => Deno.removeSync(`${FOLDER}/${name}`));
  else assertEquals(strays, [], `No test makes these snapshots. ${CURE}`);
}
