import { clamp, range, sum } from "../../numeric/arrays.ts";
import { checkPositive } from "../../numeric/checks.ts";
import { label } from "../labels.ts";
import { type Axis, axisOf, type Direction } from "./axes.ts";
import { Grid, type Sharing } from "./grid.ts";
import { em, LINE_HEIGHT, textWidth, wrapped } from "./lettering.ts";
import type { Panel } from "./marks.ts";

export interface LayoutOptions extends Sharing {
  /** Panels side by side; fewer if the figure is too narrow for them. Default 1. */
  columns?: number;
  /** A panel's height over its width. Default 0.42 for one column, and 0.75 for more. */
  aspect?: number;
  /** Makes both axes of every panel equally long. */
  square?: boolean;
  /** Whether several panels are lettered (a), (b), … Default true. */
  letters?: boolean;
}

/** In pixels. */
interface Size {
  readonly width: number;
  readonly height: number;
}

/** Lines of text, perhaps none, and where the first one's baseline starts or has its middle. */
export interface Placed {
  readonly lines: readonly string[];
  readonly x: number;
  readonly y: number;
}

/** A panel in its place. `frame` is the area within the axes. */
export interface Cell {
  readonly panel: Panel;
  readonly frame: Size & { readonly left: number; readonly top: number };
  readonly x: Axis;
  readonly y: Axis;
  readonly letter: Placed;
  readonly title: Placed;
  readonly xLabel: Placed;
  readonly yLabel: Placed;
}

/** In ems. */
const NARROWEST_PANEL = 11;
const NARROWEST_SQUARE = 9;
const LOWEST_FRAME = 6.5;
const LARGEST_SQUARE = 24;
const GUTTER = 0.9;
const TICK_ROOM = 0.65;
const LABEL_GAP = 0.55;
const LETTER_WIDTH = 2;

function frameSize({ square }: Panel, size: Size): Size {
  const side = Math.min(size.width, size.height);
  return square ? { width: side, height: side } : size;
}

/** What stands around a panel whose frame has a given size, and the margins that this takes. */
function surroundings(grid: Grid, i: number, size: Size) {
  const panel = grid.panels[i];
  const line = LINE_HEIGHT * em();
  const frame = frameSize(panel, size);

  const axis = (direction: Direction, length: number): Axis => {
    const full = axisOf(panel, direction, grid.extents[direction][i], length);
    return grid.repeats(direction, i) ? { ...full, labels: [], scale: { ...full.scale, tickFormat: () => "" } } : full;
  };

  const x = axis("x", frame.width);
  const y = axis("y", frame.height);

  const labelLines = (direction: Direction, length: number, count: number): string[] => {
    const text = grid.label(direction, i);
    if (!text || grid.repeats(direction, i) || grid.extents[direction][i].kind === "none") return [];
    if (!grid.hasOneLabel(direction)) return wrapped(text, length + 2 * em());
    return direction === "x" && i < grid.panels.length - 1 ? [] : wrapped(text, count * (length + 2 * em()));
  };

  const xLabel = labelLines("x", frame.width, grid.columns);
  const yLabel = labelLines("y", frame.height, grid.rows);

  const tickWidth = Math.max(0, ...y.labels.map(textWidth));
  const tickHeight = line * Math.max(0, ...x.labels.map((text) => text.split("\n").length));
  const overhang = (text = ""): number => x.kind === "category" ? 0 : textWidth(text) / 2;
  const [leftmost, rightmost] = panel.x?.reverse ? [x.labels.at(-1), x.labels[0]] : [x.labels[0], x.labels.at(-1)];
  const yLabelRoom = yLabel.length > 0 ? yLabel.length * line + LABEL_GAP * em() : 0;
  const xTickRoom = tickHeight > 0 ? tickHeight + TICK_ROOM * em() : 0;
  const xLabelRoom = xLabel.length > 0 ? xLabel.length * line + 0.2 * em() : 0;

  return {
    x,
    y,
    xLabel,
    yLabel,
    tickHeight,
    left: panel.marginLeft ?? Math.max(tickWidth + TICK_ROOM * em() + yLabelRoom, overhang(leftmost)) + 0.15 * em(),
    right: panel.marginRight ?? Math.max(overhang(rightmost) + 0.15 * em(), 0.5 * em(), grid.facetRoom[i].right),
    top: Math.max(0.7 * em(), panel.marginTop ?? grid.facetRoom[i].top),
    bottom: panel.marginBottom ?? xTickRoom + xLabelRoom,
  };
}

type Surroundings = ReturnType<typeof surroundings>;

/** As many of the wanted columns as fit, such that a row breaks evenly: four become two, and three become one. */
function columnsFor(wanted: number, width: number, square: boolean): number {
  const most = Math.max(1, Math.floor(width / ((square ? NARROWEST_SQUARE : NARROWEST_PANEL) * em())));
  if (wanted <= most) return wanted;

  const even = range(1, most + 1).findLast((columns) => wanted % columns === 0)!;
  return even === 1 && wanted > 3 ? most : even;
}

function letterOf(i: number): string {
  const letter = String.fromCharCode(97 + i % 26);
  return `(${letter.repeat(1 + Math.floor(i / 26))})`;
}

function inColumn<T>(items: readonly T[], { columns }: Grid, column: number): T[] {
  return items.filter((_, i) => i % columns === column);
}

function inRow<T>(items: readonly T[], { columns }: Grid, row: number): T[] {
  return items.slice(row * columns, (row + 1) * columns);
}

/** The widest margin on one side of each column. */
function marginsOf(around: readonly Surroundings[], grid: Grid, side: "left" | "right"): number[] {
  return range(0, grid.columns).map((column) => Math.max(0, ...inColumn(around, grid, column).map((one) => one[side])));
}

/** The one size of all frames, and what surrounds each. Ticks depend on that size, and it on the room for their labels. */
function fitFrames(grid: Grid, width: number, aspect: number): { size: Size; around: Surroundings[] } {
  const { panels, columns } = grid;
  const categories = Math.max(...grid.extents.y.map(({ kind, domain }) => kind === "category" ? domain.length : 0));
  const height = Math.max(aspect * width / columns - 4 * em(), Math.max(LOWEST_FRAME, 1.4 * categories) * em());

  const sizeWithin = (margins: number): Size => {
    const free = Math.max(3 * em(), (width - margins - (columns - 1) * GUTTER * em()) / columns);
    const side = Math.min(free, LARGEST_SQUARE * em());
    return panels.every(({ square }) => square) ? { width: side, height: side } : { width: free, height };
  };

  const surround = (margins: number): Surroundings[] =>
    panels.map((_, i) => surroundings(grid, i, sizeWithin(margins)));
  const total = (around: Surroundings[]): number =>
    sum(marginsOf(around, grid, "left")) + sum(marginsOf(around, grid, "right"));

  const draft = surround(4 * columns * em());
  const around = surround(total(draft));
  return { size: sizeWithin(total(around)), around };
}

/** A heading starts above its frame, and moves left over the margin before it takes a second line. */
function headingOf({ title }: Panel, room: number, margin: number): { lines: string[]; shift: number } {
  const lines = title ? wrapped(label(title), room + margin) : [];
  return { lines, shift: clamp(Math.max(0, ...lines.map(textWidth)) - room, 0, margin) };
}

/** Places panels in a figure so many pixels wide, below `start`. All frames are equally large and line up. */
export function layOut(
  panels: readonly Panel[],
  width: number,
  start: number,
  options: LayoutOptions,
): { cells: Cell[]; height: number } {
  const { columns: wanted = 1, aspect = wanted > 1 ? 0.75 : 0.42, letters = true } = options;
  checkPositive(aspect, "The aspect, a panel's height over its width,");

  const grid = new Grid(panels, columnsFor(wanted, width, panels.every(({ square }) => square)), options);
  const stacked = wanted > 1 && grid.columns === 1;
  const { size, around } = fitFrames(grid, width, stacked ? Math.min(aspect, 0.5) : aspect);

  const lefts = marginsOf(around, grid, "left");
  const rights = marginsOf(around, grid, "right");
  const spans = lefts.map((left, column) => left + size.width + rights[column] + GUTTER * em());
  const indent = Math.max(0, (width + GUTTER * em() - sum(spans)) / 2);
  const edges = spans.map((_, column) => indent + sum(spans.slice(0, column)));

  const line = LINE_HEIGHT * em();
  const letterRoom = letters && panels.length > 1 ? LETTER_WIDTH * em() : 0;
  const cells: Cell[] = [];
  let bottom = start;

  for (let row = 0; row < grid.rows; row++) {
    const members = inRow(around, grid, row);
    const most = (side: "top" | "tickHeight"): number => Math.max(...members.map((one) => one[side]));
    const headings = inRow(panels, grid, row)
      .map((panel, column) => headingOf(panel, size.width + rights[column] - letterRoom, lefts[column]));

    const headingLines = Math.max(letterRoom ? 1 : 0, ...headings.map(({ lines }) => lines.length));
    const headingEnd = bottom + (row > 0 ? 0.8 * em() : 0) + headingLines * line;
    const top = headingEnd + most("top");

    members.forEach(({ x, y, xLabel, yLabel }, column) => {
      const panel = panels[cells.length];
      const frame = { left: edges[column] + lefts[column], top, ...frameSize(panel, size) };
      const { lines, shift } = headings[column];
      const baseline = headingEnd - (Math.max(1, lines.length) - 1) * line - 0.15 * em();
      const below = top + frame.height + most("tickHeight") + 1.7 * em();

      cells.push({
        panel,
        frame,
        x,
        y,
        letter: { lines: letterRoom ? [letterOf(cells.length)] : [], x: frame.left - shift, y: baseline },
        title: { lines, x: frame.left - shift + letterRoom, y: baseline },
        xLabel: { lines: xLabel, x: frame.left + frame.width / 2, y: below },
        yLabel: { lines: yLabel, x: edges[column] + 1.05 * em(), y: top + frame.height / 2 },
      });
    });

    // The labels of a row are level with each other, so one may stand lower than its own ticks ask for.
    const drop = ({ xLabel, tickHeight }: Surroundings): number =>
      xLabel.length > 0 ? most("tickHeight") - tickHeight : 0;
    bottom = top + size.height + Math.max(...members.map((one) => one.bottom + drop(one)));
  }

  return { cells: withSingleLabels(cells, grid), height: Math.ceil(bottom + 0.3 * em()) };
}

/** Where one label serves all panels, it stands once, in the middle of them. */
function withSingleLabels(cells: Cell[], grid: Grid): Cell[] {
  const frames = cells.map(({ frame }) => frame);
  const middle = {
    x: (frames[0].left + Math.max(...frames.map(({ left, width }) => left + width))) / 2,
    y: (frames[0].top + Math.max(...frames.map(({ top, height }) => top + height))) / 2,
  };

  return cells.map(({ xLabel, yLabel, ...cell }, i) => ({
    ...cell,
    xLabel: grid.hasOneLabel("x") ? { ...xLabel, x: middle.x } : xLabel,
    yLabel: grid.hasOneLabel("y") ? { ...yLabel, lines: i === 0 ? yLabel.lines : [], y: middle.y } : yLabel,
  }));
}
