import { label } from "../labels.ts";
import { type Direction, type Extent, extentsOf, union } from "./axes.ts";
import type { Panel } from "./marks.ts";

export interface Sharing {
  /** One horizontal scale for all panels, or with "label" for those whose axes have the same label. */
  shareX?: boolean | "label";
  /** Likewise for the vertical scale. */
  shareY?: boolean | "label";
}

/** The panels of a figure in rows and columns, and which of them share what. */
export class Grid {
  readonly rows: number;
  readonly extents: Record<Direction, Extent[]>;
  readonly facetRoom: readonly { top: number; right: number }[];
  /** For each panel, a name that those with the same scale have in common. */
  readonly #groups: Record<Direction, string[]>;

  constructor(readonly panels: readonly Panel[], readonly columns: number, options: Sharing) {
    const own = panels.map(extentsOf);
    const groupsOf = (direction: Direction, share: Sharing["shareX"]): string[] =>
      own.map(({ [direction]: { kind } }, i) => {
        if (!share || kind === "none" || kind === "other") return String(i);
        return share === "label" ? `${kind} ${this.label(direction, i)}` : kind;
      });

    const shared = (direction: Direction): Extent[] =>
      own.map((extents, i) => {
        const group = own.filter((_, j) => this.#groups[direction][j] === this.#groups[direction][i]);
        return group.length > 1 ? union(group.map((other) => other[direction])) : extents[direction];
      });

    this.facetRoom = own;
    this.rows = Math.ceil(panels.length / columns);
    this.#groups = { x: groupsOf("x", options.shareX), y: groupsOf("y", options.shareY) };
    this.extents = { x: shared("x"), y: shared("y") };
  }

  label(direction: Direction, i: number): string {
    return label(this.panels[i][direction]?.label ?? "");
  }

  #alike(direction: Direction, i: number, j: number): boolean {
    return this.#groups[direction][i] === this.#groups[direction][j] &&
      this.label(direction, i) === this.label(direction, j);
  }

  /** Does the panel on the left, or the one below, already show this axis? */
  repeats(direction: Direction, i: number): boolean {
    if (direction === "y") return i % this.columns > 0 && this.#alike("y", i, i - 1);
    return i + this.columns < this.panels.length && this.#alike("x", i, i + this.columns);
  }

  /** Does one label serve all panels? */
  hasOneLabel(direction: Direction): boolean {
    return this.panels.every((_, i) => this.#alike(direction, i, 0));
  }
}
