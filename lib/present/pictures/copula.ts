import * as Plot from "@observablehq/plot";
import type { Copula } from "../../copulas/copula.ts";
import type { CopulaFit } from "../../copulas/fitting/fit.ts";
import { linspace, quantile } from "../../numeric/arrays.ts";
import { checkChoice, demand } from "../../numeric/checks.ts";
import { isResult } from "../../numeric/kinds.ts";
import { listed } from "../../numeric/listed.ts";
import { randomStream } from "../../numeric/random.ts";
import { normalCdf, normalDensity, normalQuantile } from "../../numeric/special.ts";
import { contourMarks } from "../drawing/contour_marks.ts";
import { em } from "../drawing/lettering.ts";
import type { Panel } from "../drawing/marks.ts";
import { surfaceMark } from "../drawing/surface_mark.ts";
import type { Figure } from "../figure.ts";
import { label } from "../labels.ts";
import { scatterPanel } from "../panels/curves.ts";
import { extend, labelled } from "../panels/panel.ts";
import { onUnitSquare } from "../panels/unit_square.ts";
import { fitDoubts } from "../warnings.ts";
import { fileName, namedSubjects, picture, type PictureOptions } from "./picture.ts";

const KINDS = ["scatter", "contours", "surface"] as const;
type Kind = typeof KINDS[number];

export interface CopulaOptions extends PictureOptions {
  /** Default: all three. */
  kinds?: readonly ("scatter" | "contours" | "surface")[];
  /** What contours and surfaces show. Default "density". */
  of?: "density" | "cdf";
  /** "normal" shows the joint law that the copula gives to standard normal margins. Default "uniform". */
  margins?: "uniform" | "normal";
  /** The levels of the contours. */
  levels?: readonly number[];
  /** The number of draws in a scatter. Default 1000. */
  simulations?: number;
  /** Default 1. */
  seed?: number;
}

const SURFACE_NODES = 25;
/** Normal margins are shown from −4 to 4, and their surfaces from −3 to 3. */
const NORMAL_REACH = 4;

const DEFAULT_LEVELS = {
  cdf: [0.1, 0.3, 0.5, 0.7, 0.9],
  uniform: [0.25, 0.5, 1, 2, 4],
  normal: [0.002, 0.02, 0.1, 0.2],
};

/** What is drawn of one copula, as a function of a position on the two axes. */
function heightOf(copula: Copula, { of, margins }: CopulaOptions): (x: number, y: number) => number {
  if (margins !== "normal") {
    return of === "cdf" ? (u, v) => copula.cdf([u, v]) : (u, v) => Math.exp(copula.logDensity([u, v]));
  }

  const onSquare = heightOf(copula, { of });
  return (x, y) => onSquare(normalCdf(x), normalCdf(y)) * (of === "cdf" ? 1 : normalDensity(x) * normalDensity(y));
}

function framed(panel: Panel, { margins }: CopulaOptions): Panel {
  if (margins !== "normal") return extend(onUnitSquare(panel), { x: { label: "u" }, y: { label: "v" } });

  const scale = { domain: [-NORMAL_REACH, NORMAL_REACH], ticks: [-4, -2, 0, 2, 4] };
  const marks = [Plot.frame({ strokeWidth: 0.7 })];
  return extend(panel, { square: true, x: { ...scale, label: "x" }, y: { ...scale, label: "y" }, marks });
}

function scatter(copula: Copula, options: CopulaOptions): Panel {
  const { simulations = 1000, seed = 1, margins } = options;
  const uniforms = copula.sample(simulations, randomStream(seed));
  if (margins !== "normal") return framed(scatterPanel(uniforms[0], uniforms[1]), options);

  const [x, y] = uniforms.map((column) => column.map(normalQuantile));
  const inside = (_: number, t: number): boolean => Math.max(Math.abs(x[t]), Math.abs(y[t])) <= NORMAL_REACH;
  return framed(scatterPanel(x.filter(inside), y.filter(inside)), options);
}

function levelsOf({ levels, of, margins = "uniform" }: CopulaOptions): readonly number[] {
  return levels ?? DEFAULT_LEVELS[of === "cdf" ? of : margins];
}

function contours(copula: Copula, options: CopulaOptions): Panel {
  const { of, margins } = options;
  const levels = levelsOf(options);
  demand(levels.every((level) => level > 0), `The levels of contours must be positive, but are ${levels.join(", ")}.`);

  const place = (u: number): number => margins === "normal" ? NORMAL_REACH * (2 * u - 1) : u;
  const height = heightOf(copula, options);

  // A density's logarithm is much nearer to a straight line across a narrow ridge.
  const scaled = of === "cdf" ? (x: number) => x : Math.log;
  const marks = contourMarks((u, v) => scaled(height(place(u), place(v))), levels.map(scaled), levels, place);
  return framed(labelled({}, marks), options);
}

/** Surfaces on one vertical scale. A density may rise without limit in a corner, so its highest values are cut off. */
function surfaces(copulas: readonly Copula[], options: CopulaOptions): { panels: Panel[]; cutAt?: number } {
  const normal = options.margins === "normal";
  const inset = normal || options.of === "cdf" ? 0 : 0.5 / SURFACE_NODES;
  const ends = normal ? [-3, 3] as const : [0, 1] as const;
  const nodes = linspace(ends[0] + inset, ends[1] - inset, SURFACE_NODES);
  const grids = copulas.map((copula) => heightOf(copula, options)).map((f) =>
    nodes.map((x) => nodes.map((y) => f(x, y)))
  );

  const highest = (share: number): number => Math.max(...grids.map((grid) => quantile(grid.flat(), share)));
  const wanted = Math.min(highest(1), 2 * highest(0.98));
  const power = 10 ** Math.floor(Math.log10(wanted));
  const ceiling = Number((power * [1, 2, 3, 4, 6, 8, 10].find((k) => k * power >= wanted - 1e-9)!).toPrecision(1));

  const names = normal ? ["x", "y"] as const : ["u", "v"] as const;
  const room = { marginLeft: 1.8 * em(), marginBottom: 1.3 * em() };
  return {
    panels: grids.map((heights) => ({
      square: true,
      ...room,
      ...labelled({ x: names[0], y: names[1] }, [surfaceMark({ nodes, ends, names, heights, ceiling })]),
    })),
    cutAt: highest(1) > ceiling * (1 + 1e-9) ? ceiling : undefined,
  };
}

/** A row for each copula or, with one kind of panel, full rows of copulas. Pairs stand two to a row. */
function columnsFor(copulas: number, kinds: number): number {
  if (kinds === 2 && copulas > 1) return 4;
  if (kinds > 1) return kinds;
  if (copulas <= 4) return copulas;
  return [5, 6, 9].includes(copulas) ? 3 : 4;
}

/**
 * Draws from a bivariate copula, and its density or distribution function as contours and as a surface.
 * @category In a notebook
 */
export function copulaFigure(
  copulas: Copula | CopulaFit | readonly (Copula | CopulaFit)[] | Readonly<Record<string, Copula | CopulaFit>>,
  options: CopulaOptions = {},
): Figure {
  const { kinds = KINDS, of = "density", margins = "uniform", simulations = 1000 } = options;
  demand(Array.isArray(kinds) && kinds.length > 0, `The kinds are a list of ${listed(KINDS, "or")}.`);
  for (const kind of kinds) checkChoice(kind, "kind of panel", KINDS);
  checkChoice(of, "function", ["density", "cdf"]);
  checkChoice(margins, "margins", ["uniform", "normal"]);

  const copulaOf = (subject: Copula | CopulaFit): Copula =>
    isResult(subject) ? subject.copula as Copula : subject as Copula;
  const subjects = namedSubjects<Copula | CopulaFit>(
    copulas,
    (subject) => typeof copulaOf(subject)?.conditional === "function" ? copulaOf(subject).name : undefined,
    "copulaFigure needs a copula or the result of fitCopula, a list of them or { name: copula }.",
  );
  const names = subjects.map(([name]) => name);
  const laws = subjects.map(([, subject]) => copulaOf(subject));
  const wide = laws.find(({ dimension }) => dimension !== 2);
  demand(!wide, `A figure shows a copula of two variables, but the ${wide?.name} copula has ${wide?.dimension}.`);

  const raised = kinds.includes("surface") ? surfaces(laws, options) : undefined;
  const functionName = of === "cdf" ? "distribution function" : "density";
  const titles = { scatter: "Draws", contours: "Contours", surface: of === "cdf" ? "Distribution" : "Density" };
  const contents = { scatter: "draws", contours: `contours of the ${functionName}`, surface: functionName };
  const panels = laws.flatMap((copula, i) =>
    kinds.map((kind: Kind, k) => {
      const panel = kind === "surface" ? raised!.panels[i] : (kind === "scatter" ? scatter : contours)(copula, options);
      const title = (laws.length > 1 || kinds.length === 1) && k === 0 ? names[i] : titles[kind];
      const ariaLabel = `${names[i]}: ${contents[kind]}`;
      return { ...panel, title, ariaLabel, warnings: fitDoubts(...subjects[i]) };
    })
  );

  const parts = {
    scatter: `${simulations} draws`,
    contours: `contours of the ${functionName} at ${listed(levelsOf(options).map(String))}`,
    surface: `the ${functionName} as a surface${raised?.cutAt ? `, cut off at ${raised.cutAt}` : ""}`,
  };
  const subject = laws.length > 1 ? "Copulas" : `The ${label(names[0])} copula`;

  return picture(panels, {
    name: fileName("copula", kinds.length === 1 ? kinds[0] : "", of === "cdf" ? of : "", ...names),
    caption: `${subject}${margins === "normal" ? " with standard normal margins" : ""}: ` +
      `${kinds.map((kind: Kind) => parts[kind]).join("; ")}.`,
    columns: columnsFor(laws.length, kinds.length),
    shareX: true,
    shareY: true,
  }, options);
}
