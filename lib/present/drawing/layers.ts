import type * as Plot from "@observablehq/plot";
import { range } from "../../numeric/arrays.ts";
import { type MarkParts, marksOf, type Panel, undrawnPlot } from "./marks.ts";

export interface Channel {
  readonly value: ArrayLike<unknown>;
  /** None if the values are pixels or colours as they stand. */
  readonly scale?: string | null;
  /** The field of the data that it was read from. */
  readonly label?: string;
  /** What a channel in pixels was made from. */
  readonly source?: Channel | null;
}

/** A mark as Plot reads it: after its transforms, and in the units of the axes. */
export interface Layer {
  readonly mark: MarkParts;
  readonly data: ArrayLike<unknown>;
  /** The places in `data` and in each channel that are drawn. */
  readonly index: readonly number[];
  readonly channels: Readonly<Record<string, Channel | undefined>>;
}

export interface ReadPanel {
  readonly panel: Panel;
  readonly layers: readonly Layer[];
}

interface MarkState {
  readonly data?: ArrayLike<unknown>;
  readonly facets?: readonly Iterable<number>[] | null;
  readonly channels: Layer["channels"];
}

function handDrawnLayer(mark: MarkParts): Layer {
  const data = (mark.data ?? []) as Record<string, unknown>[];
  const channels = Object.entries(mark.fields ?? {}).map((
    [name, label],
  ) => [name, { label, scale: name[0], value: data.map((row) => row[label]) }]);
  return { mark, data, index: range(0, data.length), channels: Object.fromEntries(channels) };
}

/** Asks Plot what each mark of a panel shows, so that the legend and the CSV cannot differ from the drawing. */
export function readPanel(panel: Panel): ReadPanel {
  const states = new Map<MarkParts, MarkState>();
  const probe = (blanks: readonly object[]): Plot.RenderFunction => (_index, _scales, _values, _frame, context) => {
    const { getMarkState } = context as unknown as { getMarkState(mark: object): MarkState };
    for (const blank of blanks) states.set(Object.getPrototypeOf(blank), getMarkState(blank));
    return null;
  };
  undrawnPlot({ ...panel, color: { type: "identity" } }, probe);

  const layers = marksOf(panel).map((mark): Layer => {
    const state = states.get(mark);
    if (!state) return handDrawnLayer(mark);

    const index = new Set(state.facets?.flatMap((facet) => [...facet]));
    return { mark, data: state.data ?? [], index: [...index], channels: state.channels };
  });
  return { panel, layers };
}

/** The channels that colour a layer through a scale. */
export function colourChannels({ channels: { stroke, fill } }: Layer): Channel[] {
  return [stroke, fill].filter((channel): channel is Channel => channel?.scale === "color");
}
