import { parseHTML } from "linkedom";
// @ts-types="@types/papaparse"
import Papa from "papaparse";
import { setStyle } from "tailbook/notebook";
import { PAYLOAD_TYPE } from "../../lib/present/display.ts";
import { marksOf } from "../../lib/present/drawing/marks.ts";
import { style } from "../../lib/present/style.ts";

export const svgOf = (figure) => figure.bundle["image/svg+xml"];

export const payloadOf = (figure) => figure.bundle[PAYLOAD_TYPE];

/** A figure's or table's CSV, as objects of text. */
export function csvRows(exhibit) {
  const [keys, ...rows] = Papa.parse(payloadOf(exhibit).csv.replace(/\n$/, "")).data;
  return rows.map((row) => Object.fromEntries(keys.map((key, j) => [key, row[j]])));
}

export const select = (figure, selector) => [...parseHTML(svgOf(figure)).document.querySelectorAll(selector)];

export const textsOf = (figure, within = "svg") => select(figure, `${within} text`).map((text) => text.textContent);

/** The data behind the marks of a panel whose rows have this field. */
export const layersWith = (panel, field) =>
  marksOf(panel).map(({ data }) => data).filter((data) => Array.isArray(data) && data[0]?.[field] !== undefined);

/** The area within each panel's axes, read from the two axis lines as they were drawn. */
export const framesOf = (figure) =>
  select(figure, '[aria-label="panel"]').map((panel) => {
    const [x, y] = [...panel.querySelectorAll('line[aria-label="frame"]')]
      .map((line) => ["x1", "y1", "x2", "y2"].map((end) => Number(line.getAttribute(end))));
    return { left: x[0], bottom: x[1], width: x[2] - x[0], height: y[3] - y[1] };
  });

export function inStyle(changes, action) {
  const before = style();
  setStyle(changes);
  try {
    return action();
  } finally {
    setStyle(before);
  }
}
