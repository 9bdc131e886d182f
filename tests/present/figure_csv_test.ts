import { assertEquals } from "@std/assert";
import * as nb from "tailbook/notebook";
import { csvRows, payloadOf } from "../support/drawing.ts";

const { Plot } = nb;
const csvOf = (panel) => payloadOf(nb.figure("f", "", panel)).csv.trim().split("\n");
const unique = (drawn, ...fields) => [...new Set(csvRows(drawn).map((row) => fields.map((key) => row[key]).join("|")))];

Deno.test("a figure's CSV has what Plot drew: bins, constants, accessors and facets", () => {
  const rows = [1, 1.5, 3].map((size, k) => ({ size, side: k === 1 ? "fall" : "rise" }));
  const bins = Plot.binX({ y: "count" }, { x: "size", fx: "side", thresholds: [0, 2, 4] });
  assertEquals(csvOf({ y: { label: "days" }, marks: [Plot.rectY(rows, bins), Plot.frame()] }), [
    "panel,layer,x1,x2,y1,y2,fx,mark,yLabel",
    "1,1,0,2,0,1,rise,rect,days",
    "1,1,0,2,0,1,fall,rect,days",
    "1,1,2,4,0,1,rise,rect,days",
  ]);

  const marks = [
    Plot.dot([{ day: new Date("2020-01-02"), loss: 0.5, layer: "top" }], { x: "day", y: ({ loss }) => 100 * loss }),
    Plot.ruleY([7], { ariaDescription: "limit" }),
  ];
  assertEquals(csvOf({ title: "Losses", y: { type: "log", label: "loss (%)" }, marks }), [
    "panel,layer,x,series,y,mark,xLabel,yLabel,yScale,loss,data.layer",
    "Losses,1,2020-01-02,,50,dot,date,loss (%),log,0.5,top",
    "Losses,2,,limit,7,rule,date,loss (%),log,,",
  ]);
});

Deno.test("a gap is an empty field, and a mark laid out in pixels gives the data that went in", () => {
  assertEquals(csvRows(nb.figure("f", "", nb.linePanel([1, 2], { a: [NaN, 3] }))).map(({ y }) => y), ["", "3"]);

  const points = [{ u: 1, v: 2 }, { u: 3, v: 5 }];
  const density = nb.figure("f", "", { marks: [Plot.density(points, { x: "u", y: "v" })] });
  assertEquals(csvRows(density).map((row) => [row.u, row.v]), [["1", "2"], ["3", "5"]]);
});

Deno.test("an axis that the user renames is renamed in the CSV, so gains are not called losses", () => {
  const forecast = { model: "m", level: 0.05, returns: [0.01, -0.03], var: [0.02, 0.02] };
  const gains = nb.varFigure(forecast, { losses: true }).with({ y: { label: "gain (%)" } });
  assertEquals(unique(gains, "series", "yLabel"), ["observed|gain (%)", "VaR 5%|gain (%)", "violation|gain (%)"]);
});
